namespace Blw.Generators.Model;

/// <summary>A problem with an error, whose members are declared only so that their uses add no more errors.</summary>
/// <param name="Type">The tagged type.</param>
/// <param name="Taken">The generated names that the user has declared.</param>
/// <param name="Cause">The first error, for whoever runs the code with the analyzer switched off.</param>
internal sealed record StubModel(TypeModel Type, EquatableArray<string> Taken, string Cause);

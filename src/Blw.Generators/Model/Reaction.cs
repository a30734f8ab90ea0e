using Microsoft.CodeAnalysis;

namespace Blw.Generators.Model;

/// <summary>What the generator does about one tagged type. At most one part is present.</summary>
/// <param name="Problem">The problem, if it has no error.</param>
/// <param name="Stub">Its stand-in, if it has one.</param>
/// <param name="Errors">Errors that the analyzer will not get to report.</param>
internal sealed record Reaction(ProblemModel? Problem = null, StubModel? Stub = null, EquatableArray<Diagnostic>? Errors = null);

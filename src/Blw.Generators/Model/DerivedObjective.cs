namespace Blw.Generators.Model;

/// <summary>The oracle that the generator derived from an objective.</summary>
/// <param name="Method">Its code.</param>
/// <param name="Origin">The name of the objective.</param>
/// <param name="IsProven">
/// Whether the rules proved it convex, or concave with <c>Maximize</c>, given data that its code tests. In a sum of
/// terms, that holds for each term.
/// </param>
/// <param name="FreeNames">The library's types that no name of the user's hides, so that code can use their short names.</param>
internal sealed record DerivedObjective(DerivedMethod Method, string Origin, bool IsProven, EquatableArray<string> FreeNames);

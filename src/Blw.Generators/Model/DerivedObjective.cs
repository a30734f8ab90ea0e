namespace Blw.Generators.Model;

/// <summary>What the generator derived from an objective.</summary>
/// <param name="Whole">The method for its value and subgradient.</param>
/// <param name="IsProven">
/// Whether the rules proved it convex, or concave with <c>Maximize</c>, given data that its code tests. In a sum of
/// terms, that holds for each term.
/// </param>
internal sealed record DerivedObjective(MemberModel Whole, bool IsProven);

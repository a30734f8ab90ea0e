namespace Blw.Generators.Model;

/// <summary>What the generator derived from an objective.</summary>
/// <param name="Whole">The method for its value and subgradient.</param>
/// <param name="IsProven">
/// Whether the rules proved it convex, or concave with <c>Maximize</c>, given data that its code tests. In a sum of
/// terms, that holds for each term.
/// </param>
internal sealed record DerivedObjective(MemberModel Whole, bool IsProven)
{
    public DerivedL1? L1 { get; init; }

    /// <summary>What the solver calls.</summary>
    public MemberModel Oracle => L1?.Rest ?? Whole;
}

/// <summary>An L1 term that was found in an objective.</summary>
/// <param name="Origin">The name of the objective.</param>
/// <param name="Rest">The method for all but the term.</param>
/// <param name="Weights">A method whose slope, at any point, is the term's weights.</param>
internal sealed record DerivedL1(string Origin, MemberModel Rest, MemberModel Weights);

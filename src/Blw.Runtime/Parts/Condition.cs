namespace Blw.CompilerServices;

/// <summary>Returns a comparison's left side less its right, and writes a subgradient of that to a zeroed span.</summary>
/// <param name="index">The index in a family, or 0.</param>
/// <param name="point">The point.</param>
/// <param name="slope">Receives the subgradient.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate double ConditionFunction(int index, ReadOnlySpan<double> point, Span<double> slope);

/// <summary>How the left side of a comparison stands to its right.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Relation
{
    /// <summary>The difference is convex, and at most 0.</summary>
    AtMost,

    /// <summary>The difference is concave, and at least 0.</summary>
    AtLeast,

    /// <summary>The difference is affine, and 0.</summary>
    Equal,
}

/// <summary>One comparison of a <c>[Constraint]</c> method.</summary>
/// <param name="difference">Its left side less its right.</param>
/// <param name="relation">How they compare.</param>
/// <param name="isAffine">Whether the difference is affine, so that one call at the origin gives its row.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Condition(ConditionFunction difference, Relation relation, bool isAffine)
{
    internal ConditionFunction Difference => difference;

    internal Relation Relation => relation;

    internal bool IsAffine => isAffine;
}

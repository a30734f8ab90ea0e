namespace Blw.CompilerServices;

/// <summary>What a cut lies below.</summary>
internal enum GroupKind
{
    /// <summary>The objective, or a part of it that has a model of its own. Its cuts' multipliers add up to the mass.</summary>
    Term,

    /// <summary>A convex constraint. Its cuts must be at most 0, and their multipliers are no part of the mass.</summary>
    Constraint,

    /// <summary>One side of a linear row, which is its own cut.</summary>
    Row,

    /// <summary>A row that must be exactly 0, so that its multiplier may have either sign.</summary>
    Equation,

    /// <summary>No cut: the slot is free.</summary>
    None,
}

/// <summary>The function that a cut belongs to. The default is the whole objective.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Index">Its number among the terms, the constraints or the sides of rows.</param>
internal readonly record struct CutGroup(GroupKind Kind, int Index)
{
    public bool HasMass => Kind == GroupKind.Term;

    public bool IsRow => Kind is GroupKind.Row or GroupKind.Equation;

    public bool IsNone => Kind == GroupKind.None;
}

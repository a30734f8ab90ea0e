namespace Blw.Generators.Model;

/// <summary>Mirrors the runtime's <c>Relation</c>.</summary>
internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>One comparison of a constraint.</summary>
/// <param name="Call">An expression for its left side less its right, in terms of <c>problem</c>, <c>index</c>, <c>x</c> and a zeroed <c>slope</c>.</param>
/// <param name="Relation">How the sides compare.</param>
/// <param name="IsAffine">Whether the difference is affine.</param>
internal sealed record ConditionModel(string Call, Relation Relation, bool IsAffine);

/// <summary>A member tagged with <c>[Constraint]</c>.</summary>
/// <param name="Member">The member.</param>
/// <param name="Count">An expression for the size of its family, or null.</param>
/// <param name="Conditions">Its comparisons; none if it holds rows.</param>
internal sealed record ConstraintModel(MemberModel Member, string? Count, EquatableArray<ConditionModel> Conditions)
{
    public bool HoldsRows => Member.Shape == MemberShape.Rows;
}

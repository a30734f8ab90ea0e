namespace Blw.Generators.Model;

/// <summary>What a member is tagged as. Each name is that of its attribute.</summary>
internal enum Role
{
    Oracle,
    Objective,
    LowerBounds,
    UpperBounds,
    Radius,
    Center,
    Total,
    CustomSet,
    Primal,
    TermCount,
    L1Penalty,
    Constraint,
}

/// <summary>How emitted code gets at a member's value.</summary>
internal enum MemberShape
{
    Method,
    AsyncMethod,
    Number,
    Array,
    Span,
    Memory,
    List,
    Set,
    Rows,
}

/// <summary>A tagged member.</summary>
/// <param name="Role">What it is tagged as.</param>
/// <param name="Name">Its name, for messages.</param>
/// <param name="Access">An expression for it, in terms of a variable named <c>problem</c> unless it is static.</param>
/// <param name="Shape">The kind of its value.</param>
internal sealed record MemberModel(Role Role, string Name, string Access, MemberShape Shape)
{
    public bool IsStatic => Access.StartsWith("global::", StringComparison.Ordinal);

    /// <summary>Whether it is an oracle that takes an <c>OracleAccuracy</c>.</summary>
    public bool IsInexact { get; init; }

    /// <summary>Its value, if that is known at compile time.</summary>
    public double? Constant { get; init; }

    /// <summary>The type of a custom set, and which of the optional members it is worth calling.</summary>
    public (string Type, bool HasFace, bool HasMinimum) CustomSet { get; init; }
}

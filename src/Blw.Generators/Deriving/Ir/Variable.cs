namespace Blw.Generators.Deriving.Ir;

/// <summary>What a variable holds.</summary>
internal enum VariableKind
{
    /// <summary>A double.</summary>
    Number,

    /// <summary>A bool that compares numbers which depend on x.</summary>
    Flag,

    /// <summary>The elements of x or of a scratch array, as opposed to the reference to them.</summary>
    Elements,

    /// <summary>Anything else, which is only ever passed on as text.</summary>
    Other,
}

/// <summary>A place that a derived method reads or writes. It is active if its value depends on x.</summary>
internal sealed class Variable(string name, VariableKind kind, bool isActive)
{
    public string Name { get; } = name;

    public VariableKind Kind { get; } = kind;

    /// <summary>It only changes in a run of the lowering that is then thrown away.</summary>
    public bool IsActive { get; set; } = isActive;

    /// <summary>The type as code, or null if it has no name.</summary>
    public string? Type { get; init; }

    /// <summary>Whether a declaration must spell the type, because the initial value has another or none.</summary>
    public bool NeedsType { get; init; }

    /// <summary>Whether it lives outside the method, as a field or as x does.</summary>
    public bool IsOutside { get; init; }

    /// <summary>For elements: an expression for their number.</summary>
    public string? Size { get; init; }

    /// <summary>For elements: the array or the span that is all of them.</summary>
    public string? Handle { get; init; }

    public override string ToString() => Name;
}

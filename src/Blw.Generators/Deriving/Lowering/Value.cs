using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>What an expression of the user's, or a name, stands for.</summary>
internal abstract record Value
{
    /// <summary>What to mark in <see cref="Activity"/> when something that depends on x is stored here.</summary>
    public object? Key { get; init; }

    public abstract bool IsActive { get; }

    /// <summary>The value as one expression.</summary>
    public abstract Expr Whole { get; }
}

internal sealed record Scalar(Expr Expr) : Value
{
    public override bool IsActive => Expr.IsActive;

    public override Expr Whole => Expr;
}

/// <summary>A vector, or a table of doubles.</summary>
internal sealed record VectorValue(Vector Vector) : Value
{
    public override bool IsActive => Vector.Root is not null;

    public override Expr Whole => Vector.Handle;

    /// <summary>Whether it is an array variable with a root of its own, which can be pointed at another array.</summary>
    public bool IsMovable { get; init; }

    /// <summary>Whether it is data that has just been allocated, so that nothing else shares it.</summary>
    public bool IsNew { get; init; }

    /// <summary>The type of the handle, where that is a variable.</summary>
    public string? Type { get; init; }
}

/// <summary>A tuple that is kept as its elements, because some of them depend on x.</summary>
internal sealed record TupleValue(IReadOnlyList<Value> Items) : Value
{
    public override bool IsActive => true;

    public override Expr Whole => Data.From($"({string.Join(", ", Items.Select(item => item.Whole.Text))})", true, [.. Items.Select(item => item.Whole)]);
}

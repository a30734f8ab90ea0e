using Blw.Generators.Emit.Text;

namespace Blw.Generators.Deriving.Ir;

internal sealed class Constant(double value) : Expr
{
    public double Value { get; } = value;

    public override int Precedence => Value < 0 ? Unary : Primary;

    protected override string Print() => Names.Literal(Value).Trim('(', ')');
}

/// <summary>The value of a number or a flag.</summary>
internal sealed class Read(Variable variable) : Expr
{
    public Variable Variable { get; } = variable;

    public override bool IsActive => Variable.IsActive;

    public override IEnumerable<Variable> OwnReads => [Variable];

    protected override string Print() => Variable.Name;
}

/// <summary>One element of x or of active scratch.</summary>
/// <param name="root">The elements that it is one of.</param>
/// <param name="access">The element as the user names it.</param>
/// <param name="position">Its index in the root.</param>
internal sealed class Load(Variable root, Data access, Data position) : Expr
{
    public Variable Root { get; } = root;

    public Data Position { get; } = position;

    /// <summary>The vector that it is read through, and its index there.</summary>
    public (string Vector, string Index) Place { get; init; }

    public override bool IsActive => true;

    /// <summary>What decides which element it is.</summary>
    public IEnumerable<Variable> Address => access.OwnReads.Concat(Position.OwnReads);

    public override IEnumerable<Variable> OwnReads => Address.Append(Root);

    protected override Traits OwnTraits => access.Traits;

    protected override string Print() => access.Text;
}

/// <summary>A whole vector as an operand. In a formula it stands for each of its elements.</summary>
internal sealed class Each(Vector vector) : Expr
{
    public Vector Vector { get; } = vector;

    public override bool IsActive => Vector.Root is not null;

    public override IEnumerable<Variable> OwnReads => Vector.Root is { } root ? Vector.Handle.OwnReads.Concat(Vector.Offset.OwnReads).Append(root) : Vector.Handle.OwnReads;

    protected override Traits OwnTraits => Vector.Handle.Traits | (IsActive ? Traits.None : Traits.ReadsMemory);

    protected override string Print() => Vector.Handle.Tight;
}

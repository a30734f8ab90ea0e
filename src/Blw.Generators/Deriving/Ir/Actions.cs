namespace Blw.Generators.Deriving.Ir;

internal sealed class Assign(Variable target, Expr value, bool declares) : Statement
{
    public Variable Target { get; } = target;

    public Expr Value { get; } = value;

    public bool Declares { get; } = declares;

    public override IEnumerable<Expr> Expressions => [Value];

    protected override IEnumerable<Variable> Targets => [Target];
}

/// <summary>An assignment to one element of active scratch.</summary>
internal sealed class Store(Load target, Expr value) : Statement
{
    public Load Target { get; } = target;

    public Expr Value { get; } = value;

    public override IEnumerable<Expr> Expressions => [Value, new Data("", [.. Target.Address])];

    protected override IEnumerable<Variable> Targets => [Target.Root];
}

/// <summary>A call that fills a vector of active scratch.</summary>
/// <param name="mapper">What it computes.</param>
/// <param name="operands">Numbers, and vectors as <see cref="Each"/>.</param>
/// <param name="target">What it fills.</param>
/// <param name="code">The call.</param>
internal sealed class Fill(Mapper mapper, Expr[] operands, Vector target, string code) : Statement
{
    public Mapper Mapper { get; } = mapper;

    public Expr[] Operands { get; } = operands;

    public Vector Target { get; } = target;

    public string Code { get; } = code;

    /// <summary>Whether it stands for the target's variable having been pointed at the operand's array, or at a new one.</summary>
    public bool Repoints { get; init; }

    /// <summary>How many elements it writes. The target may be longer than its sources.</summary>
    public Data Length => (Operands.OfType<Each>().FirstOrDefault()?.Vector ?? Target).Length;

    public override IEnumerable<Expr> Expressions => [.. Operands, Target.Handle, Target.Offset];

    protected override IEnumerable<Variable> Targets => [Target.Root!];
}

/// <summary>Marks that active scratch has just been allocated, and so depends on nothing.</summary>
/// <param name="root">Its elements.</param>
/// <param name="length">Its length as the user wrote it, if that keeps its value.</param>
internal sealed class Fresh(Variable root, Data? length) : Statement
{
    public Variable Root { get; } = root;

    public Data? Length { get; } = length;

    /// <summary>Whether it is known to hold zeros.</summary>
    public bool IsZeroed { get; init; }

    protected override IEnumerable<Variable> Targets => [Root];
}

/// <summary>A statement that has no derivative, as text.</summary>
internal sealed class Plain(Data code) : Statement
{
    public Data Code { get; } = code;

    public override IEnumerable<Expr> Expressions => [Code];
}

/// <summary>A test of data that the proof of convexity or a slope rests on.</summary>
/// <param name="fails">The condition under which it does not hold.</param>
/// <param name="value">The number to show.</param>
/// <param name="subject">The words before that number.</param>
/// <param name="demand">The words after it.</param>
internal sealed class Verify(Expr fails, Expr value, string subject, string demand) : Statement
{
    public Expr Fails { get; } = fails;

    public Expr Value { get; } = value;

    public string Subject { get; } = subject;

    public string Demand { get; } = demand;
}

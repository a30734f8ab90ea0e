namespace Blw.Generators.Deriving.Ir;

internal sealed class Branch(Expr condition, IReadOnlyList<Statement> then, IReadOnlyList<Statement> otherwise) : Statement
{
    public Expr Condition { get; } = condition;

    public IReadOnlyList<Statement> Then { get; } = then;

    public IReadOnlyList<Statement> Otherwise { get; } = otherwise;

    public override IEnumerable<IReadOnlyList<Statement>> Blocks => [Then, Otherwise];

    public override IEnumerable<Expr> Expressions => [Condition];

    public override Statement MapBlocks(Func<IReadOnlyList<Statement>, IReadOnlyList<Statement>> change) => new Branch(Condition, change(Then), change(Otherwise)) { Source = Source };
}

/// <summary>The values of a counter that moves by one. Its bounds do not change in the loop.</summary>
/// <param name="Counter">The counter.</param>
/// <param name="Low">Its least value.</param>
/// <param name="End">One more than its greatest.</param>
/// <param name="Rises">Whether it counts upward.</param>
internal sealed record Count(Variable Counter, Data Low, Data End, bool Rises);

/// <param name="header">The text before the body. It writes the variables that it declares.</param>
/// <param name="body">The body, which has no jumps once it is normalized.</param>
internal sealed class Loop(Data header, IReadOnlyList<Statement> body) : Statement
{
    public Data Header { get; } = header;

    public IReadOnlyList<Statement> Body { get; } = body;

    /// <summary>What the header declares, and gives a new value in each iteration.</summary>
    public IReadOnlyList<Variable> Items { get; init; } = [];

    /// <summary>Whether the header, run again on the same data, gives the same items.</summary>
    public bool CanRepeat { get; init; }

    public Count? Count { get; init; }

    /// <summary>A condition that ends the loop after an iteration.</summary>
    public Expr? Stop { get; init; }

    public override IEnumerable<IReadOnlyList<Statement>> Blocks => [Body];

    public override IEnumerable<Expr> Expressions => Stop is null ? [Header] : [Header, Stop];

    protected override IEnumerable<Variable> Targets => Items;

    public override Statement MapBlocks(Func<IReadOnlyList<Statement>, IReadOnlyList<Statement>> change) => With(change(Body), Stop);

    public Loop With(IReadOnlyList<Statement> changed, Expr? stop) => new(Header, changed) { Items = Items, CanRepeat = CanRepeat, Count = Count, Stop = stop, Source = Source };
}

/// <summary>Statements that an <see cref="Exit"/> can leave. Normalizing removes both.</summary>
/// <param name="flag">What notes that they were left, where the structure alone cannot.</param>
/// <param name="body">The statements.</param>
internal sealed class Region(Variable flag, IReadOnlyList<Statement> body) : Statement
{
    public Variable Flag { get; } = flag;

    public IReadOnlyList<Statement> Body { get; } = body;

    public override IEnumerable<IReadOnlyList<Statement>> Blocks => [Body];
}

internal sealed class Exit(Variable flag) : Statement
{
    public Variable Flag { get; } = flag;
}

/// <summary>Leaves the whole method where x is outside the function's domain, with an infinite value or an exception.</summary>
/// <param name="condition">When to leave.</param>
/// <param name="value">The value to return, or null if the code throws.</param>
/// <param name="code">The statement that throws.</param>
internal sealed class Guard(Expr condition, Constant? value, Data? code) : Statement
{
    public Expr Condition { get; } = condition;

    public Constant? Value { get; } = value;

    public Data? Code { get; } = code;

    public override IEnumerable<Expr> Expressions => [Condition];
}

namespace Blw.Generators.Deriving.Ir;

internal sealed class Arithmetic(char sign, Expr left, Expr right) : Expr(left, right)
{
    public char Operator { get; } = sign;

    public Expr Left => Operands[0];

    public Expr Right => Operands[1];

    public override int Precedence => Operator is '+' or '-' ? Additive : Multiplicative;

    protected override string Print()
    {
        var right = Right is Data { NeedsCast: true } second ? second.Uncast : Right.Within(Precedence + 1);
        var left = Left is Data { NeedsCast: true } first && Right is not Data { NeedsCast: true } ? first.Uncast : Left.Within(Precedence);
        return $"{left} {Operator} {right}";
    }

    protected override Expr With(Expr[] changed) => new Arithmetic(Operator, changed[0], changed[1]);
}

internal sealed class Negation(Expr operand) : Expr(operand)
{
    public Expr Operand => Operands[0];

    public override int Precedence => Operand.Precedence == Multiplicative ? Multiplicative : Unary;

    protected override string Print() => Operand.Precedence == Multiplicative && Operand.Text[0] != '-' ? $"-{Operand}" : $"-{Operand.Tight}";

    protected override Expr With(Expr[] changed) => new Negation(changed[0]);
}

/// <summary>A function of numbers that the generator knows.</summary>
internal sealed class Call(Atom atom, params Expr[] arguments) : Expr(arguments)
{
    public Atom Atom { get; } = atom;

    protected override Traits OwnTraits => Atom.IsCostly ? Traits.Costly : Traits.None;

    protected override string Print() => Atom.Print(Operands);

    protected override Expr With(Expr[] changed) => new Call(Atom, changed);
}

/// <summary>A number from whole vectors. It only ever stands alone on the right of an assignment.</summary>
internal sealed class Reduction(Reducer reducer, params Expr[] arguments) : Expr(arguments)
{
    public Reducer Reducer { get; } = reducer;

    public override IEnumerable<Variable> OwnReads => Reducer.Owner?.Reads ?? [];

    protected override Traits OwnTraits => Traits.Costly | Traits.ReadsMemory;

    protected override string Print() => $"{Reducer.Opening}{string.Join(", ", Operands.Select(operand => operand.Text))})";

    protected override Expr With(Expr[] changed) => new Reduction(Reducer, changed);
}

internal sealed class Comparison(string sign, Expr left, Expr right) : Expr(left, right)
{
    public string Operator { get; } = sign;

    public Expr Left => Operands[0];

    public Expr Right => Operands[1];

    public override int Precedence => Relational;

    protected override string Print() => $"{Left.Within(Additive)} {Operator} {Right.Within(Additive)}";

    protected override Expr With(Expr[] changed) => new Comparison(Operator, changed[0], changed[1]);
}

/// <summary>Conditions joined by <c>&amp;&amp;</c> or <c>||</c>, or one under <c>!</c>.</summary>
internal sealed class Logic(string sign, params Expr[] conditions) : Expr(conditions)
{
    public string Operator { get; } = sign;

    public override int Precedence => Operator == "!" ? Unary : Logical;

    public static Expr Not(Expr condition) => condition is Logic { Operator: "!" } not ? not.Operands[0] : new Logic("!", condition).At(condition.Source);

    protected override string Print() => Operator == "!" ? "!" + Operands[0].Tight : string.Join($" {Operator} ", Operands.Select(operand => operand.Within(Relational)));

    protected override Expr With(Expr[] changed) => new Logic(Operator, changed);
}

internal sealed class Choice(Expr condition, Expr whenTrue, Expr whenFalse) : Expr(condition, whenTrue, whenFalse)
{
    public Expr Condition => Operands[0];

    public Expr WhenTrue => Operands[1];

    public Expr WhenFalse => Operands[2];

    public override int Precedence => Conditional;

    protected override string Print() => $"{Condition.Within(Logical)} ? {WhenTrue.Within(Logical)} : {WhenFalse}";

    protected override Expr With(Expr[] changed) => new Choice(changed[0], changed[1], changed[2]);
}

/// <summary>An expression that is computed as the user wrote it, and differentiated as what it means.</summary>
internal sealed class Idiom(Expr written, Expr meaning) : Expr(written, meaning)
{
    public Expr Meaning => Operands[1];

    public override int Precedence => Operands[0].Precedence;

    protected override string Print() => Operands[0].Text;

    protected override Expr With(Expr[] changed) => new Idiom(changed[0], changed[1]);
}

using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Ir;

/// <summary>An expression. Two with the same <see cref="Text"/> have the same value at the same place.</summary>
internal abstract class Expr(params Expr[] operands)
{
    protected const int Conditional = 0, Logical = 1, Relational = 2, Additive = 3, Multiplicative = 4, Unary = 5, Primary = 6;

    private string? text;
    private List<Expr>? nodes;
    private List<Variable>? reads;
    private Traits? traits;

    public Expr[] Operands { get; } = operands;

    /// <summary>Where the user wrote it.</summary>
    public SyntaxNode? Source { get; set; }

    /// <summary>Whether it carries a derivative, or compares values that do.</summary>
    public virtual bool IsActive { get; } = Array.Exists(operands, operand => operand.IsActive);

    public string Text => text ??= Print();

    /// <summary>The text, in parentheses unless it is a primary expression.</summary>
    public string Tight => Within(Primary);

    public virtual int Precedence => Primary;

    /// <summary>The expression and all within it, parents first.</summary>
    public IReadOnlyList<Expr> Nodes => nodes ??= Flatten();

    public IReadOnlyList<Variable> Reads => reads ??= GatherReads();

    public Traits Traits => traits ??= Operands.Length == 0 ? OwnTraits : Operands.Aggregate(OwnTraits, (all, operand) => all | operand.Traits);

    public virtual IEnumerable<Variable> OwnReads => [];

    protected virtual Traits OwnTraits => Traits.None;

    public static implicit operator Expr(double value) => new Constant(value);

    public static Expr operator +(Expr left, Expr right) =>
        left is Constant { Value: 0 } ? right : right is Constant { Value: 0 } ? left
        : (left, right) is (Constant a, Constant b) ? a.Value + b.Value
        : right is Negation negation ? left - negation.Operand : new Arithmetic('+', left, right);

    public static Expr operator -(Expr left, Expr right) =>
        right is Constant { Value: 0 } ? left : left is Constant { Value: 0 } ? -right
        : (left, right) is (Constant a, Constant b) ? a.Value - b.Value : new Arithmetic('-', left, right);

    public static Expr operator -(Expr operand) => operand switch
    {
        Constant constant => 0 - constant.Value,
        Negation negation => negation.Operand,
        _ => new Negation(operand),
    };

    public static Expr operator *(Expr left, Expr right) => (left, right) switch
    {
        (Constant a, Constant b) => a.Value * b.Value,
        (Constant { Value: 1 }, _) => right,
        (_, Constant { Value: 1 }) => left,
        (Constant { Value: < 0 }, _) or (Negation, _) => -(-left * right),
        (_, Constant { Value: < 0 }) or (_, Negation) => -(left * -right),
        (_, Arithmetic { Operator: '/', Left: Constant { Value: 1 } } reciprocal) => left / reciprocal.Right,
        (Constant a, Arithmetic { Operator: '*', Left: Constant b } product) => a.Value * b.Value * product.Right,
        _ => new Arithmetic('*', left, right),
    };

    public static Expr operator /(Expr left, Expr right) => (left, right) switch
    {
        (_, Constant { Value: 1 }) => left,
        (Constant a, Constant b) => a.Value / b.Value,
        (Negation, _) => -(-left / right),
        _ => new Arithmetic('/', left, right),
    };

    /// <summary>Replaces the outermost nodes for which a rule has a replacement.</summary>
    public Expr Replace(Func<Expr, Expr?> rule) => rule(this) ?? Map(operand => operand.Replace(rule));

    public Expr Map(Func<Expr, Expr> change)
    {
        var changed = Operands.Select(change).ToArray();
        return changed.SequenceEqual(Operands) ? this : With(changed).At(Source);
    }

    /// <summary>Notes the source, unless there is one.</summary>
    public Expr At(SyntaxNode? source)
    {
        Source ??= source;
        return this;
    }

    /// <summary>The terms of a sum, each with whether it is added.</summary>
    public IEnumerable<(Expr Term, bool IsAdded)> Terms(bool isAdded = true) => this switch
    {
        Arithmetic { Operator: '+' or '-' } sum => sum.Left.Terms(isAdded).Concat(sum.Right.Terms(isAdded == (sum.Operator == '+'))),
        Negation negation => negation.Operand.Terms(!isAdded),
        _ => [(this, isAdded)],
    };

    public string Within(int precedence) => Precedence < precedence ? $"({Text})" : Text;

    public override string ToString() => Text;

    protected abstract string Print();

    protected virtual Expr With(Expr[] changed) => this;

    private List<Variable> GatherReads()
    {
        List<Variable> all = [];
        foreach (var read in Operands.Length == 0 ? OwnReads : OwnReads.Concat(Operands.SelectMany(operand => operand.Reads)))
        {
            if (!all.Contains(read))
                all.Add(read);
        }

        return all;
    }

    private List<Expr> Flatten()
    {
        List<Expr> all = [this];
        for (var i = 0; i < all.Count; i++)
            all.AddRange(all[i].Operands);
        return all;
    }
}

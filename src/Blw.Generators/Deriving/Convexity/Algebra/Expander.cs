using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>Multiplies an expression out, through the definitions of its variables.</summary>
/// <param name="knowledge">The definitions.</param>
/// <param name="pivot">A part of the expression to write everything else in terms of.</param>
/// <param name="decide">Says whether a polynomial stands in a relation to 0, so that a kink can be replaced by one of its sides.</param>
internal sealed class Expander(Knowledge knowledge, Pivot? pivot = null, Func<Polynomial, string, bool?>? decide = null)
{
    /// <summary>Anything longer stays a symbol. No idiom comes near it.</summary>
    private const int MostTerms = 48;

    private const int MostDepth = 40;

    private readonly Dictionary<Variable, (Polynomial Value, int Decisions)> expanded = [];
    private int decisions;
    private int depth;

    public Polynomial Expand(Expr value) => Expand(value, value);

    private Polynomial Expand(Expr value, Expr name)
    {
        if (pivot is not null && value.IsActive && value.Text == pivot.Symbol.Value.Text)
            return Polynomial.Of(pivot.Symbol);

        depth++;
        var result = (depth > MostDepth ? null : Open(value, name)) is { Terms.Count: <= MostTerms } opened ? opened : Leaf(new(value is Data data ? data.Code : value.Text, name));
        depth--;
        return result;
    }

    private Polynomial Leaf(Symbol symbol) => pivot?.Solved is var (key, value) && key == symbol.Key ? value : Polynomial.Of(symbol);

    private Polynomial? Open(Expr value, Expr name) => value switch
    {
        Constant { Value: var number } when Math.Abs(number) < double.MaxValue => number,
        Read read when knowledge.Definitions.TryGetValue(read.Variable, out var definition) => Define(read, definition),
        Data { Reads: [var kept] } data when data.Code == kept.Name && knowledge.Definitions.TryGetValue(kept, out var definition) && definition is Data => Expand(definition, name),
        Negation negation => -1 * Expand(negation.Operand),
        Arithmetic { Operator: '+' } sum => Expand(sum.Left) + Expand(sum.Right),
        Arithmetic { Operator: '-' } difference => Expand(difference.Left) - Expand(difference.Right),
        Arithmetic { Operator: '*' } product => Expand(product.Left) * Expand(product.Right),
        Arithmetic quotient => Reciprocal(quotient.Right) is { } inverse ? Expand(quotient.Left) * inverse : null,
        Choice choice when pivot?.Solved?.Key != choice.Text => Decide(choice.Condition) is { } holds ? Expand(holds ? choice.WhenTrue : choice.WhenFalse) : null,
        Call call => Apply(call, name),
        _ => null,
    };

    private Polynomial Define(Read read, Expr definition)
    {
        if (expanded.TryGetValue(read.Variable, out var known))
        {
            decisions += known.Decisions;
            return known.Value;
        }

        var before = decisions;
        var value = Expand(definition, read);
        expanded[read.Variable] = (value, decisions - before);
        return value;
    }

    private Polynomial? Reciprocal(Expr divisor)
    {
        var before = decisions;
        var value = Expand(divisor);
        return value.Terms is [var only] ? new([only.Inverse]) : decisions > before || value.IsZero ? null : Polynomial.Of(new($"({value.Key})", divisor), -1);
    }

    private bool? Decide(Expr condition) => knowledge.Resolve(condition) switch
    {
        _ when decide is null => null,
        Comparison comparison => Decide(Expand(comparison.Left) - Expand(comparison.Right), comparison.Operator),
        Logic { Operator: "!" } not => !Decide(not.Operands[0]),
        Logic both => Decide(both.Operands[0]) is { } first && Decide(both.Operands[1]) is { } second ? both.Operator == "&&" ? first && second : first || second : null,
        Data { Code: "true" } => true,
        _ => null,
    };

    private bool? Decide(Polynomial difference, string relation)
    {
        var holds = decide?.Invoke(difference, relation);
        decisions += holds is null ? 0 : 1;
        return holds;
    }

    private Polynomial Apply(Call call, Expr name)
    {
        var before = decisions;
        var (atom, arguments) = (call.Atom, call.Operands.Select(operand => Expand(operand)).ToArray());
        var (first, exponent) = (arguments[0], atom == Atoms.Square ? 2 : atom == Atoms.Sqrt ? 0.5 : atom == Atoms.Pow ? arguments[1].Number : null);
        if (exponent is 2 or 3 or 4 && first.Terms.Count <= 6)
            return Enumerable.Repeat(first, (int)exponent).Aggregate((product, factor) => product * factor);
        if (exponent is { } power && pivot is not null && first.SameAs(Polynomial.Of(pivot.Symbol)))
            return power == 0 ? 1 : Polynomial.Of(pivot.Symbol, power);
        if (exponent > 0 && first.IsZero)
            return Polynomial.Zero;

        // The pivot's own kink stays whole.
        if (call.IsActive && pivot?.Solved is var (_, solved) && pivot.Kink == call)
            return solved;
        if (call.IsActive && atom == Atoms.Abs && Decide(first, ">=") is { } isPositive)
            return isPositive ? first : -1 * first;
        if (call.IsActive && (atom == Atoms.Max || atom == Atoms.Min) && Decide(first - arguments[1], atom == Atoms.Max ? ">=" : "<=") is { } isFirst)
            return arguments[isFirst ? 0 : 1];
        if (first.Number is { } number && (atom == Atoms.Exp || (atom == Atoms.Log && number > 0)) && Math.Abs(number) < 700)
            return atom == Atoms.Exp ? Math.Exp(number) : Math.Log(number);
        if (pivot is not null && atom == Atoms.Log && (first - 1).Terms is [{ Coefficient: 1, Factors: [({ Call: var (inner, argument) }, 1)] }] && inner == Atoms.Exp)
            return Softplus(argument);
        if (pivot is not null && atom == Atoms.Softplus)
            return Softplus(first);

        // On one side of a kink, the call as it was written means something else.
        return Symbol(atom, arguments, decisions > before ? atom[[.. arguments.Select(Rebuilder.Plainly)]] : name);
    }

    /// <summary>Uses softplus(-u) = softplus(u) - u, so that the two sides of a stable form come out the same.</summary>
    private Polynomial Softplus(Polynomial argument) => argument.Terms.FirstOrDefault(term => term.ActiveFactors.Any())?.Coefficient < 0
        ? Softplus(-1 * argument) + argument
        : Symbol(Atoms.Softplus, [argument], Atoms.Softplus[Rebuilder.Plainly(argument)]);

    private Polynomial Symbol(Atom atom, Polynomial[] arguments, Expr value) =>
        Leaf(new($"{atom.Callee}({string.Join(",", arguments.Select(argument => argument.Key))})", value) { Call = arguments.Length == 1 ? (atom, arguments[0]) : null });
}

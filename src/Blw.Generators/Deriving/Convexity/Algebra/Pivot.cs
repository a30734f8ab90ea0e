using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>A part of an expression, such as a residual, that the whole may be a function of.</summary>
internal sealed class Pivot
{
    public Pivot(Expr value, Knowledge knowledge)
    {
        Symbol = new("#", value);
        var expanded = new Expander(knowledge).Expand(value);
        var linear = expanded.Terms
            .Where(term => term.ActiveFactors.ToList() is [(var only, 1)] && expanded.Symbols.Count(symbol => symbol.Key == only.Key) == 1)
            .OrderBy(term => term.Factors.Count).FirstOrDefault();
        if (linear?.ActiveFactors.Single().Symbol is not { } solved)
            return;

        Solved = (solved.Key, (Polynomial.Of(Symbol) - expanded + new Polynomial([linear])) * new Polynomial([linear.DataPart.Inverse]));
        Kink = knowledge.Resolve(solved.Value) as Call;
        Divisors = [.. linear.DataPart.Factors.Where(factor => factor.Exponent > 0).Select(factor => factor.Symbol)];
    }

    public Symbol Symbol { get; }

    /// <summary>One of its symbols in terms of the pivot and the others, so that the pivot is found however it is spelled.</summary>
    public (string Key, Polynomial Value)? Solved { get; }

    /// <summary>The call behind that symbol, if it is one.</summary>
    public Call? Kink { get; }

    /// <summary>The data that solving divided by. It may be 0, so it must cancel.</summary>
    public IReadOnlyList<Symbol> Divisors { get; } = [];
}

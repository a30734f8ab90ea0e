using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>Turns a polynomial back into an expression, with an atom for each product of symbols that has one.</summary>
internal sealed class Rebuilder
{
    /// <summary>What must not be negative for those atoms to equal the products.</summary>
    public List<Expr> Domain { get; } = [];

    public static Expr Plainly(Polynomial value) => Sum(value.Terms.Select(Product));

    public Expr Rebuild(Polynomial value) => Sum(value.Terms.GroupBy(term => new Monomial(1, [.. term.ActiveFactors]).Key)
        .Select(group => Plainly(new(group.Select(term => term.DataPart))) * Active([.. group.First().ActiveFactors])));

    /// <summary>Positive terms go first, so that the text reads as a difference.</summary>
    private static Expr Sum(IEnumerable<Expr> terms) => terms.OrderBy(term => term is Negation or Constant { Value: < 0 })
        .Aggregate((Expr)0, (sum, term) => term is Constant { Value: < 0 } ? sum - -term : sum + term);

    private static Expr Product(Monomial term) =>
        term.Factors.OrderBy(factor => factor.Exponent < 0).Aggregate((Expr)term.Coefficient, (product, factor) =>
            factor.Exponent > 0 ? product * Raise(factor.Symbol.Value, factor.Exponent) : product / Raise(factor.Symbol.Value, -factor.Exponent));

    private static Expr Raise(Expr value, double exponent) => exponent switch { 1 => value, 2 => Atoms.Square[value], 0.5 => Atoms.Sqrt[value], _ => Atoms.Pow[value, exponent] };

    private Expr Active(List<(Symbol Symbol, double Exponent)> factors)
    {
        foreach (var (first, second) in factors is [var a, var b] ? [(a, b), (b, a)] : Array.Empty<((Symbol Symbol, double Exponent), (Symbol Symbol, double Exponent))>())
        {
            if ((first.Exponent, second.Exponent) is (2, -1))
                return Within(Atoms.SquareOverLinear[first.Symbol.Value, second.Symbol.Value], second.Symbol.Value);
            if ((first.Exponent, second.Exponent) is not (1, 1) || second.Symbol.Call is not var (atom, argument) || atom != Atoms.Log || argument.Terms is not [var only])
                continue;

            var divisor = Polynomial.Of(first.Symbol) * new Polynomial([only.Inverse]);
            if (divisor.Number == 1)
                return Atoms.XLogX[first.Symbol.Value];
            if (divisor.Terms[0].ActiveFactors.ToList() is [] or [(_, 1)] && divisor.Terms[0].ExponentOf(first.Symbol) == 0 && Plainly(divisor) is var reference)
                return Within(Atoms.RelativeEntropy[first.Symbol.Value, reference], reference.IsActive ? first.Symbol.Value : reference);
        }

        return Product(new(1, factors));
    }

    private Expr Within(Expr value, Expr nonNegative)
    {
        Domain.Add(nonNegative);
        return value;
    }
}

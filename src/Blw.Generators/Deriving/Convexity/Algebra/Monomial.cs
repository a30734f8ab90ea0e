using System.Globalization;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>A number times powers of symbols, which may be negative or fractional. The symbols are in the order of their keys.</summary>
internal sealed class Monomial
{
    public Monomial(double coefficient, IReadOnlyList<(Symbol Symbol, double Exponent)> factors)
    {
        (Coefficient, Factors, Key) = (coefficient, factors, "");
        foreach (var (symbol, exponent) in factors)
            Key = exponent == 1 ? $"{Key}*{symbol.Key}" : $"{Key}*{symbol.Key}^{exponent.ToString(CultureInfo.InvariantCulture)}";
    }

    private Monomial(double coefficient, Monomial like) => (Coefficient, Factors, Key) = (coefficient, like.Factors, like.Key);

    public double Coefficient { get; }

    public IReadOnlyList<(Symbol Symbol, double Exponent)> Factors { get; }

    /// <summary>What monomials that differ only in their coefficients have in common.</summary>
    public string Key { get; }

    public IEnumerable<(Symbol Symbol, double Exponent)> ActiveFactors => Factors.Where(factor => factor.Symbol.IsActive);

    public Monomial DataPart => new(Coefficient, [.. Factors.Where(factor => !factor.Symbol.IsActive)]);

    public Monomial Inverse => new(1 / Coefficient, [.. Factors.Select(factor => (factor.Symbol, -factor.Exponent))]);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        if (a.Factors.Count == 0 || b.Factors.Count == 0)
            return new(a.Coefficient * b.Coefficient, a.Factors.Count == 0 ? b : a);

        List<(Symbol Symbol, double Exponent)> merged = [];
        for (var (i, j) = (0, 0); i < a.Factors.Count || j < b.Factors.Count;)
        {
            var order = i == a.Factors.Count ? 1 : j == b.Factors.Count ? -1 : string.CompareOrdinal(a.Factors[i].Symbol.Key, b.Factors[j].Symbol.Key);
            var next = order < 0 ? a.Factors[i++] : order > 0 ? b.Factors[j++] : (a.Factors[i].Symbol, a.Factors[i++].Exponent + b.Factors[j++].Exponent);
            if (next.Item2 != 0)
                merged.Add(next);
        }

        return new(a.Coefficient * b.Coefficient, merged);
    }

    public Monomial With(double coefficient) => new(coefficient, this);

    public double ExponentOf(Symbol symbol)
    {
        for (var i = 0; i < Factors.Count; i++)
        {
            if (Factors[i].Symbol.Key == symbol.Key)
                return Factors[i].Exponent;
        }

        return 0;
    }
}

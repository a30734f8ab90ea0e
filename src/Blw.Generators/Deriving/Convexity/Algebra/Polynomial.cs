using System.Globalization;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>A sum of monomials in a normal form, so that two spellings of one formula compare equal.</summary>
internal sealed class Polynomial
{
    public static readonly Polynomial Zero = new([]);

    /// <summary>Coefficients such as 0.1 + 0.2 and 0.3 count as equal.</summary>
    private const double Rounding = 1e-13;

    private string? key;

    public Polynomial(IEnumerable<Monomial> terms)
    {
        List<Monomial> sorted = [];
        foreach (var term in terms)
            Insert(sorted, term);
        Terms = sorted;
    }

    public IReadOnlyList<Monomial> Terms { get; }

    public bool IsZero => Terms.Count == 0;

    public bool IsActive => Terms.Any(term => term.ActiveFactors.Any());

    /// <summary>Its value, if it has no symbols.</summary>
    public double? Number => IsZero ? 0 : Terms is [{ Factors.Count: 0 } only] ? only.Coefficient : null;

    public string Key => key ??= string.Join("+", Terms.Select(term => $"{term.Coefficient.ToString("G14", CultureInfo.InvariantCulture)}*{term.Key}"));

    public IEnumerable<Symbol> Symbols => Terms.SelectMany(term => term.Factors).Select(factor => factor.Symbol);

    public IEnumerable<Variable> Reads => Symbols.SelectMany(symbol => symbol.Value.Reads);

    public static implicit operator Polynomial(double number) => new([new(number, [])]);

    public static Polynomial Of(Symbol symbol, double exponent = 1) => new([new(1, [(symbol, exponent)])]);

    public static Polynomial operator +(Polynomial a, Polynomial b) => a.IsZero ? b : b.IsZero ? a : new(a.Terms.Concat(b.Terms));

    public static Polynomial operator -(Polynomial a, Polynomial b) => b.IsZero ? a : new(a.Terms.Concat(b.Terms.Select(term => term.With(-term.Coefficient))));

    public static Polynomial operator *(double scale, Polynomial a) => scale == 1 || a.IsZero ? a : new(a.Terms.Select(term => term.With(scale * term.Coefficient)));

    public static Polynomial operator *(Polynomial a, Polynomial b) => a.IsZero || b.IsZero ? Zero : new(a.Terms.SelectMany(left => b.Terms.Select(right => left * right)));

    public bool SameAs(Polynomial other) => Terms.Count == other.Terms.Count && (this - other).IsZero;

    /// <summary>The data that multiplies a power of a symbol and no other active symbol.</summary>
    public Polynomial Coefficient(Symbol symbol, int exponent) => new(Terms.Where(term => IsPowerOf(term, symbol) && term.ExponentOf(symbol) == exponent).Select(term => term.DataPart));

    /// <summary>The terms that are not data times a power of a symbol, from 0 up to a degree.</summary>
    public Polynomial Beyond(Symbol symbol, int degree) =>
        new(Terms.Where(term => !IsPowerOf(term, symbol) || term.ExponentOf(symbol) is var exponent && (exponent < 0 || exponent > degree || exponent % 1 != 0)));

    /// <summary>Puts a value in for a symbol's whole powers, and where the value is 0, for all its positive ones.</summary>
    public Polynomial With(Symbol symbol, Polynomial value) => new(Terms.SelectMany(term =>
    {
        var exponent = term.ExponentOf(symbol);
        if (exponent <= 0 || (exponent % 1 != 0 && !value.IsZero))
            return [term];
        var rest = new Polynomial([term * new Monomial(1, [(symbol, -exponent)])]);
        return Enumerable.Repeat(value, (int)Math.Ceiling(exponent)).Aggregate(rest, (product, factor) => product * factor).Terms;
    }));

    public double Evaluate(Func<Symbol, double> valueOf) =>
        Terms.Sum(term => term.Factors.Aggregate(term.Coefficient, (product, factor) => product * Math.Pow(valueOf(factor.Symbol), factor.Exponent)));

    private static void Insert(List<Monomial> sorted, Monomial term)
    {
        var at = sorted.Count;
        while (at > 0 && string.CompareOrdinal(sorted[at - 1].Key, term.Key) >= 0)
            at--;
        var isNew = at == sorted.Count || sorted[at].Key != term.Key;
        var sum = isNew ? term.Coefficient : term.Coefficient + sorted[at].Coefficient;
        if (!isNew && Math.Abs(sum) <= Rounding * Math.Abs(term.Coefficient))
            sorted.RemoveAt(at);
        else if (!isNew)
            sorted[at] = sorted[at].With(sum);
        else if (sum != 0)
            sorted.Insert(at, term);
    }

    private static bool IsPowerOf(Monomial term, Symbol symbol) => term.ActiveFactors.All(factor => factor.Symbol.Key == symbol.Key);
}

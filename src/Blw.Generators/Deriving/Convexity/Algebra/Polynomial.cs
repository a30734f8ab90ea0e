using System.Globalization;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Algebra;

/// <summary>Something that algebra does not look into.</summary>
/// <param name="key">What two equal symbols have in common.</param>
/// <param name="value">The cheapest way to compute it.</param>
internal sealed class Symbol(string key, Expr value)
{
    public string Key { get; } = key;

    public Expr Value { get; } = value;

    public bool IsActive => Value.IsActive;

    /// <summary>For a function of one number: the function and that number.</summary>
    public (Atom Atom, Polynomial Argument)? Call { get; init; }
}

/// <summary>A number times powers of symbols, which may be negative or fractional.</summary>
internal sealed class Monomial(double coefficient, IReadOnlyList<(Symbol Symbol, double Exponent)> factors)
{
    public double Coefficient { get; } = coefficient;

    public IReadOnlyList<(Symbol Symbol, double Exponent)> Factors { get; } = factors;

    public string Key { get; } = string.Join("*", factors.Select(factor => $"{factor.Symbol.Key}^{factor.Exponent.ToString(CultureInfo.InvariantCulture)}"));

    public IEnumerable<(Symbol Symbol, double Exponent)> ActiveFactors => Factors.Where(factor => factor.Symbol.IsActive);

    public Monomial DataPart => new(Coefficient, [.. Factors.Where(factor => !factor.Symbol.IsActive)]);

    public Monomial Inverse => new(1 / Coefficient, [.. Factors.Select(factor => (factor.Symbol, -factor.Exponent))]);

    public static Monomial operator *(Monomial a, Monomial b) => new(a.Coefficient * b.Coefficient, a.Factors.Count == 0 ? b.Factors : b.Factors.Count == 0 ? a.Factors :
        [.. a.Factors.Concat(b.Factors).GroupBy(factor => factor.Symbol.Key).Select(group => (group.First().Symbol, Exponent: group.Sum(factor => factor.Exponent)))
            .Where(factor => factor.Exponent != 0).OrderBy(factor => factor.Symbol.Key, StringComparer.Ordinal)]);

    public double ExponentOf(Symbol symbol) => Factors.FirstOrDefault(factor => factor.Symbol.Key == symbol.Key).Exponent;
}

/// <summary>A sum of monomials in a normal form, so that two spellings of one formula compare equal.</summary>
internal sealed class Polynomial
{
    public static readonly Polynomial Zero = new([]);

    /// <summary>Coefficients such as 0.1 + 0.2 and 0.3 count as equal.</summary>
    private const double Rounding = 1e-13;

    private string? key;

    public Polynomial(IEnumerable<Monomial> terms) => Terms =
    [
        .. terms.GroupBy(term => term.Key)
            .Select(group => (Term: group.First(), Sum: group.Sum(term => term.Coefficient), Size: group.Max(term => Math.Abs(term.Coefficient))))
            .Where(group => Math.Abs(group.Sum) > Rounding * group.Size)
            .Select(group => group.Sum == group.Term.Coefficient ? group.Term : new(group.Sum, group.Term.Factors))
            .OrderBy(term => term.Key, StringComparer.Ordinal),
    ];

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

    public static Polynomial operator +(Polynomial a, Polynomial b) => new(a.Terms.Concat(b.Terms));

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + (-1 * b);

    public static Polynomial operator *(Polynomial a, Polynomial b) => new(a.Terms.SelectMany(left => b.Terms.Select(right => left * right)));

    public bool SameAs(Polynomial other) => (this - other).IsZero;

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

    private static bool IsPowerOf(Monomial term, Symbol symbol) => term.ActiveFactors.All(factor => factor.Symbol.Key == symbol.Key);
}

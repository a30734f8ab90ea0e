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

using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Idioms;

/// <summary>Another way to write an expression, which the rules may be able to prove and whose slopes are right at ties.</summary>
/// <param name="Meaning">The other expression.</param>
internal sealed record Paraphrase(Expr Meaning)
{
    /// <summary>What must not be negative for the two to bend alike.</summary>
    public IReadOnlyList<Expr> Domain { get; init; } = [];

    /// <summary>A meaning that also holds outside that domain, if the first does not.</summary>
    public Expr? Everywhere { get; init; }

    /// <summary>What must be true of the data for the two to be equal.</summary>
    public IReadOnlyList<(Polynomial Value, bool IsStrict)> Assumptions { get; init; } = [];

    /// <summary>The function of pieces that the meaning calls, if any.</summary>
    public Spline? Spline { get; init; }

    /// <summary>Whether it rests on taking kinks apart, so that the slopes as written could be wrong at them.</summary>
    public bool ResolvesKinks { get; init; }
}

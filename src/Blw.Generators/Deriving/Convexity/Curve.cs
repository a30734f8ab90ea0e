using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>What is known of how an expression bends.</summary>
internal sealed record Curve(Claim Convex, Claim Concave, bool IsAffine = false)
{
    public static readonly Curve Affine = new(Claim.Yes, Claim.Yes, IsAffine: true);

    /// <summary>
    /// The same value as another curve plus variables that may cancel later, as the maximum does that a log-sum-exp is
    /// shifted by.
    /// </summary>
    public (Curve Base, Polynomial Shift)? Shifted { get; init; }

    public bool IsKnown => Convex.Holds || Concave.Holds;

    public bool IsLikely => Convex.IsLikely || Concave.IsLikely;

    public static Curve Unknown(Claim fault) => new(fault, fault);

    public static Curve operator +(Curve a, Curve b)
    {
        var sum = new Curve(a.Convex & b.Convex, a.Concave & b.Concave, a.IsAffine && b.IsAffine);
        if (a.Shifted is null && b.Shifted is null)
            return sum;
        var (rest, shift) = ((a.Shifted?.Base ?? a) + (b.Shifted?.Base ?? b), (a.Shifted?.Shift ?? Polynomial.Zero) + (b.Shifted?.Shift ?? Polynomial.Zero));
        return shift.IsZero ? rest : sum with { Shifted = (rest, shift) };
    }

    /// <summary>The curve times data.</summary>
    public Curve Scaled(Claim isPositive, Claim isNegative, Func<Polynomial> factor)
    {
        if (IsAffine)
            return this;
        var scaled = Convex.NeedsNoData && Concave.NeedsNoData ? Unknown(Convex & Concave) : new(Pick(Convex, Concave), Pick(Concave, Convex));
        return Shifted is var (rest, shift) ? scaled with { Shifted = (rest.Scaled(isPositive, isNegative, factor), shift * factor()) } : scaled;

        Claim Pick(Claim same, Claim opposite) => isPositive.Holds ? (isPositive & same) | (isNegative & opposite) : isNegative.Holds ? isNegative & opposite : Claim.No;
    }

    /// <summary>Combines two curves in a way that a common shift passes through.</summary>
    public Curve Merge(Curve other, Func<Curve, Curve, Curve> combine) => Shifted is var (mine, shift) && other.Shifted is var (theirs, same) && shift.SameAs(same)
        ? combine(this, other) with { Shifted = (combine(mine, theirs), shift) }
        : combine(this, other);

    /// <summary>What holds of a value that is one or the other.</summary>
    public Curve Join(Curve other) => Merge(other, (a, b) => new(a.Convex & b.Convex, a.Concave & b.Concave, a.IsAffine && b.IsAffine));

    public Curve Map(Func<Claim, Claim> change) => new(change(Convex), change(Concave), IsAffine) { Shifted = Shifted is var (rest, shift) ? (rest.Map(change), shift) : null };

    /// <summary>The curve under a further condition.</summary>
    public Curve Given(Claim condition) => condition.Obligations.Count == 0 ? this : Map(claim => claim & condition) with { IsAffine = false };

    public Curve Forgetting(Variable changed) => Shifted?.Shift.Reads.Contains(changed) == true ? this with { Shifted = null } : this;

    /// <summary>Joining only ever adds obligations, so their number tells whether it changed anything.</summary>
    public override string ToString() => $"{Convex.Obligations.Count} {Concave.Obligations.Count} {IsAffine} {Shifted?.Base}";
}

using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>The claim that a value is a power of a convex function that is not negative, as a sum of squares is of a norm.</summary>
/// <param name="Exponent">The power, or null for data, which is any power of something.</param>
/// <param name="Claim">What it takes.</param>
internal sealed record Power(Polynomial? Exponent, Claim Claim)
{
    /// <summary>The power that a sum, or the greater, of two values is.</summary>
    public static Power? Common(Power? a, Power? b) =>
        a is null || b is null || (a.Exponent is not null && b.Exponent?.SameAs(a.Exponent) == false) ? null : new(a.Exponent ?? b.Exponent, a.Claim & b.Claim);
}

/// <summary>All that is known of an expression as a function of x.</summary>
internal sealed record Shape(Curve Curve, Claim NonNegative, Claim NonPositive)
{
    public static readonly Shape Affine = new(Curve.Affine, Claim.No, Claim.No);

    /// <summary>How its logarithm bends, where that says more than the rule for a logarithm does.</summary>
    public Curve? Log { get; init; }

    public Power? Power { get; init; }

    /// <summary>That its magnitude is convex, though it may not be.</summary>
    public Claim? Magnitude { get; init; }

    /// <summary>Its value, if that is 0 or as far out as doubles go, where a sum or a running extreme starts.</summary>
    public double? Start { get; init; }

    /// <summary>Whether it was added up over a loop or a vector.</summary>
    public bool IsSum { get; init; }

    public static Shape Unknown(Claim fault) => new(Curve.Unknown(fault), Claim.No, Claim.No);

    /// <summary>What holds of a value that is one or the other.</summary>
    public Shape Join(Shape other)
    {
        if (ReferenceEquals(this, other) || (Start is not null && Start == other.Start))
            return this;
        if (Start is not (null or 0) || other.Start is not (null or 0))
            return Start is null or 0 ? this with { Start = null } : other with { Start = null };
        return new(Curve.Join(other.Curve), NonNegative & other.NonNegative, NonPositive & other.NonPositive)
        {
            Log = Start == 0 ? other.Log : other.Start == 0 ? Log : other.Log is null ? null : Log?.Join(other.Log),
            Power = Power.Common(Power, other.Power),
            IsSum = IsSum || other.IsSum,
        };
    }

    /// <summary>Changes every claim but those of the curve itself.</summary>
    public Shape MapDetails(Func<Claim, Claim> change) => this with
    {
        NonNegative = change(NonNegative),
        NonPositive = change(NonPositive),
        Log = Log?.Map(change),
        Power = Power is null ? null : Power with { Claim = change(Power.Claim) },
        Magnitude = Magnitude is null ? null : change(Magnitude),
    };

    public Shape Map(Func<Claim, Claim> change) => MapDetails(change) with { Curve = Curve.Map(change) };

    public bool RestsOn(Variable variable) => Curve.Shifted?.Shift.Reads.Contains(variable) == true || Log?.Shifted?.Shift.Reads.Contains(variable) == true || Power?.Exponent?.Reads.Contains(variable) == true;

    public Shape Forgetting(Variable changed) => !RestsOn(changed) ? this : this with
    {
        Curve = Curve.Forgetting(changed),
        Log = Log?.Forgetting(changed),
        Power = Power?.Exponent?.Reads.Contains(changed) == true ? null : Power,
    };

    /// <summary>Enough to tell whether a join changed anything.</summary>
    public override string ToString() =>
        $"{Curve}|{NonNegative.Obligations.Count} {NonPositive.Obligations.Count}|{Log}|{Power?.Exponent?.Key} {Power?.Claim.Obligations.Count}|{Magnitude?.Obligations.Count}|{Start}|{IsSum}";
}

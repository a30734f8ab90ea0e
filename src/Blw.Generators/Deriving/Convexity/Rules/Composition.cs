using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Convexity.Idioms;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>The rules of disciplined convex programming, for sums, multiples and functions of shapes.</summary>
internal static class Composition
{
    public const string IsConvex = "is convex, but stands where the objective needs something concave or linear";
    public const string IsConcave = "is concave, but stands where the objective needs something convex or linear";
    public const string ChangesSign = "falls and then rises, and what it is applied to is not linear and may change sign";

    public static Shape Add(Expr place, Shape a, Shape b) => a.Start == 0 ? b : b.Start == 0 ? a : new(a.Curve + b.Curve, a.NonNegative & b.NonNegative, a.NonPositive & b.NonPositive)
    {
        Log = a.Log is null || b.Log is null ? null : a.Log.Merge(b.Log, (first, second) => new(first.Convex & second.Convex, Claim.Fails(place, "is a sum of exponentials, whose logarithm " + IsConvex))),
        Power = Power.Common(a.Power, b.Power),
        IsSum = a.IsSum || b.IsSum,
    };

    public static Shape Negate(Shape a) => Scale(a, Claim.No, Claim.Yes, () => -1);

    public static Shape Scale(Shape a, Claim isPositive, Claim isNegative, Func<Polynomial> factor) => a.Start == 0 ? a : new(
        a.Curve.Scaled(isPositive, isNegative, factor),
        (isPositive & a.NonNegative) | (isNegative & a.NonPositive),
        (isPositive & a.NonPositive) | (isNegative & a.NonNegative))
    {
        Log = isPositive.Holds ? a.Log?.Given(isPositive) : null,
        Power = isPositive.Holds && a.Power is { } power ? power with { Claim = power.Claim & isPositive } : null,
        Magnitude = a.Magnitude,
        IsSum = a.IsSum,
    };

    /// <summary>The claim that a function which bends one way still does so when it is applied to an argument.</summary>
    /// <param name="place">The call.</param>
    /// <param name="argument">The argument.</param>
    /// <param name="sign">1 if the function is convex, and -1 if it is concave.</param>
    /// <param name="rises">That the function rises wherever the argument can be.</param>
    /// <param name="falls">That it falls there.</param>
    /// <param name="reason">Why it may do neither.</param>
    public static Claim Through(Expr place, Shape argument, int sign, Claim rises, Claim falls, string reason)
    {
        if (argument.Curve.IsAffine)
            return Claim.Yes;
        var (along, against) = (argument.Curve.Convex.Closed, argument.Curve.Concave.Closed);
        (along, against) = sign > 0 ? (along, against) : (against, along);
        var claim = (rises.Closed & along) | (falls.Closed & against);

        // The smallest expression is at fault: the argument, unless it has a curve that only this function spoils.
        return claim.Holds ? claim : !along.Holds && !against.Holds ? (falls.Holds && !rises.Holds ? against : along)
            : rises.Holds && falls == Claim.No ? along : falls.Holds && rises == Claim.No ? against : Claim.Fails(place, reason);
    }

    /// <summary>The claim that the magnitude of something is convex.</summary>
    public static Claim Magnitude(Expr place, Shape argument) => Through(place, argument, 1, Signed(argument.NonNegative), Signed(argument.NonPositive), ChangesSign) | (argument.Magnitude ?? Claim.No);

    public static Shape Apply(Expr place, Atom atom, IReadOnlyList<Shape> arguments)
    {
        if (atom.Bend is Bend.Neither or Bend.Jumps)
            return Shape.Unknown(Claim.Fails(place, atom.Bend == Bend.Jumps ? "jumps as x moves" : "is neither convex nor concave"));

        var sign = atom.Bend == Bend.Convex ? 1 : -1;
        var own = arguments.Select((argument, k) => atom.Trends[k] switch
        {
            Trend.WithMagnitude => Magnitude(place, argument),
            var trend => Through(place, argument, sign, trend == Trend.Rises ? Claim.Yes : Claim.No, trend == Trend.Falls ? Claim.Yes : Claim.No, "falls and then rises, and what it is applied to is not linear"),
        }).Aggregate((all, claim) => all & claim);
        return new(sign > 0 ? new(own, Claim.Fails(place, IsConvex)) : new(Claim.Fails(place, IsConcave), own), atom.IsNonNegative ? Claim.Yes : Claim.No, Claim.No);
    }

    /// <summary>The greater of two with the sign 1, and the lesser with -1.</summary>
    public static Shape Extreme(Expr place, Shape a, Shape b, int sign)
    {
        if (sign * a.Start < 0 || sign * b.Start < 0)
            a = b = sign * a.Start < 0 ? b : a;
        var (either, both) = sign > 0 ? (a.NonNegative | b.NonNegative, a.NonPositive & b.NonPositive) : (a.NonPositive | b.NonPositive, a.NonNegative & b.NonNegative);
        var shape = Apply(place, sign > 0 ? Atoms.Max : Atoms.Min, [a, b]);
        return (sign > 0 ? shape with { NonNegative = either, NonPositive = both, Power = Power.Common(a.Power, b.Power) } : shape with { NonNegative = both, NonPositive = either }).MapDetails(claim => claim.Closed);
    }

    public static Shape Apply(Expr place, Spline spline, Shape argument, Signs signs)
    {
        Claim All(IEnumerable<Polynomial> values) => values.Aggregate(Claim.Yes, (all, value) => all & signs.NonNegative(value));
        Claim Any(IEnumerable<Polynomial[]> lists) => lists.Select(All).FirstOrDefault(claim => claim.IsLikely) ?? Claim.No;
        Claim Moves(int sign, int direction) => Any(spline.Moves(sign, direction, false)) | ((direction > 0 ? argument.NonNegative : argument.NonPositive) & Any(spline.Moves(sign, direction, true)));
        Claim Bends(int sign, Claim own, Claim other) => !own.Holds ? Claim.Fails(place, !other.Holds ? "has pieces that bend in different directions" : sign > 0 ? IsConcave : IsConvex)
            : argument.Curve.IsAffine ? own : own & Through(place, argument, sign, Signed(Moves(sign, sign)), Signed(Moves(sign, -sign)), ChangesSign);

        var (convex, concave) = (All(spline.Bends(1)), All(spline.Bends(-1)));
        return new(new(Bends(1, convex, concave), Bends(-1, concave, convex)), convex.Holds ? convex & Any(spline.Floors(1)) : Claim.No, concave.Holds ? concave & Any(spline.Floors(-1)) : Claim.No);
    }

    /// <summary>A failing claim that is not <see cref="Claim.No"/> itself, so that the function is blamed and not its argument.</summary>
    private static Claim Signed(Claim claim) => claim.Holds ? claim : new(claim.Obligations);
}

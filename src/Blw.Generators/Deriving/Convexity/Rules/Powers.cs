using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;
using static Blw.Generators.Deriving.Convexity.Rules.Composition;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>The rules for powers, roots, exponentials and logarithms, which see through one another.</summary>
internal static class Powers
{
    private const string MayBeNegative = "is convex only where its base is not negative, and neither the feasible set nor a guard keeps it there";
    private const string MayCrossZero = "has a pole at 0, and neither the feasible set nor a guard that returns infinity keeps its argument on one side of it";

    public static Shape Exp(Expr place, Shape argument) => Apply(place, Atoms.Exp, [argument]) with { Log = argument.Curve.Map(claim => claim.Closed) };

    public static Shape Log(Expr place, Shape argument)
    {
        var plain = Apply(place, Atoms.Log, [argument]);
        return argument.Log is not { } log || argument.Curve.IsAffine ? plain : plain with { Curve = log with { Concave = log.Concave | plain.Curve.Concave } };
    }

    /// <summary>How the logarithm of a factor bends.</summary>
    public static Curve LogOf(Expr place, Shape factor) =>
        factor.Log is { } log && !factor.Curve.IsAffine ? log : new(Claim.Fails(place, IsConcave), (factor.Curve.Concave & factor.NonNegative).Closed.Else(place, "is a product of two things that depend on x"));

    /// <summary>Data to a power that depends on x.</summary>
    public static Shape Exponential(Expr place, Expr radix, Shape exponent, Signs signs)
    {
        var logarithm = radix is Constant constant ? Math.Log(constant.Value) : radix - 1;
        return Exp(place, Scale(exponent with { Curve = exponent.Curve with { Shifted = null } }, signs.Of(logarithm, 1), signs.Of(logarithm, -1), () => 1));
    }

    public static Shape Raise(Expr place, Shape argument, Polynomial exponent, Signs signs)
    {
        if (exponent.Number is 1 or 0)
            return exponent.IsZero ? signs.ShapeOf(1) : argument;

        var shape = exponent.Number is { } number ? Raise(place, argument, number) : RaiseToData(place, argument, exponent, signs);
        var (isPositive, isNegative) = (signs.NonNegative(exponent), signs.NonNegative(-1 * exponent));
        shape = shape with { Log = argument.Curve.IsAffine ? null : argument.Log?.Scaled(isPositive, isNegative, () => exponent) };
        if (argument.Power is not { Exponent: { } inner } power || signs.NonNegative((inner * exponent) - 1) is not { Holds: true } isWhole)
            return WithLog(shape);

        // A root of a sum of powers is a norm, or a power of one.
        var claim = power.Claim.Closed & isWhole;
        return WithLog(shape with
        {
            Curve = new(shape.Curve.Convex.Holds ? shape.Curve.Convex | claim : claim, Claim.Fails(place, IsConvex)),
            NonNegative = shape.NonNegative | power.Claim.Closed,
            Power = exponent.Number > 1 ? shape.Power : new(inner * exponent, claim),
        });
    }

    /// <summary>The exponential of something convex is convex.</summary>
    public static Shape WithLog(Shape shape) => shape.Log is { } log ? shape with { Curve = shape.Curve with { Convex = shape.Curve.Convex | log.Convex } } : shape;

    private static Shape Raise(Expr place, Shape argument, double exponent)
    {
        var (isEven, isOdd) = (exponent % 2 == 0, Math.Abs(exponent % 2) == 1);
        var (isPositive, isNegative) = (argument.NonNegative.Closed, argument.NonPositive.Closed);
        var (convex, concave) = (Claim.Fails(place, IsConcave), Claim.Fails(place, IsConvex));
        Claim Monotone(int sign, bool rises) => Through(place, argument, sign, rises ? Claim.Yes : Claim.No, rises ? Claim.No : Claim.Yes, "");
        if (exponent is > 0 and < 1)
            return new(new(convex, Monotone(-1, rises: true)), Claim.Yes, Claim.No);

        // Any other fractional power of a negative number is NaN, which a solve takes as outside the domain.
        if (exponent < 0)
        {
            convex = (isEven || isOdd ? isPositive.Else(place, MayCrossZero) : Claim.Yes) & Monotone(1, rises: false);
            convex |= isEven ? isNegative & Monotone(1, rises: true) : Claim.No;
            concave = isOdd && isNegative.Holds ? isNegative & Monotone(-1, rises: false) : convex.Holds ? concave : convex;
        }
        else if (isEven)
        {
            convex = Magnitude(place, argument);
        }
        else
        {
            convex = !isOdd && argument.Curve.IsAffine ? Claim.Yes : isPositive.Else(place, MayBeNegative) & Monotone(1, rises: true);
            concave = isOdd && isNegative.Holds ? isNegative & Monotone(-1, rises: true) : concave;
        }

        return new(new(convex, concave), isOdd ? isPositive : Claim.Yes, isOdd ? isNegative : Claim.No) { Power = exponent > 1 ? new(exponent, convex) : null };
    }

    private static Shape RaiseToData(Expr place, Shape argument, Polynomial exponent, Signs signs)
    {
        var value = Rebuilder.Plainly(exponent);
        var isOutside = signs.Test(new Logic("&&", new Comparison(">", value, 0), new Comparison("<", value, 1)), value, "at most 0 or at least 1");
        var isInside = signs.Test(new Logic("||", new Comparison("<", value, 0), new Comparison(">", value, 1)), value, "from 0 to 1");
        var (isAtLeastOne, isPositive) = (signs.Test(new Comparison("<", value, 1), value, "at least 1"), argument.NonNegative.Closed);
        var isNotOdd = signs.Test(Data.From($"{value.Tight} < 1 || ({value.Tight} > 1 && {value.Tight} % 2 == 1)", false, value), value, "at least 1, and not an odd number above it");

        var rising = isAtLeastOne & isPositive.Else(place, MayBeNegative) & Through(place, argument, 1, Claim.Yes, Claim.No, "");
        var convex = argument.Curve.IsAffine ? (isPositive.Holds ? isPositive & isOutside : isNotOdd) : rising | (signs.NonNegative(-1 * exponent) & isPositive & Through(place, argument, 1, Claim.No, Claim.Yes, ""));
        return new(new(convex, isInside & Through(place, argument, -1, Claim.Yes, Claim.No, "")), isPositive, Claim.No) { Power = new(exponent, rising) };
    }
}

using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Idioms;

/// <summary>Lines and parabolas in one number that join up, as the hinge, pinball and Huber losses and tiered prices do.</summary>
internal sealed class Spline
{
    private readonly List<Polynomial> kinks;
    private readonly List<Polynomial> bends;
    private readonly List<(Polynomial Level, Polynomial Slope, Polynomial Bend)> parts;

    public Spline(Pieces pieces, Symbol pivot)
    {
        kinks = pieces.Kinks;
        parts = [.. pieces.Formulas.Select(formula => (formula.Coefficient(pivot, 0), formula.Coefficient(pivot, 1), formula.Coefficient(pivot, 2)))];
        bends = [.. parts.Select(part => part.Bend), .. kinks.Select((kink, k) => SlopeAt(k + 1, kink) - SlopeAt(k, kink))];
        Atom = new($"Spline[{string.Join(";", pieces.Formulas.Concat(kinks).Select(formula => formula.Key))}]", Bend.Neither, [Trend.Turns], (arguments, _, _) => Slope(arguments[0], 0)) { IsCostly = false };
    }

    public Atom Atom { get; }

    /// <summary>What must not be negative for it to be convex; and with the sign -1, concave.</summary>
    public IEnumerable<Polynomial> Bends(int sign) => bends.Select(value => sign * value);

    /// <summary>
    /// Given that sign times it is convex: lists of data of which any, if none of it is negative, makes that product
    /// move in a direction. It is asked everywhere, or only on the side of 0 that lies in that direction.
    /// </summary>
    public IEnumerable<Polynomial[]> Moves(int sign, int direction, bool isOneSided)
    {
        var end = direction > 0 ? 0 : parts.Count - 1;
        if (!isOneSided)
            return parts[end].Bend.IsZero ? [[sign * direction * parts[end].Slope]] : [];

        // It is enough that it does so just beyond 0, in whichever part that is.
        return parts.Select((part, k) => (Polynomial[])[sign * direction * part.Slope, .. Holds(k, 0)]);
    }

    /// <summary>Given that sign times it is convex: such lists for that product not being negative, since it is not where it is flat.</summary>
    public IEnumerable<Polynomial[]> Floors(int sign) =>
        parts.Select((part, k) => part.Slope.IsZero ? [sign * part.Level, .. part.Bend.IsZero ? [] : Holds(k, 0)] : (Polynomial[]?)null).OfType<Polynomial[]>()
            .Concat(kinks.Select((kink, k) => new[] { sign * (parts[k].Level + (kink * (parts[k].Slope + (kink * parts[k].Bend)))), -sign * SlopeAt(k, kink), sign * SlopeAt(k + 1, kink) }));

    /// <summary>What must not be negative for a place to lie in a part.</summary>
    private Polynomial[] Holds(int part, Polynomial place) => [.. part > 0 ? [place - kinks[part - 1]] : Array.Empty<Polynomial>(), .. part < kinks.Count ? [kinks[part] - place] : Array.Empty<Polynomial>()];

    private Polynomial SlopeAt(int part, Polynomial place) => parts[part].Slope + (2 * parts[part].Bend * place);

    /// <summary>At a kink it is the slope nearest to 0, which has the sign that any rule of monotonicity assumed.</summary>
    private Expr Slope(Expr place, int part)
    {
        var own = parts[part].Bend.IsZero ? Rebuilder.Plainly(parts[part].Slope) : (Rebuilder.Plainly(2 * parts[part].Bend) * place) + Rebuilder.Plainly(parts[part].Slope);
        if (part == kinks.Count)
            return own;

        var (kink, left, right) = (Rebuilder.Plainly(kinks[part]), SlopeAt(part, kinks[part]), SlopeAt(part + 1, kinks[part]));
        if (left.SameAs(right) || (left.IsZero && kinks.Count == 1) || (right.IsZero && kinks.Count == 1))
            return new Choice(new Comparison(left.IsZero ? "<=" : "<", place, kink), own, Slope(place, part + 1));

        // Kinks that are data may coincide, so the slopes on both sides of a tie are taken from around all of them.
        var beyond = Enumerable.Range(part + 1, kinks.Count - part - 1).Where(k => (kinks[k] - kinks[part]).Number is null).Aggregate(
            Rebuilder.Plainly(right), (slope, k) => new Choice(new Comparison("==", place, Rebuilder.Plainly(kinks[k])), Rebuilder.Plainly(SlopeAt(k + 1, kinks[k])), slope));
        var tie = new Choice(new Comparison("==", place, kink), Atoms.Helper("Flattest", Rebuilder.Plainly(left), beyond), Slope(place, part + 1));
        return new Choice(new Comparison("<", place, kink), own, tie);
    }
}

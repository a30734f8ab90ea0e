using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Idioms;

/// <summary>
/// An expression between the kinks that it has along a pivot. Where kinks are data, made-up values of the data put them
/// in order, and that order becomes an assumption for the solve to test.
/// </summary>
internal sealed class Pieces
{
    private const int MostKinks = 10;

    private readonly Dictionary<string, double> madeUp = [];
    private readonly Func<int, double> makeUp;
    private readonly Symbol pivot;

    private Pieces(Symbol pivot, Func<int, double> makeUp) => (this.pivot, this.makeUp) = (pivot, makeUp);

    /// <summary>The kinks in order.</summary>
    public List<Polynomial> Kinks { get; private set; } = [];

    /// <summary>The formula before each kink, and after the last.</summary>
    public List<Polynomial> Formulas { get; private set; } = [];

    /// <summary>Whether the value at each kink is that of the formulas on both sides, taken one at a time.</summary>
    public List<(bool Left, bool Right)> Joins { get; private set; } = [];

    /// <summary>The formula at each kink itself.</summary>
    public List<Polynomial> AtKinks { get; private set; } = [];

    /// <summary>Data that is taken not to be negative, or if strictly, to be positive.</summary>
    public List<(Polynomial Value, bool IsStrict)> Assumptions { get; } = [];

    /// <summary>Whether any kink was found, even one between equal formulas.</summary>
    public bool HadKinks { get; private set; }

    /// <summary>Whether other made-up values could give other pieces.</summary>
    public bool UsedData => madeUp.Count > 0;

    /// <param name="value">The expression.</param>
    /// <param name="pivot">The pivot.</param>
    /// <param name="knowledge">The definitions of variables.</param>
    /// <param name="makeUp">A value for each piece of data, by the order in which they are met.</param>
    public static Pieces? Find(Expr value, Pivot pivot, Knowledge knowledge, Func<int, double> makeUp)
    {
        var pieces = new Pieces(pivot.Symbol, makeUp);
        Polynomial At(double place, Polynomial? kink) => new Expander(knowledge, pivot, (difference, relation) => pieces.Decide(difference, relation, place, kink)).Expand(value);
        for (var known = -1; known != pieces.Kinks.Count;)
        {
            if ((known = pieces.Kinks.Count) > MostKinks)
                return null;
            var kinks = pieces.Kinks = [.. pieces.Kinks.OrderBy(pieces.Place)];
            var places = kinks.Select(pieces.Place).ToList();
            List<double> samples = places is [var first, ..] ? [first - 1 - Math.Abs(first), .. places.Skip(1).Zip(places, (a, b) => (a + b) / 2), places[^1] + 1 + Math.Abs(places[^1])] : [Math.PI];
            pieces.Formulas = [.. samples.Select(sample => At(sample, null))];
            if (known == pieces.Kinks.Count)
                pieces.AtKinks = [.. kinks.ToList().Select(kink => At(pieces.Place(kink), kink))];
        }

        pieces.Assumptions.AddRange(pieces.Kinks.Skip(1).Zip(pieces.Kinks, (next, kink) => (next - kink, false)));
        pieces.Joins = [.. pieces.Kinks.Select((kink, k) => (pieces.Meets(k, pieces.Formulas[k]), pieces.Meets(k, pieces.Formulas[k + 1])))];
        pieces.HadKinks = pieces.Kinks.Count > 0;
        pieces.DropFalseKinks();
        return pieces;
    }

    public double Place(Polynomial data) => data.Evaluate(symbol => madeUp.TryGetValue(symbol.Key, out var value) ? value : madeUp[symbol.Key] = makeUp(madeUp.Count));

    private static bool Holds(double value, string relation) => relation switch { "<" => value < 0, "<=" => value <= 0, ">" => value > 0, ">=" => value >= 0, "==" => value == 0, _ => value != 0 };

    private bool Meets(int kink, Polynomial formula) => (formula - AtKinks[kink]).With(pivot, Kinks[kink]).IsZero;

    private void DropFalseKinks()
    {
        for (var k = Kinks.Count - 1; k >= 0; k--)
        {
            if (!Joins[k].Left || !Formulas[k].SameAs(Formulas[k + 1]))
                continue;
            Kinks.RemoveAt(k);
            Joins.RemoveAt(k);
            AtKinks.RemoveAt(k);
            Formulas.RemoveAt(k);
        }
    }

    private bool? Decide(Polynomial difference, string relation, double place, Polynomial? atKink)
    {
        if (!difference.Beyond(pivot, 1).IsZero || difference.Coefficient(pivot, 1).Number is not { } slope)
            return null;

        var offset = difference.Coefficient(pivot, 0);
        if (slope == 0)
        {
            var value = Place(offset);
            Assumptions.Add((value < 0 ? -1 * offset : offset, Holds(value, relation) != Holds(0, relation)));
            return Holds(value, relation);
        }

        var kink = -1 / slope * offset;
        if (!Kinks.Any(kink.SameAs))
            Kinks.Add(kink);
        return Holds(atKink?.SameAs(kink) == true ? 0 : slope * (place - Place(kink)), relation);
    }
}

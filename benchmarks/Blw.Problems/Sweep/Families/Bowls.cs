using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Families;

/// <summary>Sums and maxima of functions that are smallest at an anchor's point, tilted to press against its set.</summary>
internal static class Bowls
{
    private static readonly Profile[] Profiles =
    [
        new("squares", t => (t * t / 2, t)),
        new("magnitudes", t => (Math.Abs(t), t > 0 ? 1 : t < 0 ? -1 : 0)),
        new("fourth powers", t => (t * t * t * t, 4 * t * t * t)),
        new("powers of 1.5", t => (Math.Abs(t) * Math.Sqrt(Math.Abs(t)), 1.5 * Math.CopySign(Math.Sqrt(Math.Abs(t)), t))),
        new("Huber terms", t => Math.Abs(t) < 0.1 ? (5 * t * t, 10 * t) : (Math.Abs(t) - 0.05, Math.CopySign(1, t))),
        new("hinges", t => t > 0 ? (t, 1) : (0, 0)),
    ];

    private static readonly Profile[] Walls =
    [
        new("exp(t) - t - 1", t => (Math.Exp(t) - t - 1, Math.Exp(t) - 1)),
        new("cosh(t) - 1", t => (Math.Cosh(t) - 1, Math.Sinh(t))),
    ];

    public static SweepCase WithOptimum(Random random, double optimum)
    {
        var n = random.Dimension();
        var weights = Vectors.Of(n, _ => random.PowerOfTen(-1, 1));
        return Build(random, Anchor.Draw(random, n), random.Pick(Profiles), weights, Rows(random, n), optimum);
    }

    public static SweepCase HeavyTailed(Random random)
    {
        var n = random.Dimension();
        return Build(random, Anchor.Draw(random, n), random.Pick(Profiles), random.HeavyTailed(n), Rows(random, n), random.Pick(0, 1, -1, 100));
    }

    public static SweepCase Walled(Random random)
    {
        var n = random.Dimension();
        var anchor = Anchor.Draw(random, n);
        var rows = Rows(random, n);

        // The largest exponent at the start is between 3 and 500, so the value there is finite.
        double[] way = [.. anchor.Start.Zip(anchor.Point, (start, point) => start - point)];
        var steepness = random.PowerOfTen(0.5, 2.7) / Math.Max(0.1, rows.Max(row => Math.Abs(Vectors.Dot(row, way))));
        double[][] steep = [.. rows.Select(row => Vectors.Of(n, j => steepness * row[j]))];
        var drawn = Build(random, anchor, random.Pick(Walls), Vectors.Filled(n, 1), steep, random.Pick(0, n, n, -1));
        return drawn with { Magnitude = x => drawn.Magnitude(x) + n };
    }

    private static double[][] Rows(Random random, int n) => random.Chance(0.5)
        ? Vectors.Of(n, i => Vectors.Of(n, j => i == j ? 1.0 : 0))
        : Vectors.Of(n, _ => random.Gaussians(n, 1 / Math.Sqrt(n)));

    private static SweepCase Build(Random random, Anchor anchor, Profile profile, double[] weights, double[][] rows, double optimum)
    {
        var isMaximum = random.Chance(0.25);
        return new($"{(isMaximum ? "maximum" : "sum")} of {profile.Name}", Evaluate, anchor.Set, anchor.Start, optimum) { Magnitude = Magnitude };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            Span<double> way = stackalloc double[x.Length];
            for (var j = 0; j < x.Length; j++)
                way[j] = x[j] - anchor.Point[j];
            var total = 0.0;
            for (var i = 0; i < rows.Length; i++)
            {
                var (value, slope) = profile.At(Vectors.Dot(rows[i], way));
                if (isMaximum && weights[i] * value <= total)
                    continue;
                if (isMaximum)
                {
                    total = 0;
                    g.Clear();
                }

                total += weights[i] * value;
                Vectors.AddScaled(g, weights[i] * slope, rows[i]);
            }

            Vectors.AddScaled(g, -1, anchor.Normal);
            return total - Vectors.Dot(anchor.Normal, way) + optimum;
        }

        // A point is in the set only up to rounding at the set's own size, and the tilt turns that into value.
        double Magnitude(ReadOnlySpan<double> x)
        {
            var size = anchor.Set switch { Region.Ball ball => ball.Radius, Region.L1Ball ball => ball.Radius, _ => 0 };
            for (var j = 0; j < x.Length; j++)
                size = Math.Max(size, Math.Abs(x[j]) + Math.Abs(anchor.Start[j]));
            return size * anchor.Normal.Sum(Math.Abs);
        }
    }

    /// <summary>A convex function of one variable that is smallest at 0, where it is 0.</summary>
    private sealed record Profile(string Name, Func<double, (double Value, double Slope)> At);
}

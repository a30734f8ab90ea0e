using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Families;

/// <summary>Sums of positive terms that all vanish along one ray of the set, so that the infimum is never attained.</summary>
internal static class Asymptotes
{
    public static SweepCase Draw(Random random)
    {
        var n = random.Dimension();
        var (name, tail) = random.Pick<(string, Func<double, (double Value, double Slope)>)>(
            ("exp(-t)", t => (Math.Exp(-t), -Math.Exp(-t))),
            ("log(1 + exp(-t))", t => (Math.Max(0, -t) + Math.Log(1 + Math.Exp(-Math.Abs(t))), -1 / (1 + Math.Exp(t)))),
            ("1/(1 + t)", t => t < 0 ? (1 - t, -1) : (1 / (1 + t), -1 / ((1 + t) * (1 + t)))),
            ("1/sqrt(1 + t)", t => t < 0 ? (1 - (t / 2), -0.5) : (1 / Math.Sqrt(1 + t), -0.5 * Math.Pow(1 + t, -1.5))));
        var ray = Vectors.Of(n, _ => random.Between(0.1, 1));
        var rows = random.Chance(0.5) ? Vectors.Of(n, i => Vectors.Of(n, j => i == j ? 1.0 : 0)) : Vectors.Of(2 * n, _ => RowAlong(random, ray));
        var weights = random.Chance(0.3) ? random.HeavyTailed(rows.Length) : Vectors.Filled(rows.Length, 1);
        var infimum = random.Pick(0, 0, 1, -1, 1e-3, 100);
        var set = random.Pick(
            new Region.Free(),
            new Region.Orthant(),
            new Region.Box(Vectors.Filled(n, -1), Vectors.Filled(n, double.PositiveInfinity)),
            ProjectedSet.HalfSpace(Vectors.Filled(n, -1), 0));
        return new($"sum of {name}", Evaluate, set, new double[n], infimum) { Magnitude = _ => name.StartsWith("log", StringComparison.Ordinal) ? weights.Sum() : 0 };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var i = 0; i < rows.Length; i++)
            {
                var (value, slope) = tail(Vectors.Dot(rows[i], x));
                sum += weights[i] * value;
                Vectors.AddScaled(g, weights[i] * slope, rows[i]);
            }

            return sum + infimum;
        }
    }

    private static double[] RowAlong(Random random, double[] ray)
    {
        var row = random.Gaussians(ray.Length);
        Vectors.AddScaled(row, (random.PowerOfTen(-2, 0) - Vectors.Dot(row, ray)) / Vectors.Dot(ray, ray), ray);
        return row;
    }
}

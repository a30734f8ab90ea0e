using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Families;

/// <summary>
/// Weighted regressions. The best predictions are drawn first. Targets and weights then make the losses' slopes
/// there orthogonal to the columns, which is the condition for a minimum.
/// </summary>
internal static class Fits
{
    private delegate (double Value, double Slope) Loss(double prediction, double target);

    public static SweepCase Draw(Random random, Design design)
    {
        var (n, count) = (design.Columns.Length, design.Columns[0].Length);
        var (name, loss) = DrawLoss(random);
        var best = new double[count];
        foreach (var column in design.Basis)
            Vectors.AddScaled(best, random.NextGaussian() / Math.Sqrt(n), column);
        var slopes = design.Orthogonal(random);
        var noise = random.PowerOfTen(-2, 0.5);
        var targets = Vectors.Of(count, i => name == "logistic" ? -Math.CopySign(1, slopes[i]) : best[i] - (noise * (slopes[i] + Math.CopySign(0.01, slopes[i]))));
        var weights = Vectors.Of(count, i => slopes[i] / loss(best[i], targets[i]).Slope);
        var optimum = Enumerable.Range(0, count).Sum(i => weights[i] * loss(best[i], targets[i]).Value);
        var rows = Vectors.Of(count, i => Vectors.Of(n, j => design.Columns[j][i]));
        return new($"{name} loss, {count} rows, {design.Name}", Evaluate, new Region.Free(), new double[n], optimum) { Magnitude = Magnitude };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var i = 0; i < count; i++)
            {
                var (value, slope) = loss(Vectors.Dot(rows[i], x), targets[i]);
                sum += weights[i] * value;
                Vectors.AddScaled(g, weights[i] * slope, rows[i]);
            }

            return sum;
        }

        double Magnitude(ReadOnlySpan<double> x)
        {
            var sum = 0.0;
            for (var i = 0; i < count; i++)
            {
                var size = Math.Abs(targets[i]);
                for (var j = 0; j < n; j++)
                    size += Math.Abs(rows[i][j] * x[j]);
                sum += size * Math.Max(Math.Abs(slopes[i]), weights[i] * Math.Abs(loss(Vectors.Dot(rows[i], x), targets[i]).Slope));
            }

            return sum;
        }
    }

    private static (string Name, Loss Loss) DrawLoss(Random random)
    {
        var (level, width) = (random.Pick(0.1, 0.25, 0.9), random.PowerOfTen(-2, 0));
        return random.Pick<(string, Loss)>(
            ("absolute", (p, y) => (Math.Abs(p - y), p > y ? 1 : -1)),
            ("squared", (p, y) => ((p - y) * (p - y) / 2, p - y)),
            ("quantile", (p, y) => p > y ? ((1 - level) * (p - y), 1 - level) : (level * (y - p), -level)),
            ("Huber", (p, y) => Math.Abs(p - y) <= width ? ((p - y) * (p - y) / 2, p - y) : (width * (Math.Abs(p - y) - (width / 2)), Math.CopySign(width, p - y))),
            ("logistic", (p, y) => (Math.Max(0, -y * p) + Math.Log(1 + Math.Exp(-Math.Abs(p))), -y / (1 + Math.Exp(y * p)))));
    }
}

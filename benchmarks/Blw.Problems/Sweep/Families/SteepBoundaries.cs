using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Families;

/// <summary>
/// Separable functions whose slope is infinite at 0, or huge behind a guard. The minimizer is drawn first, and each
/// term is then weighted or tilted so that all have the same slope there: 0, or any price on a simplex.
/// </summary>
internal static class SteepBoundaries
{
    public static SweepCase Draw(Random random, bool isHeavyTailed, bool isGuarded)
    {
        var n = Math.Max(isHeavyTailed ? 2 : 1, random.Dimension());
        var total = random.Chance(0.7) ? 1 : random.PowerOfTen(-3, 3);
        var shares = isHeavyTailed ? random.HeavyTailed(n) : Vectors.Of(n, _ => random.Between(0.2, 2));
        var guard = isGuarded ? random.Pick(1e-9, 1e-12, 1e-20, 1e-100, 1e-300) : 0;
        var power = random.Pick(0.5, 0.5, 0.1, 0.9);
        var (name, shape) = random.Pick<(string, Func<double, (double Value, double Slope)>)>(
            ("-log x", t => (-Math.Log(t), -1 / t)),
            (FormattableString.Invariant($"-x^{power}"), t => (-Math.Pow(t, power), -power * Math.Pow(t, power - 1))),
            ("1/x", t => (1 / t, -1 / (t * t))),
            ("x log x", t => (t == 0 ? 0 : t * Math.Log(t), Math.Log(t) + 1)));
        var isOnSimplex = n > 1 && random.Chance(0.6);
        var unit = isOnSimplex ? total / shares.Sum() : total / Math.Sqrt(shares.Max());
        double[] point = [.. shares.Select(share => unit * share)];
        var set = isOnSimplex ? random.Chance(0.8) ? new Region.Simplex(total) : ProjectedSet.Simplex(total)
            : random.Chance(0.5) ? new Region.Orthant()
            : new Region.Box(new double[n], Vectors.Filled(n, point.Max() * random.PowerOfTen(0.1, 2)));

        // Entropy is tilted. The others are weighted to the slope -1, which a simplex or a unit cost then balances.
        var isEntropy = name == "x log x";
        var price = isOnSimplex ? random.NextGaussian() : 0;
        double[] weights = [.. point.Select(x => isEntropy ? 1 : -1 / shape(x + guard).Slope)];
        double[] costs = [.. point.Select(x => isEntropy ? price - shape(x + guard).Slope : isOnSimplex ? 0 : 1)];
        var (place, start) = Start(random, n, isOnSimplex ? total : point.Max(), isOnSimplex);
        return new(FormattableString.Invariant($"{name} with the guard {guard:g1}, from {place}"), Evaluate, set, start, Evaluate(point, new double[n])) { Magnitude = Magnitude };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var i = 0; i < n; i++)
            {
                var (value, slope) = shape(x[i] + guard);
                sum += (weights[i] * value) + (costs[i] * x[i]);
                g[i] = (weights[i] * slope) + costs[i];
            }

            return sum;
        }

        double Magnitude(ReadOnlySpan<double> x)
        {
            var sum = isOnSimplex ? n * total : 0;
            for (var i = 0; i < n; i++)
                sum += Math.Abs(weights[i] * shape(x[i] + guard).Value) + Math.Abs(costs[i] * x[i]);
            return sum;
        }
    }

    private static (string Place, double[] Start) Start(Random random, int n, double size, bool isOnSimplex)
    {
        var corner = random.Next(n);
        var (place, shares) = random.Next(6) switch
        {
            0 => ("a vertex", Vectors.Of(n, i => isOnSimplex && i == corner ? 1.0 : 0)),
            1 => ("a face", Vectors.Of(n, i => i == corner ? 0.0 : 1)),
            2 => ("near the boundary", Vectors.Of(n, i => isOnSimplex && i == corner ? 1 : random.PowerOfTen(-14, 0))),
            _ => ("equal weights", Vectors.Filled(n, 1)),
        };
        var unit = isOnSimplex ? size / shares.Sum() : size;
        return (place, [.. shares.Select(share => unit * share)]);
    }
}

using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Families;

/// <summary>The least sum of d_i x_i^2 with sum x = b. It is b^2 / sum(1 / d_i), and its multiplier is twice that over b.</summary>
internal static class Budgets
{
    public static SweepCase OnPlane(Random random)
    {
        var (risks, budget) = DrawData(random);
        var n = risks.Length;
        var start = random.Chance(0.5) ? Vectors.Filled(n, budget / n) : Vectors.Of(n, i => i == 0 ? budget : 0);
        var set = random.Chance(0.7) ? ProjectedSet.Plane(Vectors.Filled(n, 1), budget) : ProjectedSet.HalfSpace(Vectors.Filled(n, -1), -budget);
        return new("weighted squares", (x, g) => Risk(risks, x, g), set, start, Least(risks, budget));
    }

    /// <summary>Any weight above the multiplier makes the penalty exact.</summary>
    public static SweepCase Penalized(Random random)
    {
        var (risks, budget) = DrawData(random);
        var (n, optimum, excess) = (risks.Length, Least(risks, budget), random.PowerOfTen(0.1, 7));
        var weight = excess * 2 * optimum / budget;
        var set = random.Pick<Region>(
            new Region.Free(),
            new Region.Free(),
            new Region.Orthant(),
            new Region.Box(new double[n], Vectors.Filled(n, budget)),
            new Region.Ball(new double[n], 2 * budget),
            new Region.L1Ball(new double[n], 2 * budget));
        var description = FormattableString.Invariant($"weighted squares, with a penalty of {excess:g2} times the multiplier");
        return new(description, Evaluate, set, Vectors.Filled(n, random.Pick(0, budget / n)), optimum) { Magnitude = _ => weight * budget };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var overrun = -budget;
            foreach (var entry in x)
                overrun += entry;
            g.Fill(Math.CopySign(weight, overrun));
            return Risk(risks, x, g) + (weight * Math.Abs(overrun));
        }
    }

    private static (double[] Risks, double Budget) DrawData(Random random)
    {
        var n = Math.Max(2, random.Dimension());
        var risks = random.Pick(Vectors.Of(n, i => 0.01 * (i + 1)), Vectors.Of(n, _ => random.PowerOfTen(-2, 1)), random.HeavyTailed(n));
        return (risks, random.Chance(0.6) ? 1 : random.PowerOfTen(-2, 4));
    }

    private static double Least(double[] risks, double budget) => budget * budget / risks.Sum(risk => 1 / risk);

    private static double Risk(double[] risks, ReadOnlySpan<double> x, Span<double> g)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            sum += risks[i] * x[i] * x[i];
            g[i] += 2 * risks[i] * x[i];
        }

        return sum;
    }
}

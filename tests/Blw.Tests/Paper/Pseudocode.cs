namespace Blw.Tests.Paper;

/// <summary>
/// The paper's Algorithms 1 to 3, line by line, with projections by nested bisection. It shares no code with the
/// product, and records which call belongs to which trial.
/// </summary>
public sealed class Pseudocode(OracleFunction oracle, Func<double[], double[]> project, int memory, bool isAccelerated, int callLimit)
{
    public List<double[]> Points { get; } = [];

    /// <summary>The call at the center and the pair (mu, Delta) at the end of each outer step.</summary>
    public List<(int Center, double Modulus, double Gap)> Steps { get; } = [];

    /// <summary>For each trial, the call at its center and its own calls.</summary>
    public List<(int Center, List<int> Calls)> Trials { get; } = [];

    public Pseudocode Run(double[] start, double modulus, Func<double[], double[], double> squaredSlope)
    {
        try
        {
            var center = Query(start);
            var gap = 2 * squaredSlope(center.Cut.Slope, start) / modulus;
            while (true)
            {
                Steps.Add((center.Index, modulus, gap));
                gap *= 0.75;
                var (aggregate, improved) = CertifyOrImprove(center, modulus, gap, center.Cut);
                if (improved is not null)
                    (_, improved) = CertifyOrImprove(center, modulus, 0.8 * gap, aggregate);
                if (improved is null)
                    continue;
                center = improved;
                for (aggregate = center.Cut; ((aggregate, improved) = CertifyOrImprove(center, modulus, gap, aggregate)).improved is not null;)
                    (modulus, gap) = (modulus / 2, 2 * gap);
            }
        }
        catch (OperationCanceledException)
        {
            return this;
        }
    }

    private static double[] Mix(double share, double[] x, double[] y) => [.. x.Zip(y, (a, b) => (share * a) + ((1 - share) * b))];

    private Call Query(double[] point)
    {
        if (Points.Count == callLimit)
            throw new OperationCanceledException();
        Points.Add(point);
        Trials.LastOrDefault().Calls?.Add(Points.Count - 1);
        var slope = new double[point.Length];
        var value = oracle(point, slope);
        return new(Points.Count - 1, point, value, new(slope, value - Vectors.Dot(slope, point)));
    }

    private (Affine Aggregate, Call Improved) CertifyOrImprove(Call center, double modulus, double gap, Affine aggregate)
    {
        Trials.Add((center.Index, []));
        var level = center.Value - gap;
        var (x, _) = Project(center.Point, [aggregate], level);
        if (x is null)
            return (aggregate, null);

        var (average, y) = (x, x);
        List<Affine> cuts = isAccelerated ? [] : [Query(x).Cut];
        for (var t = 1; ; t++)
        {
            if (isAccelerated)
                cuts.Add(Query(y).Cut);
            (x, aggregate) = Project(center.Point, [aggregate, .. cuts.TakeLast(memory)], level);
            if (x is null || Math.Pow(Functions.Distance(x, center.Point), 2) >= 2 * gap / modulus)
                return (aggregate, null);

            average = isAccelerated ? Mix(2.0 / (t + 1), x, average) : x;
            y = Mix(2.0 / (t + 2), x, average);
            var call = Query(average);
            if (call.Value < center.Value - (0.8 * gap))
                return (aggregate, call);
            if (!isAccelerated)
                cuts.Add(call.Cut);
        }
    }

    /// <summary>The projection onto the level set and its aggregate, or no point if the level set is empty.</summary>
    private (double[] Point, Affine Aggregate) Project(double[] center, Affine[] minorants, double level)
    {
        var multipliers = new double[minorants.Length];
        var point = Maximize(0);
        var mass = multipliers.Sum();
        if (minorants.Any(minorant => minorant.At(point) > level + 1e-7))
            return (null, minorants[0]);
        return (point, mass == 0 ? minorants[0] : new(Combine(1 / mass), minorants.Zip(multipliers, (minorant, weight) => weight * minorant.Offset).Sum() / mass));

        double[] Combine(double factor)
        {
            var sum = new double[center.Length];
            for (var j = 0; j < minorants.Length; j++)
                Vectors.AddScaled(sum, factor * multipliers[j], minorants[j].Slope);
            return sum;
        }

        // With the later multipliers at their best, the dual's slope in this one falls as it grows.
        double[] Maximize(int j)
        {
            if (j == minorants.Length)
            {
                var moved = Combine(-1);
                Vectors.AddScaled(moved, 1, center);
                return project(moved);
            }

            bool IsTooSmall(double multiplier)
            {
                multipliers[j] = multiplier;
                return minorants[j].At(Maximize(j + 1)) > level;
            }

            if (!IsTooSmall(0))
                return Maximize(j + 1);
            var (low, high) = (0.0, 1.0);
            while (high < 1e5 && IsTooSmall(high))
                (low, high) = (high, 8 * high);
            for (var halving = 0; halving < 40; halving++)
                (low, high) = IsTooSmall((low + high) / 2) ? ((low + high) / 2, high) : (low, (low + high) / 2);
            multipliers[j] = high;
            return Maximize(j + 1);
        }
    }

    private sealed record Affine(double[] Slope, double Offset)
    {
        public double At(double[] x) => Offset + Vectors.Dot(Slope, x);
    }

    private sealed record Call(int Index, double[] Point, double Value, Affine Cut);
}

namespace Blw.Samples;

/// <summary>Splits each job among the machines so that the busiest one finishes first. A job's shares lie on a simplex.</summary>
[BundleLevelProblem(Set = FeasibleSet.Custom)]
internal sealed partial class LoadBalance(double[][] hours)
{
    [CustomSet]
    private readonly ProductOfSimplices shares = new(hours[0].Length);

    public static SolveResult Run()
    {
        const int Jobs = 30, Machines = 6;
        var random = new Random(1);
        var problem = new LoadBalance(Seeded.Matrix(Jobs, Machines, () => 1 + (9 * random.NextDouble())));
        return Display.Solve($"Splitting {Jobs} jobs among {Machines} machines", new(), options => problem.Solve(new double[Jobs * Machines], options));
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var machines = hours[0].Length;
        var (longest, busiest) = (double.NegativeInfinity, 0);
        for (var machine = 0; machine < machines; machine++)
        {
            double load = 0;
            for (var job = 0; job < hours.Length; job++)
                load += hours[job][machine] * x[(job * machines) + machine];
            if (load > longest)
                (longest, busiest) = (load, machine);
        }

        for (var job = 0; job < hours.Length; job++)
            subgradient[(job * machines) + busiest] = hours[job][busiest];
        return longest;
    }
}

/// <summary>Consecutive blocks of variables, each at least 0 and with the sum 1. The projection is all that the solver needs.</summary>
internal readonly struct ProductOfSimplices(int blockLength) : IFeasibleSet
{
    public void Project(Span<double> point)
    {
        Span<double> sorted = stackalloc double[blockLength];
        for (; !point.IsEmpty; point = point[blockLength..])
        {
            point[..blockLength].CopyTo(sorted);
            sorted.Sort();
            var (sum, threshold) = (0.0, double.NegativeInfinity);
            for (var count = 1; count <= blockLength; count++)
                threshold = Math.Max(threshold, ((sum += sorted[^count]) - 1) / count);
            foreach (ref var entry in point[..blockLength])
                entry = Math.Max(0, entry - threshold);
        }
    }
}

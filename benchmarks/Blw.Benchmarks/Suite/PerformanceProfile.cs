namespace Blw.Benchmarks.Suite;

/// <summary>Draws the share of problems that each solver reaches within a factor of the fewest calls (Dolan and Moré, 2002).</summary>
internal static class PerformanceProfile
{
    public static bool Draw(Collection collection)
    {
        // Only where every peer was run can all be compared.
        var solvers = collection.PeerCalls.Where(column => column.Key != "fewest").ToList();
        var problems = collection.Problems.Where(problem => solvers.All(solver => solver.Value.ContainsKey(problem.Name))).ToList();
        solvers.Insert(0, new("Blw", problems.ToDictionary(
            problem => problem.Name,
            problem => Variant.Default.Run(problem, Collection.Limited, stopsWhenReached: true).CallsToReach ?? double.PositiveInfinity)));

        using var chart = new Chart($"Oracle calls on the {problems.Count} unconstrained problems", "Factor on the fewest calls of any solver", "Share of problems reached", logX: true, logY: false);
        foreach (var (name, calls) in solvers)
        {
            var ratios = problems.Select(problem => calls[problem.Name] / solvers.Min(solver => solver.Value[problem.Name])).ToList();
            var factors = Enumerable.Range(0, 401).Select(step => Math.Pow(10, step / 200.0));
            chart.Add(name, factors.Select(factor => (factor, ratios.Count(ratio => ratio <= factor) / (double)ratios.Count))).LineWidth = name == "Blw" ? 4 : 2;
        }

        chart.Save("profile", ScottPlot.Alignment.LowerRight);
        return true;
    }
}

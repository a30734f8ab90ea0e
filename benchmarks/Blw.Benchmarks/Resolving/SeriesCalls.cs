using Blw.Problems.Resolving;

namespace Blw.Benchmarks.Resolving;

/// <summary>Counts the calls of warm solves along seeded series, against cold ones from the same points.</summary>
internal static class SeriesCalls
{
    private const int Seeds = 3;

    /// <summary>A success that is this much worse than the cold solve's value is false, as in the other benchmarks.</summary>
    private const double FalseError = 1e-5;

    public static bool Run() => Run(WarmStart.Same, SeriesCatalog.Branching, mostRatio: 0.5) & Run(WarmStart.Similar, SeriesCatalog.Changing, mostRatio: 0.6);

    private static bool Run(WarmStart warmStart, Func<int, List<Series>> catalog, double mostRatio)
    {
        Table.Begin("Series, and variables", $"Calls a solve, `{warmStart}`", "Cold", "Ratio");
        List<(SolveSummary Warm, SolveResult Cold)> all = [];
        List<double?> ratios = [];
        foreach (var kind in Enumerable.Range(1, Seeds).SelectMany(catalog).GroupBy(series => series.Name))
        {
            var stages = kind.SelectMany(series => series.Run(warmStart)).ToList();
            var (warm, cold) = (stages.Average(stage => stage.Warm.OracleCalls), stages.Average(stage => stage.Cold.OracleCalls));
            Table.Row(kind.Key, warm, cold, warm / cold);
            ratios.Add(warm / cold);
            all.AddRange(stages);
        }

        Console.WriteLine();
        var (successes, claims, over) = (all.Count(stage => IsSuccess(stage.Warm)), all.Count(stage => IsFalse(stage.Warm, stage.Cold)), ratios.Count(ratio => ratio > mostRatio));
        Table.Verdict($"Series with a ratio over {mostRatio}", over, "none", over == 0);
        return Ratios.Judge("Calls over a cold solve's", ratios, mostRatio)
            & Table.Verdict("Successes", successes, $"all {all.Count}", successes == all.Count) & Table.Verdict("False claims", claims, "none", claims == 0);
    }

    private static bool IsSuccess(SolveSummary summary) => summary.Status is SolveStatus.Optimal or SolveStatus.Converged;

    /// <summary>A cold point that exceeds a convex constraint within its tolerance may lie a little under a true bound.</summary>
    private static bool IsFalse(SolveSummary warm, SolveResult cold) =>
        (IsSuccess(warm) && warm.Value - cold.Value > FalseError * Math.Abs(cold.Value)) || warm.Bound - cold.Value > (cold.Violation > 1e-12 ? FalseError : 1e-12) * Math.Abs(cold.Value);
}

using Blw.Benchmarks.Suite;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>Solves each sum with a model for each term and with one model, on one thread.</summary>
internal static class SeparateModels
{
    /// <param name="family">What the sums are, in words.</param>
    /// <param name="problems">The sums.</param>
    /// <param name="target">The share of one model's calls that the separate ones may take.</param>
    /// <param name="runs">The solves of each, of which the fastest counts. The first pays for the JIT.</param>
    public static bool Run(string family, IEnumerable<TermProblem> problems, double target, int runs)
    {
        Table.Begin("Problem", "Terms", "Variables", "Calls to reach", "With one model", "Calls to stop", "With one model", "Time", "With one model", "Status", "Error");
        List<(Attempt Separate, Attempt Joined)> pairs = [];
        foreach (var problem in problems)
        {
            var (separate, joined) = (Measure(problem, isSeparate: true, runs), Measure(problem, isSeparate: false, runs));
            pairs.Add((separate, joined));
            Table.Row(problem.Name, problem.TermCount, problem.Start.Length, separate.CallsToReach, joined.CallsToReach, separate.Result.OracleCalls, joined.Result.OracleCalls,
                separate.Result.Elapsed, joined.Result.Elapsed, separate.Result.Status, separate.Error);
        }

        Console.WriteLine();
        double Ratio(Func<Attempt, double> measure) => pairs.Select(pair => measure(pair.Separate) / measure(pair.Joined)).GeometricMean();
        var (toReach, toStop, time) = (Ratio(attempt => attempt.CallsToReach ?? Collection.CallLimit), Ratio(attempt => attempt.Result.OracleCalls), Ratio(attempt => attempt.Result.Elapsed.Ticks));
        var successes = pairs.Count(pair => pair.Separate.ClaimsSuccess);
        if (runs > 1)
            Table.Verdict($"Time over one model's on {family}, geometric mean", time, "at most 1", time <= 1);
        return Table.Verdict($"Calls to reach over one model's on {family}, geometric mean", toReach, $"at most {target}", toReach <= target)
            & Table.Verdict("The same for the calls to stop", toStop, $"at most {target}", toStop <= target)
            & Table.Verdict("Successes", successes, $"all {pairs.Count}", successes == pairs.Count)
            & CallSuite.IsHonest([.. pairs.SelectMany(pair => new[] { pair.Separate, pair.Joined })]);
    }

    private static Attempt Measure(TermProblem problem, bool isSeparate, int runs) =>
        Enumerable.Range(0, runs).Select(_ => TermSolver.Run(problem, isSeparate, Collection.Limited with { MaxDegreeOfParallelism = 1 })).MinBy(attempt => attempt.Result.Elapsed)!;
}

using Blw.Benchmarks.Suite;
using Blw.Problems.Everyday;

namespace Blw.Benchmarks.Everyday;

/// <summary>Counts the default's calls on everyday problems, beside those of a quasi-Newton method.</summary>
internal static class EverydayCalls
{
    private const int MostForKinkedL1 = 150;

    public static bool AgainstRecorded(List<EverydayProblem> problems)
    {
        var counts = Tabulate(problems, "L-BFGS-B", problem => problem.LbfgsbCalls);
        var kinked = counts.Single(count => count.Attempt.Problem.Name == "l1_median").Reach;
        return AreSolved(counts)
            & Ratios.Judge("Smooth, calls over L-BFGS-B's", RatiosOf(counts, hasL1: false), mean: 0.8, largest: 1.5)
            & Ratios.Judge("With an L1 term, calls over L-BFGS-B's", RatiosOf(counts, hasL1: true), mean: 0.6)
            & Table.Verdict("Calls on l1_median", kinked, $"at most {MostForKinkedL1}", kinked <= MostForKinkedL1)
            & StopSoon(counts) & AreSparse(counts);
    }

    /// <summary>The targets were not set for these problems, so only a miss or a false claim fails the run.</summary>
    public static bool AgainstMathNet(List<EverydayProblem> problems)
    {
        var counts = Tabulate(problems, "Math.NET", problem => QuasiNewton.Takes(problem) ? QuasiNewton.Reach(problem)?.Calls ?? (object)"Missed" : null);
        Ratios.Print("Smooth, calls over Math.NET's", RatiosOf(counts, hasL1: false));
        Ratios.Print("With an L1 term, calls over Math.NET's", RatiosOf(counts, hasL1: true));
        StopSoon(counts);
        AreSparse(counts);
        return AreSolved(counts);
    }

    public static bool IsHonest(IEnumerable<EverydayAttempt> attempts)
    {
        var claims = attempts.Select(attempt => attempt.FalseClaim).OfType<string>().ToList();
        claims.ForEach(Console.WriteLine);
        return Table.Verdict("False claims", claims.Count, "none", claims.Count == 0);
    }

    private static List<Count> Tabulate(List<EverydayProblem> problems, string peer, Func<EverydayProblem, object?> callsOfPeer)
    {
        Table.Begin("Problem", "Variables", peer, "Calls to reach", "Ratio", "Calls to stop", "Status", "Error", "Nonzeros", "Of the minimizer");
        List<Count> counts = [];
        foreach (var problem in problems)
        {
            var (attempt, calls) = (EverydayAttempt.Of(problem, Collection.Limited), callsOfPeer(problem));
            counts.Add(new(attempt, calls as int?));
            Table.Row(problem.Name, problem.Dimension, calls, attempt.CallsToReach, counts[^1].Ratio, attempt.Result.OracleCalls, attempt.Result.Status,
                attempt.Error, problem.Nonzeros is null ? null : attempt.Nonzeros, problem.Nonzeros);
        }

        Console.WriteLine();
        return counts;
    }

    private static IEnumerable<double?> RatiosOf(List<Count> counts, bool hasL1) => counts.Where(count => (count.Attempt.Problem.L1Weight > 0) == hasL1).Select(count => count.Ratio);

    private static bool AreSolved(List<Count> counts)
    {
        var solved = counts.Count(count => count.Attempt is { CallsToReach: not null, ClaimsSuccess: true });
        return Table.Verdict("Reached, and stopped with success", solved, $"all {counts.Count}", solved == counts.Count) & IsHonest(counts.Select(count => count.Attempt));
    }

    private static bool StopSoon(List<Count> counts) =>
        Ratios.Judge("Calls to stop over calls to reach", counts.Select(count => (double?)count.Attempt.Result.OracleCalls / count.Reach), mean: 2.5, largest: 5);

    private static bool AreSparse(List<Count> counts)
    {
        var error = counts.Select(count => count.Attempt).Where(attempt => attempt.Problem.Nonzeros is not null).Max(attempt => Math.Abs(((double)attempt.Nonzeros / attempt.Problem.Nonzeros!.Value) - 1));
        return Table.Verdict("Largest relative error in the number of nonzeros", error, "at most 0.1", error <= 0.1);
    }

    private sealed record Count(EverydayAttempt Attempt, int? Peer)
    {
        public int Reach => Attempt.CallsToReach ?? Collection.CallLimit;

        public double? Ratio => (double)Reach / Peer;
    }
}

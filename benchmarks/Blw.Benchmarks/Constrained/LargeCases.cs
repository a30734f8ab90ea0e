using System.Diagnostics;
using Blw.Benchmarks.Peers;
using Blw.Benchmarks.Suite;
using Blw.Problems.Constrained;
using Blw.Problems.Constrained.Seeded;

namespace Blw.Benchmarks.Constrained;

/// <summary>Times problems with many scenarios, many rows or many variables. Only a wrong answer fails the run.</summary>
internal static class LargeCases
{
    /// <summary>The first run pays for the JIT.</summary>
    private const int Runs = 3;

    private const int PeerSeconds = 120;

    /// <summary>Ten times the variables may cost this many times as much and still count as linear, since they leave the caches.</summary>
    private const double LinearGrowth = 20;

    public static bool Run() => ManyVariables() & ManyRows() & Cvar();

    private static bool Cvar()
    {
        var model = new MinimumCvar();
        var program = model.ToLinearProgram();
        var (ours, glop, pdlp) = (Measure(model.ToProblem(double.NaN)), LinearPeer.Solve(program, "GLOP", PeerSeconds), LinearPeer.Solve(program, "PDLP", PeerSeconds));
        var attempt = ours.Attempt with { Problem = ShadowPrices.WithAnswerOf(ours.Attempt.Problem, glop) };
        Table.Begin("Problem", "Status", "Calls", "Error", "Time", "Own time", "GLOP", "PDLP");
        Table.Row(attempt.Problem.Name, attempt.Result.Status, attempt.Result.OracleCalls, attempt.Error, ours.Time, ours.Own, glop.Time, double.IsNaN(pdlp.Value) ? $"over {PeerSeconds} s" : pdlp.Time);
        Console.WriteLine();
        var speedUp = Math.Min(glop.Time / ours.Time, pdlp.Time / ours.Time);
        Table.Verdict("Speed-up on the faster of GLOP and PDLP", speedUp, "at least 10", speedUp >= 10);
        return AreSolved([attempt]) & ShadowPrices.Agree("GLOP's duals", [attempt]);
    }

    private static bool ManyRows()
    {
        Table.Begin("Problem", "Status", "Calls", "Error", "Own time", "GLOP");
        List<Timing> timings = [];
        foreach (var problem in new[] { LargeProblems.ManyRows(isLinear: true), LargeProblems.ManyRows(isLinear: false) })
        {
            var ours = Measure(problem);
            timings.Add(ours);
            var glop = problem.LinearForm is null ? default : LinearPeer.Solve(problem.LinearForm(), "GLOP", PeerSeconds);
            Table.Row(problem.Name, ours.Attempt.Result.Status, ours.Attempt.Result.OracleCalls, ours.Attempt.Error, ours.Own, problem.LinearForm is null ? null : double.IsNaN(glop.Value) ? "gave up" : glop.Time);
        }

        Console.WriteLine();
        var longest = timings.Max(timing => timing.Own);
        Table.Verdict("Longest own time", longest, "under 2 s", longest.TotalSeconds < 2);
        return AreSolved([.. timings.Select(timing => timing.Attempt)]);
    }

    private static bool ManyVariables()
    {
        Table.Begin("Problem", "Status", "Calls", "Error", "Own time a call", "Allocated, MB");
        List<(Timing Small, Timing Large)> pairs = [];
        foreach (var hasBounds in new[] { false, true })
        {
            pairs.Add((Measure(LargeProblems.ManyVariables(hasBounds, 100_000 / 10)), Measure(LargeProblems.ManyVariables(hasBounds, 100_000))));
            foreach (var (attempt, _, own, bytes) in new[] { pairs[^1].Small, pairs[^1].Large })
                Table.Row(attempt.Problem.Name, attempt.Result.Status, attempt.Result.OracleCalls, attempt.Error, own / attempt.Result.OracleCalls, bytes / 1e6);
        }

        Console.WriteLine();
        var (time, memory) = (pairs.Max(pair => pair.Large.OwnPerCall / pair.Small.OwnPerCall), pairs.Max(pair => (double)pair.Large.Bytes / pair.Small.Bytes));
        Table.Verdict("Growth of the time a call, for 10 times the variables", time, $"at most {LinearGrowth}", time <= LinearGrowth);
        return Table.Verdict("Growth of the memory", memory, "at most 10", memory <= 10) & AreSolved([.. pairs.SelectMany(pair => new[] { pair.Small.Attempt, pair.Large.Attempt })]);
    }

    private static bool AreSolved(List<ConstrainedAttempt> attempts) =>
        Table.Verdict("Successes", attempts.Count(attempt => attempt.ClaimsSuccess), $"all {attempts.Count}", attempts.All(attempt => attempt.ClaimsSuccess)) & ConstrainedCalls.IsHonest(attempts);

    /// <summary>The fastest of a few solves, each with the reading of the rows and the allocation of its workspace.</summary>
    private static Timing Measure(ConstrainedProblem problem) => Enumerable.Range(0, Runs).Select(_ =>
    {
        var inOracle = TimeSpan.Zero;
        double Timed(ReadOnlySpan<double> x, Span<double> g)
        {
            var called = Stopwatch.GetTimestamp();
            var value = problem.Oracle(x, g);
            inOracle += Stopwatch.GetElapsedTime(called);
            return value;
        }

        var solver = ConstrainedSolver.For(problem with { Oracle = Timed }, isWatched: false);
        var (started, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        var result = solver.Run(Collection.Limited);
        var time = Stopwatch.GetElapsedTime(started);
        return new Timing(new(problem, result, null, problem.LinearViolationAt(result.Point)), time, time - inOracle, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }).OrderBy(timing => timing.Time).First();

    private sealed record Timing(ConstrainedAttempt Attempt, TimeSpan Time, TimeSpan Own, long Bytes)
    {
        public TimeSpan OwnPerCall => Own / Attempt.Result.OracleCalls;
    }
}

using Blw.Benchmarks.Constrained;
using Blw.Benchmarks.Peers;
using Blw.Benchmarks.Suite;
using Blw.Problems.Constrained;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>The outside two-stage programs, against the rounds of three classic methods and against one large linear program.</summary>
internal static class TwoStageRounds
{
    private const int ManyScenarios = 1000;

    private const int PeerSeconds = 300;

    public static bool Run(IEnumerable<TwoStageProgram> programs)
    {
        Table.Begin("Program", "Variables", "Scenarios", "Fewest of the peers", "Rounds to reach", "Rounds to stop", "Status", "Error", "Time");
        List<(ConstrainedAttempt Attempt, double Fewest)> runs = [];
        foreach (var program in programs)
        {
            var (attempt, fewest) = (FirstStage.Run(program, Collection.Limited), program.Reference!.FewestRounds);
            runs.Add((attempt, fewest));
            Table.Row(program.Name, program.Start.Length, program.Scenarios.Length, fewest, attempt.CallsToReach, attempt.Result.OracleCalls, attempt.Result.Status, attempt.Error, attempt.Result.Elapsed);
        }

        Console.WriteLine();
        var solved = runs.Count(run => run.Attempt is { CallsToReach: not null, ClaimsSuccess: true });
        var ratio = runs.Select(run => (run.Attempt.CallsToReach ?? Collection.CallLimit) / run.Fewest).GeometricMean();
        return Table.Verdict("Reached, and stopped with success", solved, $"all {runs.Count}", solved == runs.Count)
            & Table.Verdict("Rounds over the fewest, geometric mean", ratio, "at most 1", ratio <= 1)
            & ConstrainedCalls.IsHonest([.. runs.Select(run => run.Attempt)]);
    }

    /// <summary>Both sides run on one thread, and neither is charged for building its linear programs. Only a wrong answer fails the run.</summary>
    public static bool RaceExtensiveForm(TwoStageProgram source)
    {
        var program = source.Resampled(ManyScenarios);
        Table.Begin("Program", "Status", "Rounds", "Error", "Time", "GLOP on the extensive form");
        var ours = FirstStage.Run(program, Collection.Limited with { MaxDegreeOfParallelism = 1 });
        var glop = LinearPeer.Solve(program.ExtensiveForm(), "GLOP", PeerSeconds);
        var (attempt, hasAnswer) = (ours with { Problem = ours.Problem with { Optimum = glop.Value } }, !double.IsNaN(glop.Value));
        Table.Row(program.Name, ours.Result.Status, ours.Result.OracleCalls, hasAnswer ? attempt.Error : null, ours.Result.Elapsed, hasAnswer ? glop.Time : $"no answer after {glop.Time.TotalSeconds:0} s");
        Console.WriteLine();
        var speedUp = glop.Time / ours.Result.Elapsed;
        Table.Verdict(hasAnswer ? "Speed-up on GLOP" : "Speed-up on GLOP's unfinished run, with no value to check ours against", speedUp, "above 1", speedUp > 1);
        return Table.Verdict("Status", ours.Result.Status, "a success", ours.ClaimsSuccess) & (!hasAnswer || ConstrainedCalls.IsHonest([attempt]));
    }
}

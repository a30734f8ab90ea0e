using System.Diagnostics;
using Blw.Benchmarks.Suite;

namespace Blw.Benchmarks.Peers;

/// <summary>Times the default solver against its peers, in one process and on the same oracles.</summary>
internal static class PeerRace
{
    public static bool Run(Collection collection)
    {
        RaceMathNet(collection.Problems);
        RaceOnQuadratics();
        var game = MatrixGame.Random(512, seed: 1);
        RaceLinearPeers([game.AsProblem(LinearPeer.Solve(game.Program(), "GLOP").Value), .. collection.Problems.Where(problem => problem.LinearForm is not null)]);
        return true;
    }

    /// <summary>The best of the runs that fit in half a second, by which time the JIT has settled, or of three if they are quick enough.</summary>
    private static TimeSpan Fastest(Func<TimeSpan?> run)
    {
        var (started, best) = (Stopwatch.GetTimestamp(), TimeSpan.MaxValue);
        for (var runs = 0; Stopwatch.GetElapsedTime(started).TotalSeconds < (runs < 3 ? 3 : 0.5); runs++)
            best = run() is { } time && time < best ? time : best;
        return best;
    }

    private static TimeSpan TimeToReach(Problem problem) => Fastest(() => Variant.Default.Run(problem, Collection.Limited, stopsWhenReached: true).TimeToReach);

    private static void RaceMathNet(List<Problem> problems)
    {
        Table.Begin("Problem", "Math.NET's best", "Its calls", "Its time", "Our time", "Speed-up");
        List<double> speedUps = [];
        foreach (var problem in problems)
        {
            var finishers = MathNetPeer.All.Where(peer => peer.Supports(problem.Domain))
                .Select(peer => (Peer: peer, peer.Reach(problem, Collection.CallLimit)?.Calls)).Where(run => run.Calls is not null)
                .Select(run => (run.Peer.Name, run.Calls, Time: Fastest(() => run.Peer.Reach(problem, Collection.CallLimit)?.Time))).ToList();
            if (finishers.Count == 0)
                continue;
            var (best, ours) = (finishers.MinBy(run => run.Time), TimeToReach(problem));
            speedUps.Add(best.Time / ours);
            Table.Row(problem.Name, best.Name, best.Calls, best.Time, ours, speedUps[^1]);
        }

        Console.WriteLine($"\nMath.NET reaches {speedUps.Count} of {problems.Count}.");
        Table.Verdict("Speed-up, geometric mean", speedUps.GeometricMean(), "at least 2", speedUps.GeometricMean() >= 2);
    }

    private static void RaceOnQuadratics()
    {
        Table.Begin("Problem", "Solver", "Calls", "Time");
        var boxed = Synthetic.RotatedQuadratic(50, 1e6, seed: 1) with { Name = "rotated_quadratic_50_on_orthant", Domain = Domain.Orthant };
        foreach (var problem in new[] { Synthetic.RotatedQuadratic(50, 1e6, seed: 1), Synthetic.RotatedQuadratic(1000, 1e6, seed: 1), boxed.Shifted(2) })
        {
            Table.Row(problem.Name, "Blw", Variant.Default.Run(problem, Collection.Limited, stopsWhenReached: true).CallsToReach, TimeToReach(problem));
            foreach (var peer in MathNetPeer.All.Where(peer => peer.Supports(problem.Domain)))
            {
                var calls = peer.Reach(problem, Collection.CallLimit)?.Calls;
                Table.Row(problem.Name, peer.Name, calls, calls is null ? null : Fastest(() => peer.Reach(problem, Collection.CallLimit)?.Time));
            }
        }
    }

    /// <summary>The linear solvers run to their own end, so ours does too.</summary>
    private static void RaceLinearPeers(List<Problem> problems)
    {
        Table.Begin("Problem", "Blw, to its own stop", "GLOP", "PDLP", "Speed-up on GLOP");
        foreach (var problem in problems)
        {
            var program = problem.LinearForm!();
            TimeSpan? Time(string solver) => Fastest(() => LinearPeer.Solve(program, solver) is { Value: not double.NaN } run ? run.Time : null) is var time && time < TimeSpan.MaxValue ? time : null;
            var ours = Fastest(() => Variant.Default.Run(problem, Collection.Limited) is { ClaimsSuccess: true } attempt ? attempt.Result.Elapsed : null);
            var glop = Time("GLOP");
            Table.Row(problem.Name, ours, glop, Time("PDLP"), glop / ours);
        }
    }
}

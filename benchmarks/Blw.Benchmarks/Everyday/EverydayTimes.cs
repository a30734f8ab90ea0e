using Blw.Benchmarks.Suite;
using Blw.Problems.Everyday;

namespace Blw.Benchmarks.Everyday;

/// <summary>Times the default against one cut and against Math.NET's L-BFGS. Only a false claim fails the run.</summary>
internal static class EverydayTimes
{
    private const int LeastDimension = 1000;

    /// <summary>The solvers take turns, so that a busy spell falls on all alike.</summary>
    private const int Turns = 3;

    private static readonly SolveOptions Limited = Collection.Limited with { TimeLimit = TimeSpan.FromSeconds(10) };

    public static bool Run(List<EverydayProblem> problems)
    {
        Table.Begin("Problem", "Variables", "Time to stop", "With `Memory = 1`", "Ratio", "Time to reach", "Math.NET's L-BFGS", "Speed-up");
        var races = problems.Where(problem => problem.Dimension >= LeastDimension).Select(Race).ToList();
        Console.WriteLine();
        Ratios.Judge("Time to stop over that of one cut", races.Select(race => race.Ratio), mean: 1.5, largest: 3);
        var speedUps = races.Select(race => race.SpeedUp).OfType<double>().DefaultIfEmpty(double.NaN).ToList();
        Table.Verdict($"Speed-up on Math.NET's L-BFGS, geometric mean of {speedUps.Count}", speedUps.GeometricMean(), "at least 3", speedUps.GeometricMean() >= 3);
        return EverydayCalls.IsHonest(races.SelectMany(race => race.Attempts));
    }

    private static (double? Ratio, double? SpeedUp, EverydayAttempt[] Attempts) Race(EverydayProblem problem)
    {
        List<EverydayAttempt> ours = [], oneCut = [];
        List<TimeSpan?> peer = [];
        for (var turn = 0; turn < Turns; turn++)
        {
            ours.Add(EverydayAttempt.Of(problem, Collection.Limited));
            if (oneCut.All(attempt => attempt.ClaimsSuccess))
                oneCut.Add(EverydayAttempt.Of(problem, Limited, hasOneCut: true));
            if (QuasiNewton.IsLimitedMemory(problem) && peer.All(time => time is not null))
                peer.Add(QuasiNewton.Reach(problem)?.Time);
        }

        // Where the other does not finish there is no ratio, since any stand-in for its time would flatter the mean.
        var (stop, reach) = (ours.Min(attempt => attempt.Result.Elapsed), ours.Min(attempt => attempt.TimeToReach));
        var otherStop = oneCut.Min(attempt => attempt.ClaimsSuccess ? attempt.Result.Elapsed : (TimeSpan?)null);
        var (ratio, speedUp) = (stop / otherStop, peer.Min() / (reach ?? TimeSpan.MaxValue));
        Table.Row(problem.Name, problem.Dimension, stop, otherStop ?? (object)oneCut[0].Result.Status, ratio, reach, peer is [null] ? "Missed" : peer.Min(), speedUp);
        return (ratio, speedUp, [ours[0], oneCut[0]]);
    }
}

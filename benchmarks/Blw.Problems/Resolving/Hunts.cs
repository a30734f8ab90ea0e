using Blw.Problems.Constrained;
using Blw.Problems.Constrained.Seeded;
using Blw.Problems.Solvers;
using Blw.Problems.Sweep;
using Blw.Problems.Sweep.Solvers;

namespace Blw.Problems.Resolving;

/// <summary>Warm starts on seeded problems with known optima, in search of a false claim.</summary>
public static class Hunts
{
    private const int MostCalls = 3000;

    /// <summary>A problem of the sweep in slices of 1 to 30 calls, every other one through checkpoints.</summary>
    public static Judgement InSlices(int seed, Variant variant)
    {
        var (problem, random) = (SweepCase.Draw(seed), Draws.From(seed));
        double[] point = [.. problem.Start];
        var (last, _) = Slices.Solve(problem.Tagged(variant), point, random.Pick(1, 2, 7, 30), MostCalls, throughCheckpoints: random.Chance(0.5));
        return new(problem, new(last, point, []));
    }

    /// <summary>A problem with constraints, on a solver that has just had another.</summary>
    /// <param name="seed">The seed.</param>
    /// <param name="warmStart">What the solver is told.</param>
    /// <param name="sharesFunction">Whether the other had the same function.</param>
    /// <param name="sharesLimits">Whether it had the same bounds and constraints.</param>
    public static ConstrainedAttempt AfterAnother(int seed, WarmStart warmStart, bool sharesFunction, bool sharesLimits)
    {
        var (problem, random) = (KktProblems.Draw(seed), Draws.From(seed));
        var other = KktProblems.Draw(seed + 1_000_000, (ObjectiveKind)random.Next(3), random.Chance(0.5) ? (ConstraintKind)(seed / 3 % 6) : (ConstraintKind)random.Next(6), problem.Dimension);
        var changeable = new ChangeableInBox(problem.Dimension);
        var solver = new KeptSolver(changeable, problem.Dimension);
        double[] point = [.. other.Start];
        changeable.Become((sharesFunction ? problem : other).Oracle, sharesLimits ? problem : other);
        solver.Solve(point, new() { MaxOracleCalls = random.Pick(2, 10, 300) });

        // A solve that was unbounded leaves no sensible start.
        if (random.Chance(0.3) || Vectors.Dot(point, point) > 1e12)
            problem.Start.CopyTo(point, 0);
        changeable.Become(problem.Oracle, problem);
        var summary = solver.Solve(point, new() { WarmStart = warmStart, MaxOracleCalls = MostCalls });
        return new(problem, new(summary, point, []), null, problem.LinearViolationAt(point));
    }
}

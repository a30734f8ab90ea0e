using Blw.Problems.Resolving;

namespace Blw.Tests.Resolving;

/// <summary>Gives a solver of the grid a function whose minimum on its set is 1.</summary>
internal static class Planted
{
    public const int N = 6;

    public static SolveOptions Same { get; } = new() { WarmStart = WarmStart.Same, MaxOracleCalls = 5000 };

    public static double[] Start => Vectors.Of(N, j => 0.3 * Math.Cos(j));

    public static double[] Target(double phase = 0) => Vectors.Of(N, j => 0.4 + (2 * Math.Sin(phase + (2 * j))));

    /// <summary>
    /// A bowl around the projection of a target, tilted along the set's normal there. A solver with the default memory
    /// gets a kink there too.
    /// </summary>
    public static Harness On(string solver, double phase = 0)
    {
        var harness = Harness.Create(solver, null);
        var (target, kink) = (Target(phase), harness.Tag.Memory is 1 or 2 ? 0 : 0.3);
        var minimizer = harness.NaiveProjection(target);
        harness.Function = Functions.Separable((x, j) =>
        {
            var (offset, weight, tilt) = (x - minimizer[j], 1 + (2.0 * j), minimizer[j] - target[j]);
            return ((1.0 / N) + (offset * (tilt + (weight * offset / 2))) + (kink * Math.Abs(offset)), tilt + (weight * offset) + (kink * Math.Sign(offset)));
        });
        return harness;
    }

    /// <summary>Solves from a copy of the start.</summary>
    public static SolveResult From(this KeptSolver solver, double[] start, SolveOptions options, CancellationToken cancellationToken = default)
    {
        double[] point = [.. start];
        return new(solver.Solve(point, options, cancellationToken), point, []);
    }

    public static byte[] Saved(this KeptSolver solver)
    {
        using var stream = new MemoryStream();
        solver.Save(stream);
        return stream.ToArray();
    }

    public static KeptSolver Loading(this KeptSolver solver, byte[] file)
    {
        using var stream = new MemoryStream(file);
        solver.Load(stream);
        return solver;
    }

    /// <summary>A solver that a budget has stopped.</summary>
    public static KeptSolver Paused(object problem, int calls = 8)
    {
        var solver = new KeptSolver(problem, N);
        Assert.Equal(SolveStatus.OracleCallLimit, solver.From(Start, new() { MaxOracleCalls = calls }).Status);
        return solver;
    }
}

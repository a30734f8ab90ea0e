using System.Diagnostics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Blw.Benchmarks.Peers;

/// <summary>One of Math.NET's quasi-Newton methods, with tolerances too tight to stop it early.</summary>
internal sealed record MathNetPeer(string Name, Func<Domain, bool> Supports, Action<IObjectiveFunction, Problem> Minimize)
{
    private const double Tight = 1e-15;
    private const int Iterations = 1_000_000;

    /// <summary>As for the peers of the collection, a run that takes longer has missed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static MathNetPeer LimitedMemory { get; } = new("L-BFGS", domain => domain == Domain.Free, (objective, problem) =>
        new LimitedMemoryBfgsMinimizer(Tight, Tight, Tight, memory: 10, Iterations).FindMinimum(objective, Dense(problem.Start)));

    public static IReadOnlyList<MathNetPeer> All { get; } =
    [
        new("BFGS", domain => domain == Domain.Free, (objective, problem) =>
            new BfgsMinimizer(Tight, Tight, Tight, Iterations).FindMinimum(objective, Dense(problem.Start))),
        new("BFGS-B", domain => domain != Domain.Simplex, (objective, problem) =>
            new BfgsBMinimizer(Tight, Tight, Tight, Iterations).FindMinimum(
                objective,
                Dense(Vectors.Filled(problem.Dimension, problem.Domain == Domain.Orthant ? 0 : -1e10)),
                Dense(Vectors.Filled(problem.Dimension, 1e10)),
                Dense(problem.Start))),
        LimitedMemory,
    ];

    /// <summary>The calls and the time until a value reaches the optimum, or null for a miss.</summary>
    public (int Calls, TimeSpan Time)? Reach(Problem problem, int callLimit)
    {
        var minimized = problem.Maximize ? problem.Negated() : problem;
        using var watch = new Watch(minimized, cancelsWhenReached: true);
        var started = Stopwatch.GetTimestamp();
        var objective = ObjectiveFunction.Gradient(x =>
        {
            if (watch.Token.IsCancellationRequested || watch.Calls >= callLimit || Stopwatch.GetElapsedTime(started) > Patience)
                throw new OperationCanceledException();
            var gradient = new double[x.Count];
            return (watch.Evaluate(x.AsArray(), gradient), Vector<double>.Build.Dense(gradient));
        });
        try
        {
            Minimize(objective, minimized);
        }
        catch (Exception exception) when (exception is OperationCanceledException or OptimizationException or ArgumentException or ArithmeticException or IndexOutOfRangeException)
        {
            // A failed line search ends the peer's run; what it reached before that still counts.
        }

        return watch.CallsToReach is { } calls ? (calls, watch.TimeToReach!.Value) : null;
    }

    private static Vector<double> Dense(double[] entries) => Vector<double>.Build.DenseOfArray(entries);
}

using System.Diagnostics;
using Blw.Problems.Solvers;
using static Blw.FeasibleSet;

namespace Blw.Problems.Everyday;

/// <summary>Gives an everyday problem to the tagged classes below, and notes the call that reaches it.</summary>
public abstract class EverydaySolver(EverydayProblem problem)
{
    private long started;
    private int calls;

    public int? CallsToReach { get; private set; }

    public TimeSpan? TimeToReach { get; private set; }

    protected EverydayProblem Problem => problem;

    [LowerBounds]
    protected double[] Lower { get; } = problem.Lower ?? Vectors.Filled(problem.Dimension, double.NegativeInfinity);

    [UpperBounds]
    protected double[] Upper { get; } = problem.Upper ?? Vectors.Filled(problem.Dimension, double.PositiveInfinity);

    /// <summary>The default solver for a problem, or that with one cut.</summary>
    public static EverydaySolver For(EverydayProblem problem, bool hasOneCut = false) => (problem.Lower ?? problem.Upper, problem.L1Weight > 0, hasOneCut) switch
    {
        (null, true, false) => new EverydaySparse(problem),
        (null, true, true) => new EverydaySparseOneCut(problem),
        (_, true, false) => new EverydaySparseInBox(problem),
        (_, true, true) => new EverydaySparseInBoxOneCut(problem),
        (null, _, false) => new EverydayFree(problem),
        (null, _, true) => new EverydayFreeOneCut(problem),
        (_, _, false) => new EverydayInBox(problem),
        _ => new EverydayInBoxOneCut(problem),
    };

    public SolveResult Run(SolveOptions? options = null)
    {
        (started, calls, CallsToReach, TimeToReach) = (Stopwatch.GetTimestamp(), 0, null, null);
        return ((ISolvable)this).Solve(problem.Start, options);
    }

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var value = problem.Oracle(x, subgradient);
        calls++;
        if (CallsToReach is null && problem.IsReachedBy(value + (problem.L1Weight > 0 ? problem.L1Weight * System.Numerics.Tensors.TensorPrimitives.SumOfMagnitudes(x) : 0)))
            (CallsToReach, TimeToReach) = (calls, Stopwatch.GetElapsedTime(started));
        return value;
    }
}

[BundleLevelProblem]
public sealed partial class EverydayFree(EverydayProblem problem) : EverydaySolver(problem), ISolvable;

[BundleLevelProblem(Memory = 1)]
public sealed partial class EverydayFreeOneCut(EverydayProblem problem) : EverydaySolver(problem), ISolvable;

[BundleLevelProblem(Set = Box)]
public sealed partial class EverydayInBox(EverydayProblem problem) : EverydaySolver(problem), ISolvable;

[BundleLevelProblem(Set = Box, Memory = 1)]
public sealed partial class EverydayInBoxOneCut(EverydayProblem problem) : EverydaySolver(problem), ISolvable;

/// <summary>The same, with the L1 term.</summary>
public abstract class EverydayPenalized(EverydayProblem problem) : EverydaySolver(problem)
{
    [L1Penalty]
    protected double Weight => Problem.L1Weight;
}

[BundleLevelProblem]
public sealed partial class EverydaySparse(EverydayProblem problem) : EverydayPenalized(problem), ISolvable;

[BundleLevelProblem(Memory = 1)]
public sealed partial class EverydaySparseOneCut(EverydayProblem problem) : EverydayPenalized(problem), ISolvable;

[BundleLevelProblem(Set = Box)]
public sealed partial class EverydaySparseInBox(EverydayProblem problem) : EverydayPenalized(problem), ISolvable;

[BundleLevelProblem(Set = Box, Memory = 1)]
public sealed partial class EverydaySparseInBoxOneCut(EverydayProblem problem) : EverydayPenalized(problem), ISolvable;

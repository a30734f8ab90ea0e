using static Blw.FeasibleSet;
using static Blw.SolverMethod;

namespace Blw.Released.Tests;

/// <summary>1 + sum (x - 0.25)^2 + |x - 0.25|. Its minimizer in four variables lies in every set below.</summary>
public abstract class Kinked
{
    public static double Term(int i, ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var offset = x[i] - 0.25;
        subgradient[i] = (2 * offset) + (offset < 0 ? -1 : 1);
        return 0.25 + (offset * offset) + Math.Abs(offset);
    }

    [Oracle]
    protected static double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
            sum += Term(i, x, subgradient);
        return sum;
    }
}

[BundleLevelProblem]
public partial class FreeDefault : Kinked;

[BundleLevelProblem(Set = Simplex, Dimension = 4)]
public partial class SimplexOnStack : Kinked;

[BundleLevelProblem(Set = Simplex, Memory = 1)]
public partial class SimplexOneCut : Kinked;

[BundleLevelProblem(Method = Basic, Memory = 1)]
public partial class FreeBasicOneCut : Kinked;

[BundleLevelProblem(Set = Ball, Method = Accelerated, Memory = 5)]
public partial class BallAccelerated : Kinked;

[BundleLevelProblem(Set = Box, Method = Accelerated, Memory = 1)]
public partial class BoxAcceleratedOneCut : Kinked
{
    [LowerBounds]
    private readonly double[] lower = [0, -1, 0, -1];

    [UpperBounds]
    private const double Upper = 1;

    [Objective]
    private static double Value(ReadOnlySpan<double> x) => Evaluate(x, stackalloc double[x.Length]);
}

[BundleLevelProblem(Set = Custom, Memory = 1)]
public partial class CustomOneCut : Kinked
{
    [CustomSet]
    private static Cube Set => default;

    private readonly struct Cube : IFeasibleSet
    {
        public void Project(Span<double> point)
        {
            foreach (ref var entry in point)
                entry = Math.Clamp(entry, 0, 1);
        }
    }
}

[BundleLevelProblem(Set = NonNegative, Maximize = true)]
public partial class SumWithPrimal
{
    [TermCount]
    private const int Terms = 4;

    [Primal]
    private const int Length = 1;

    [Oracle]
    private static double Evaluate(int term, ReadOnlySpan<double> x, Span<double> subgradient, Span<double> primal)
    {
        var value = Kinked.Term(term, x, subgradient);
        (subgradient[term], primal[0]) = (-subgradient[term], term);
        return -value;
    }
}

[BundleLevelProblem(Set = L1Ball)]
public partial class AsynchronousSum
{
    [TermCount]
    private const int Terms = 4;

    [Radius]
    private const double Radius = 2;

    [Oracle]
    private static async ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> subgradient, CancellationToken token)
    {
        await Task.Yield();
        token.ThrowIfCancellationRequested();
        return Kinked.Term(term, x.Span, subgradient.Span);
    }
}

using Blw.Problems.Decomposition;

namespace Blw.Tests.Decomposition;

/// <summary>A sum whose primal solution is a 1 for each term, then the slope of the sum's cut, then that cut's value at 0.</summary>
public abstract class MarkedSum(TermProblem problem)
{
    public Action<int> OnTerm { get; init; }

    [TermCount(Separate = true)]
    protected int Count => problem.TermCount;

    [Primal]
    protected int PrimalLength => Count + problem.Start.Length + 1;

    protected double Term(int term, ReadOnlySpan<double> x, Span<double> g, Span<double> primal)
    {
        OnTerm?.Invoke(term);
        var value = problem.Term(term, x, g);
        g.CopyTo(primal[Count..]);
        (primal[term], primal[^1]) = (1, value - Vectors.Dot(g, x));
        return value;
    }
}

[BundleLevelProblem]
public sealed partial class SyncMarkedSum(TermProblem problem) : MarkedSum(problem)
{
    [Oracle]
    private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g, Span<double> primal) => Term(term, x, g, primal);
}

[BundleLevelProblem]
public sealed partial class AsyncMarkedSum(TermProblem problem) : MarkedSum(problem)
{
    [Oracle]
    private async ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> g, Memory<double> primal, CancellationToken cancellationToken)
    {
        await Task.Yield();
        return Term(term, x.Span, g.Span, primal.Span);
    }
}

/// <summary>
/// A sum under a row and a ball that are tight at its minimizer. It is tilted by their normals there, so that the
/// minimizer stays, the optimum stays, and both constraints are needed.
/// </summary>
[BundleLevelProblem(Set = FeasibleSet.Box)]
public sealed partial class TiltedSum(TermProblem problem)
{
    private readonly double[] minimizer = problem.Minimizer;

    [LowerBounds]
    private static double Lower => -100;

    [UpperBounds]
    private static double Upper => 100;

    [TermCount(Separate = true)]
    private int Count => problem.TermCount;

    [Oracle]
    private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g)
    {
        var value = problem.Term(term, x, g);
        for (var j = 0; j < x.Length; j++)
        {
            var normal = (j == 0 ? 3 : 0) + minimizer[j];
            (value, g[j]) = (value - (normal * (x[j] - minimizer[j])), g[j] - normal);
        }

        return value;
    }

    [Constraint]
    private bool Row(ReadOnlySpan<double> x) => x[0] <= minimizer[0];

    [Constraint]
    private double Ball(ReadOnlySpan<double> x, Span<double> g)
    {
        x.CopyTo(g);
        return (Vectors.Dot(x, x) - Vectors.Dot(minimizer, minimizer)) / 2;
    }
}

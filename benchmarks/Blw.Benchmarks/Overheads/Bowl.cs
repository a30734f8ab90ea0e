using System.Numerics.Tensors;

namespace Blw.Benchmarks.Overheads;

/// <summary>
/// A cheap oracle that no solver finishes within the measured calls: a separable quadratic of condition 1e6. Half of
/// its minimizer's entries are negative, so that the bounds of a box or simplex take part.
/// </summary>
public class Bowl
{
    private readonly double[] weights;
    private readonly double[] minimizer;

    public Bowl(int dimension)
    {
        var random = new Random(1);
        weights = Synthetic.Spectrum(dimension, 1e6);
        random.Shuffle(weights);
        minimizer = Vectors.Of(dimension, _ => 4 * ((2 * random.NextDouble()) - 1) / dimension);
        Start = Vectors.Filled(dimension, 1.0 / dimension);
    }

    public double[] Start { get; }

    [Oracle]
    public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        TensorPrimitives.Subtract(x, minimizer, gradient);
        TensorPrimitives.Multiply(gradient, weights, gradient);
        return (TensorPrimitives.Dot<double>(gradient, x) - TensorPrimitives.Dot<double>(gradient, minimizer)) / 2;
    }

    /// <summary>Solves from the start, and checks that the solve made the calls that its time is divided by.</summary>
    public double Spend(Func<double[], SolveOptions, SolveSummary> solve, double[] point, SolveOptions options)
    {
        Start.CopyTo(point, 0);
        var summary = solve(point, options);
        return summary.OracleCalls == options.MaxOracleCalls ? summary.Value : throw new InvalidOperationException($"The solve ended early: {summary}");
    }
}

[BundleLevelProblem]
public sealed partial class DefaultBowl(int dimension) : Bowl(dimension);

[BundleLevelProblem(Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class FreeBowl(int dimension) : Bowl(dimension);

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class SimplexBowl(int dimension) : Bowl(dimension);

[BundleLevelProblem(Set = FeasibleSet.Box, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class BoxBowl(int dimension) : Bowl(dimension)
{
    [LowerBounds]
    private readonly double[] lower = new double[dimension];

    [UpperBounds]
    private readonly double[] upper = Vectors.Filled(dimension, 3.0 / dimension);
}

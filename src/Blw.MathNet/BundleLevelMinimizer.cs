using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Blw.MathNet;

/// <summary>
/// Stands in for <see cref="BfgsMinimizer"/> and <see cref="BfgsBMinimizer"/> on convex functions, smooth or not. Where
/// those throw at a limit, this returns its best point, so check <see cref="MinimizationResult.ReasonForExit"/>.
/// </summary>
/// <param name="options">Tolerances and budgets for every solve.</param>
public sealed class BundleLevelMinimizer(SolveOptions? options = null) : IUnconstrainedMinimizer
{
    private const string ResultKey = "Blw.Result";

    /// <summary>Minimizes without constraints.</summary>
    /// <param name="objective">The function. Its gradient may be any subgradient.</param>
    /// <param name="initialGuess">Where to begin.</param>
    public BundleLevelResult FindMinimum(IObjectiveFunction objective, Vector<double> initialGuess)
    {
        ArgumentNullException.ThrowIfNull(initialGuess);
        return Finish(objective, Minimize(Adapt(objective), initialGuess.ToArray()));
    }

    /// <summary>Minimizes on a box.</summary>
    /// <param name="objective">The function. Its gradient may be any subgradient.</param>
    /// <param name="lowerBound">The lower bounds, which may be infinite.</param>
    /// <param name="upperBound">The upper bounds, which may be infinite.</param>
    /// <param name="initialGuess">Where to begin. It is projected onto the box.</param>
    public BundleLevelResult FindMinimum(IObjectiveFunction objective, Vector<double> lowerBound, Vector<double> upperBound, Vector<double> initialGuess)
    {
        ArgumentNullException.ThrowIfNull(lowerBound);
        ArgumentNullException.ThrowIfNull(upperBound);
        ArgumentNullException.ThrowIfNull(initialGuess);
        return Finish(objective, Minimize(Adapt(objective), lowerBound.ToArray(), upperBound.ToArray(), initialGuess.ToArray()));
    }

    MinimizationResult IUnconstrainedMinimizer.FindMinimum(IObjectiveFunction objective, Vector<double> initialGuess) => FindMinimum(objective, initialGuess);

    /// <summary>Minimizes a plain delegate without constraints.</summary>
    /// <param name="function">The oracle.</param>
    /// <param name="start">Where to begin.</param>
    /// <param name="cancellationToken">Ends the solve before the next call, with the best point so far.</param>
    public SolveResult Minimize(ConvexFunction function, ReadOnlySpan<double> start, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new FreeProblem(function).Solve(start, options, cancellationToken);
    }

    /// <summary>Minimizes a plain delegate on a box.</summary>
    /// <param name="function">The oracle.</param>
    /// <param name="lowerBound">The lower bounds, which may be infinite.</param>
    /// <param name="upperBound">The upper bounds, which may be infinite.</param>
    /// <param name="start">Where to begin. It is projected onto the box.</param>
    /// <param name="cancellationToken">Ends the solve before the next call, with the best point so far.</param>
    public SolveResult Minimize(
        ConvexFunction function, ReadOnlySpan<double> lowerBound, ReadOnlySpan<double> upperBound, ReadOnlySpan<double> start, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new BoxProblem(function, lowerBound.ToArray(), upperBound.ToArray()).Solve(start, options, cancellationToken);
    }

    private static ConvexFunction Adapt(IObjectiveFunction objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        if (!objective.IsGradientSupported)
            throw new IncompatibleObjectiveException("The objective must give a gradient or a subgradient. Build it with ObjectiveFunction.Gradient.");

        return (x, subgradient) =>
        {
            // An objective keeps the vector that it was given, so each call gets its own.
            objective.EvaluateAt(Vector<double>.Build.Dense(x.ToArray()));
            var (value, gradient) = (objective.Value, objective.Gradient);
            if (gradient.Count != x.Length)
                throw new ArgumentException($"The gradient has {gradient.Count} entries, but the problem has {x.Length} variables.", nameof(objective));
            (gradient.AsArray() ?? gradient.ToArray()).CopyTo(subgradient);
            return value;
        };
    }

    private static BundleLevelResult Finish(IObjectiveFunction objective, SolveResult result)
    {
        try
        {
            var atMinimum = objective.CreateNew();
            atMinimum.EvaluateAt(Vector<double>.Build.DenseOfArray(result.Point));
            return new(atMinimum, result);
        }
        catch (Exception exception) when (!exception.Data.IsReadOnly)
        {
            // Callers catch the objective's own exception, so the finished solve travels inside it.
            exception.Data[ResultKey] = result;
            throw;
        }
    }
}

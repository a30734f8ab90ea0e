using System.Numerics.Tensors;
using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>Holds one function's answers against the subgradient inequality, each with the latest anchor.</summary>
/// <param name="dimension">The number of variables.</param>
/// <param name="isConcave">Whether the inequality runs the other way.</param>
/// <param name="name">The function's name, or null for the oracle.</param>
internal sealed class InequalityTest(int dimension, bool isConcave, string? name)
{
    /// <summary>A few roundings in single precision stay below this share of the numbers involved.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A violation along one coordinate says more than one in a mixed direction, which counts with this share.</summary>
    private const double MixedShare = 0.1;

    /// <summary>A subgradient that points the wrong way this many times as often as the right way has the wrong sign.</summary>
    private const int WrongSign = 3;

    private readonly double[] anchorSlope = new double[dimension];
    private double anchorValue = double.NaN;
    private double anchorError;
    private int pairs;
    private int agreed;
    private int opposed;
    private int notFinite;
    private bool sawSlope;
    private (double Share, double Amount, double Predicted, double Actual, int Coordinate) worst;

    /// <summary>Takes the answer at a point. The coordinate is that of the step, or -1 for a mixed one; no step makes it the anchor.</summary>
    public void Observe(Block point, double value, Block slope, ReadOnlySpan<double> step, int coordinate, double error = 0)
    {
        var isFinite = double.IsFinite(value + slope.Dot(slope));
        notFinite += isFinite ? 0 : 1;
        sawSlope |= slope.Dot(slope) > 0;
        if (step.IsEmpty)
        {
            slope.Span.CopyTo(anchorSlope);
            (anchorValue, anchorError) = (isFinite ? value : double.NaN, error);
        }
        else if (isFinite && !double.IsNaN(anchorValue))
        {
            pairs++;
            var scale = Math.Abs(value) + Math.Abs(anchorValue);
            for (var i = 0; i < dimension; i++)
                scale += Math.Abs(slope[i] * point[i]) + Math.Abs(anchorSlope[i] * (point[i] - step[i]));
            Compare(TensorPrimitives.Dot<double>(anchorSlope, step), value + (isConcave ? -error : error) - anchorValue, scale, coordinate);
            Compare(-TensorPrimitives.Dot<double>(slope.Span, step), anchorValue + (isConcave ? -anchorError : anchorError) - value, scale, coordinate);
        }
    }

    /// <summary>Puts the worst violation into words.</summary>
    public OracleReport Report()
    {
        var of = name is null ? "" : $" for {name}";
        var skipped = notFinite > 0 ? Invariant($" At {notFinite} points {name ?? "the oracle"} gave infinity or NaN.") : "";
        if (pairs == 0)
            return new(false, 0, $"No two points could be compared{of}." + skipped);
        if (worst.Amount == 0)
            return new(true, 0, Invariant($"The subgradient inequality held at all {pairs} sampled pairs of points.") + skipped);

        var where = worst.Coordinate < 0 ? "in a mixed direction" : Invariant($"along coordinate {worst.Coordinate}");
        var cause = !sawSlope ? $"The subgradient was zero at every point: {name ?? "the oracle"} must fill it."
            : opposed > WrongSign * agreed ? "The subgradient seems to have the wrong sign."
            : $"The subgradient is wrong, or the function is not {(isConcave ? "concave" : "convex")}.";
        return new(
            false,
            worst.Amount,
            Invariant($"The subgradient inequality failed{of} by {worst.Amount:g3} on a step {where}: the subgradient promises a change of at {(isConcave ? "most" : "least")} {worst.Predicted:g6}, but the value changed by {worst.Actual:g6}. {cause}{skipped}"));
    }

    private void Compare(double predicted, double actual, double scale, int coordinate)
    {
        (agreed, opposed) = (agreed + (predicted * actual > 0 ? 1 : 0), opposed + (predicted * actual < 0 ? 1 : 0));
        var amount = isConcave ? actual - predicted : predicted - actual;
        var share = amount / (Math.Abs(predicted) + Math.Abs(actual)) * (coordinate < 0 ? MixedShare : 1);
        if (amount > Rounding * scale && share > worst.Share)
            worst = (share, amount, predicted, actual, coordinate);
    }
}

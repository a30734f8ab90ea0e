using System.Numerics.Tensors;
using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>
/// Tests the subgradient inequality between sampled feasible points, which unlike a finite difference also holds at
/// kinks. Around each of a few anchors it steps both ways along single coordinates and along mixed directions.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OracleCheck
{
    private const int Anchors = 8;

    /// <summary>The directions tried at each anchor. Every fourth is mixed, and the others go through the coordinates.</summary>
    private const int Directions = 32;

    private const int CallsPerAnchor = 1 + (2 * Directions);

    /// <summary>A few roundings in single precision stay below this share of the numbers involved.</summary>
    private const double Rounding = 1e-6;

    private readonly int dimension;
    private readonly bool maximize;
    private readonly double[] around;
    private readonly double[] anchor;
    private readonly double[] anchorSlope;
    private readonly double[] step;
    private double anchorValue = double.NaN;
    private int sample = -1;
    private int coordinate = -1;
    private int pairs;
    private int agreed;
    private int opposed;
    private int notFinite;
    private bool sawSlope;
    private (double Share, double Amount, double Predicted, double Actual, int Coordinate) worst;

    /// <summary>Begins a check around a point.</summary>
    public OracleCheck(ReadOnlySpan<double> around, bool maximize)
    {
        Require.Finite(around, nameof(around));
        (dimension, this.maximize, this.around) = (around.Length, maximize, around.ToArray());
        (anchor, anchorSlope, step) = (new double[dimension], new double[dimension], new double[dimension]);
    }

    /// <summary>Steps are this long, relative to the coordinate: short ones show a wrong slope, long ones a wrong shape.</summary>
    private static ReadOnlySpan<double> Lengths => [1e-3, 1e-2, 1e-1, 1, 1e-3];

    /// <summary>Writes the next point to ask about, or returns false when the check is done.</summary>
    public bool TryNext<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        var (group, index) = Math.DivRem(++sample, CallsPerAnchor);
        if (group == Anchors)
            return false;

        var direction = (group * Directions) + ((index - 1) / 2);
        var origin = index == 0 ? around : anchor;
        var length = index == 0 ? 0.1 * group : Lengths[direction % Lengths.Length] * (index % 2 == 0 ? -1 : 1);
        coordinate = index == 0 || direction % 4 == 3 ? -1 : (direction - (direction / 4)) % dimension;
        var typical = TensorPrimitives.Norm<double>(around) is > 0 and var norm ? norm / Math.Sqrt(dimension) : 1;
        for (var i = 0; i < dimension; i++)
        {
            var share = coordinate < 0 ? Scatter.Between((i + 1L) * (direction + 2)) : i == coordinate ? 1 : 0;
            point[i] = origin[i] + (length * share * (around[i] != 0 ? Math.Abs(around[i]) : typical));
        }

        set.Project(point.Span);
        return true;
    }

    /// <summary>Takes the oracle's answer, in the user's own sign.</summary>
    public void Observe(Block point, double value, Block slope)
    {
        var isFinite = double.IsFinite(value + slope.Dot(slope));
        notFinite += isFinite ? 0 : 1;
        sawSlope |= slope.Dot(slope) > 0;
        if (sample % CallsPerAnchor == 0)
        {
            point.Span.CopyTo(anchor);
            slope.Span.CopyTo(anchorSlope);
            anchorValue = isFinite ? value : double.NaN;
        }
        else if (isFinite && !double.IsNaN(anchorValue))
        {
            pairs++;
            TensorPrimitives.Subtract<double>(point.ReadOnlySpan, anchor, step);
            var scale = Math.Abs(value) + Math.Abs(anchorValue);
            for (var i = 0; i < dimension; i++)
                scale += Math.Abs(slope[i] * point[i]) + Math.Abs(anchorSlope[i] * anchor[i]);
            Compare(TensorPrimitives.Dot<double>(anchorSlope, step), value - anchorValue, scale);
            Compare(-TensorPrimitives.Dot<double>(slope.Span, step), anchorValue - value, scale);
        }
    }

    /// <summary>Puts the worst violation into words.</summary>
    public OracleReport Report()
    {
        var skipped = notFinite > 0 ? Invariant($" At {notFinite} points the oracle gave infinity or NaN.") : "";
        if (pairs == 0)
            return new(false, 0, "No two points could be compared." + skipped);
        if (worst.Amount == 0)
            return new(true, 0, Invariant($"The subgradient inequality held at all {pairs} sampled pairs of points.") + skipped);

        var where = worst.Coordinate < 0 ? "in a mixed direction" : Invariant($"along coordinate {worst.Coordinate}");
        var cause = !sawSlope ? "The subgradient was zero at every point: the oracle must fill it."
            : opposed > 3 * agreed ? "The subgradient seems to have the wrong sign."
            : $"The subgradient is wrong, or the function is not {(maximize ? "concave" : "convex")}.";
        return new(
            false,
            worst.Amount,
            Invariant($"The subgradient inequality failed by {worst.Amount:g3} on a step {where}: the subgradient promises a change of at {(maximize ? "most" : "least")} {worst.Predicted:g6}, but the value changed by {worst.Actual:g6}. {cause}{skipped}"));
    }

    private void Compare(double predicted, double actual, double scale)
    {
        (agreed, opposed) = (agreed + (predicted * actual > 0 ? 1 : 0), opposed + (predicted * actual < 0 ? 1 : 0));
        var amount = maximize ? actual - predicted : predicted - actual;
        if (!(amount > Rounding * scale))
            return;

        // A violation along one coordinate says more than a slightly larger one in a mixed direction.
        var share = amount / (Math.Abs(predicted) + Math.Abs(actual)) * (coordinate < 0 ? 0.1 : 1);
        if (share > worst.Share)
            worst = (share, amount, predicted, actual, coordinate);
    }
}

using Blw.CompilerServices;

namespace Blw;

/// <summary>
/// Convex functions for use in objectives. They are ordinary methods, and the generator knows how they bend and what their
/// subgradients are. Outside its domain, each is positive infinity.
/// </summary>
public static class Convex
{
    /// <summary>Half the square of a value up to a threshold, and a line that joins it beyond.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The threshold is negative.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Huber(double value, double threshold)
    {
        if (!(threshold >= 0))
            ThrowOutOfRange(threshold, "at least 0");
        var inner = Math.Min(Math.Abs(value), threshold);
        return inner * (Math.Abs(value) - (inner / 2));
    }

    /// <summary>The loss of quantile regression: the quantile times a positive value, and the quantile less 1 times a negative one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The quantile is not from 0 to 1.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Pinball(double value, double quantile)
    {
        if (quantile is not (>= 0 and <= 1))
            ThrowOutOfRange(quantile, "from 0 to 1");
        return Math.Max(quantile * value, (quantile - 1) * value);
    }

    /// <summary>log(1 + exp(value)), without overflow.</summary>
    public static double Softplus(double value)
    {
        // The second factor restores what adding 1 rounds away.
        var small = Math.Exp(-Math.Abs(value));
        var sum = 1 + small;
        return Math.Max(value, 0) + (sum == 1 ? small : Math.Log(sum) * small / (sum - 1));
    }

    /// <summary>The logarithm of the sum of the exponentials, without overflow.</summary>
    public static double LogSumExp(ReadOnlySpan<double> values)
    {
        var buffer = Array.Empty<double>();
        var value = Slopes.LogSumExp(values, Scratch.Take(ref buffer, values.Length));
        Scratch.Release(buffer);
        return value;
    }

    /// <summary>value log(value), which is 0 at 0.</summary>
    public static double XLogX(double value) => value == 0 ? 0 : value < 0 ? double.PositiveInfinity : value * Math.Log(value);

    /// <summary>value log(value / reference), which is 0 where the value is. It is convex in both together.</summary>
    public static double RelativeEntropy(double value, double reference) =>
        value < 0 || reference < 0 ? double.PositiveInfinity : value == 0 ? 0 * reference : value * Math.Log(value / reference);

    /// <summary>The sum of the largest values.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or more than there are values.</exception>
    public static double SumOfLargest(ReadOnlySpan<double> values, int count) => Slopes.SumOfLargest(values, count, []);

    /// <summary>
    /// The conditional value at risk: the mean of the largest losses that make up a share of them all, such as 0.05. A loss
    /// at the edge of that share counts in part.
    /// </summary>
    /// <exception cref="ArgumentException">The share is not above 0 and at most 1, or there are no losses.</exception>
    public static double CVaR(ReadOnlySpan<double> losses, double worstShare) => Slopes.CVaR(losses, worstShare, []);

    /// <summary>The sum of x[i] matrix[i][j] x[j]. It is convex if the matrix is positive semidefinite, which is not tested.</summary>
    /// <exception cref="ArgumentException">The matrix is not square with a row for each entry of x.</exception>
    public static double QuadraticForm(double[][] matrix, ReadOnlySpan<double> x) => Slopes.QuadraticForm(matrix, x, []);

    /// <inheritdoc cref="QuadraticForm(double[][], ReadOnlySpan{double})"/>
    public static double QuadraticForm(double[,] matrix, ReadOnlySpan<double> x) => Slopes.QuadraticForm(matrix, x, []);

    /// <summary>The square of a value over a divisor that is not negative, and 0 where both are. It is convex in both together.</summary>
    public static double SquareOverLinear(double value, double divisor) => divisor < 0 ? double.PositiveInfinity : value == 0 && divisor == 0 ? 0 : value * value / Math.Abs(divisor);

    [System.Diagnostics.CodeAnalysis.DoesNotReturn]
    private static void ThrowOutOfRange(double value, string range, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        throw new ArgumentOutOfRangeException(name, value, $"The {name} must be {range}.");
}

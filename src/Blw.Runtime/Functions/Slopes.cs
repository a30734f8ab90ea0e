using System.Globalization;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>The slopes that derived code does not spell out. A pass adds to as much of its target as its other vectors cover.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Slopes
{
    /// <summary>Below the logarithm of the least double, so that the line from 0 with this slope is under x log x at every double.</summary>
    private const double SlopeOfXLogXAtZero = -745;

    /// <summary>Checks the arguments of <c>ValueAndSubgradient</c>, and clears the subgradient.</summary>
    /// <exception cref="ArgumentException">The spans differ in length or overlap.</exception>
    public static void Begin(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        if (subgradient.Length != x.Length || x.Overlaps(subgradient))
            throw new ArgumentException($"The subgradient must have the point's length, {x.Length}, and memory of its own.", nameof(subgradient));
        subgradient.Clear();
    }

    /// <summary>The exception for data that breaks a rule of convexity. A solve turns it into the status <c>NotConvex</c>.</summary>
    public static Exception NotConvex(string subject, double value, string demand) => new NotConvexException(string.Create(CultureInfo.InvariantCulture, $"{subject} {value:g6}, {demand}"));

    /// <summary>1 if a condition holds, and else 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Step(bool holds) => Unsafe.BitCast<bool, byte>(holds);

    /// <summary>The slope of the absolute value, which is 0 at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sign(double value) => Unsafe.BitCast<bool, byte>(value > 0) - Unsafe.BitCast<bool, byte>(value < 0);

    /// <summary>An adjoint times a slope that may be infinite where the adjoint is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Times(double adjoint, double slope) => adjoint == 0 ? 0 : adjoint * slope;

    /// <summary>The slope nearest to 0 between those on the two sides of a kink.</summary>
    public static double Flattest(double left, double right) => Math.Max(Math.Min(left, right), Math.Min(0, Math.Max(left, right)));

    /// <summary>The slope of a power along its base, given its value.</summary>
    public static double Pow(double value, double exponent, double power) =>
        exponent == 0 ? 0 : double.IsNormal(power) ? exponent * (power / value) : exponent * Math.Pow(value, exponent - 1);

    /// <summary>The slope of <see cref="Convex.Pinball"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Pinball(double value, double quantile) => (quantile * Step(value != 0)) - Step(value < 0);

    /// <summary>The slope of <see cref="Convex.XLogX"/>.</summary>
    public static double XLogX(double value) => value == 0 ? SlopeOfXLogXAtZero : Math.Log(value) + 1;

    /// <summary>The first index of an element that was picked from a vector.</summary>
    public static int IndexOf(ReadOnlySpan<double> values, double element) => Math.Max(0, MemoryMarshal.Cast<double, long>(values).IndexOf(BitConverter.DoubleToInt64Bits(element)));

    /// <summary>The least element, or 0 if there is none.</summary>
    public static double Least(ReadOnlySpan<double> values) => values.IsEmpty ? 0 : TensorPrimitives.Min(values);

    /// <summary>The greatest element, or 0 if there is none.</summary>
    public static double Greatest(ReadOnlySpan<double> values) => values.IsEmpty ? 0 : TensorPrimitives.Max(values);

    /// <summary>Adds a number to all of the target.</summary>
    public static void Add(Span<double> target, double amount) => Passes.Add<Passes.Weight>(target, amount, 0, 0);

    /// <summary>Adds a multiple of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<double> target, double scale, ReadOnlySpan<double> values) => Passes.AddMultiple(target, scale, values);

    /// <summary>Adds a multiple of the difference of two vectors.</summary>
    public static void AddDifferences(Span<double> target, double scale, ReadOnlySpan<double> first, ReadOnlySpan<double> second) => Passes.Add<Passes.Difference>(target[..first.Length], scale, first, second);

    /// <summary>Adds a multiple of the signs of a vector.</summary>
    public static void AddSigns(Span<double> target, double scale, ReadOnlySpan<double> values) => Passes.Add<Passes.Sign>(target[..values.Length], scale, values, 0);

    /// <summary>Adds weights times the signs of a vector.</summary>
    public static void AddSigns(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> values) => Passes.Add<Passes.Sign>(target[..weights.Length], weights, values, 0);

    /// <summary>Adds weights times a vector, and nothing where a weight is 0.</summary>
    public static void AddProducts(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> values) => Passes.Add<Passes.Product>(target[..weights.Length], weights, values, 0);

    /// <summary>Adds weights over a vector, and nothing where a weight is 0.</summary>
    public static void AddQuotients(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> values) => Passes.Add<Passes.Quotient>(target[..weights.Length], weights, values, 0);

    /// <summary>Adds weights where one operand is above another.</summary>
    public static void AddWhereAbove(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> upper, ReadOnlySpan<double> lower) => Passes.Add<Passes.Above>(target[..weights.Length], weights, upper, lower);

    /// <inheritdoc cref="AddWhereAbove(Span{double}, ReadOnlySpan{double}, ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    public static void AddWhereAbove(Span<double> target, ReadOnlySpan<double> weights, ReadOnlySpan<double> upper, double lower) => Passes.Add<Passes.Above>(target[..weights.Length], weights, upper, lower);

    /// <inheritdoc cref="AddWhereAbove(Span{double}, ReadOnlySpan{double}, ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    public static void AddWhereAbove(Span<double> target, ReadOnlySpan<double> weights, double upper, ReadOnlySpan<double> lower) => Passes.Add<Passes.Above>(target[..weights.Length], weights, upper, lower);

    /// <summary><see cref="Convex.LogSumExp"/>, which also writes its gradient.</summary>
    public static double LogSumExp(ReadOnlySpan<double> values, Span<double> gradient)
    {
        var shift = values.IsEmpty ? double.NegativeInfinity : TensorPrimitives.Max(values);
        if (!double.IsFinite(shift))
            return shift;
        TensorPrimitives.Subtract(values, shift, gradient);
        TensorPrimitives.Exp<double>(gradient, gradient);
        var sum = TensorPrimitives.Sum<double>(gradient);
        TensorPrimitives.Multiply(gradient, 1 / sum, gradient);
        return shift + Math.Log(sum);
    }

    /// <summary><see cref="Convex.SumOfLargest"/>, which also writes a subgradient unless that span is empty.</summary>
    public static double SumOfLargest(ReadOnlySpan<double> values, int count, Span<double> subgradient) => count >= 0 && count <= values.Length
        ? Tail.Sum(values, count, 1, subgradient)
        : throw new ArgumentOutOfRangeException(nameof(count), count, $"The count must be from 0 to the number of values, {values.Length}.");

    /// <summary><see cref="Convex.CVaR"/>, which also writes a subgradient unless that span is empty.</summary>
    public static double CVaR(ReadOnlySpan<double> losses, double worstShare, Span<double> subgradient) =>
        worstShare is not (> 0 and <= 1) ? throw new ArgumentOutOfRangeException(nameof(worstShare), worstShare, "The share must be above 0 and at most 1.")
        : losses.IsEmpty ? throw new ArgumentException("There must be at least one loss.", nameof(losses))
        : Tail.Sum(losses, worstShare * losses.Length, 1 / (worstShare * losses.Length), subgradient);

    /// <summary>The quadratic form, which also adds its gradient to zeros unless that span is empty.</summary>
    public static double QuadraticForm(double[][] matrix, ReadOnlySpan<double> x, Span<double> gradient)
    {
        RequireSide(matrix.Length, x);
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
            sum += AddRow(matrix[i], i, x, gradient);
        return sum;
    }

    /// <inheritdoc cref="QuadraticForm(double[][], ReadOnlySpan{double}, Span{double})"/>
    public static double QuadraticForm(double[,] matrix, ReadOnlySpan<double> x, Span<double> gradient)
    {
        RequireSide(matrix.GetLength(0), x);
        RequireSide(matrix.GetLength(1), x);
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
            sum += AddRow(MemoryMarshal.CreateReadOnlySpan(ref matrix[i, 0], x.Length), i, x, gradient);
        return sum;
    }

    private static void RequireSide(int side, ReadOnlySpan<double> x)
    {
        if (side != x.Length)
            throw new ArgumentException($"The matrix must be {x.Length} by {x.Length}, as x has that length, but one of its sides is {side}.", nameof(x));
    }

    /// <summary>The matrix need not be symmetric, so a row counts both as a row and as a column.</summary>
    private static double AddRow(ReadOnlySpan<double> row, int index, ReadOnlySpan<double> x, Span<double> gradient)
    {
        RequireSide(row.Length, x);
        var product = TensorPrimitives.Dot(row, x);
        if (!gradient.IsEmpty)
        {
            Add(gradient, x[index], row);
            gradient[index] += product;
        }

        return x[index] * product;
    }
}

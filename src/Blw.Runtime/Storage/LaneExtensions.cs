using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>Lets an emitted pass read the same over spans and blocks, and over lanes and single numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LaneExtensions
{
    /// <summary>Reads the lanes that start at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(this ReadOnlySpan<double> span, int index) =>
        Lanes.Load(ref MemoryMarshal.GetReference(span.Slice(index, Lanes.Count)));

    /// <inheritdoc cref="Load(ReadOnlySpan{double}, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Load(this Span<double> span, int index) => Load((ReadOnlySpan<double>)span, index);

    /// <summary>Writes the lanes that start at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(this Span<double> span, int index, Lanes lanes) =>
        lanes.Store(ref MemoryMarshal.GetReference(span.Slice(index, Lanes.Count)));

    /// <summary>The largest entry.</summary>
    [MethodImpl(Kernels.Hot)]
    public static double Largest(this Span<double> span)
    {
        // TensorPrimitives.Max also orders NaNs and signed zeros, which makes it several times slower.
        Lanes lanes = span[0];
        var i = 0;
        for (; i <= span.Length - Lanes.Count; i += Lanes.Count)
            lanes = lanes.AtLeast(span.Load(i));
        var largest = lanes.Largest();
        for (; i < span.Length; i++)
            largest = largest.AtLeast(span[i]);
        return largest;
    }

    /// <summary>The index of the smallest entry.</summary>
    public static int IndexOfSmallest(this ReadOnlySpan<double> span) => TensorPrimitives.IndexOfMin<double>(span);

    /// <summary>The index of the entry of largest magnitude.</summary>
    public static int IndexOfLargestMagnitude(this ReadOnlySpan<double> span) => TensorPrimitives.IndexOfMaxMagnitude<double>(span);

    /// <inheritdoc cref="Lanes.AtLeast"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AtLeast(this double value, double floor) => double.MaxNative(value, floor);

    /// <inheritdoc cref="Lanes.AtMost"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AtMost(this double value, double ceiling) => double.MinNative(value, ceiling);

    /// <inheritdoc cref="Lanes.Abs"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Abs(this double value) => Math.Abs(value);

    /// <inheritdoc cref="Lanes.Minus"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Minus(this double value, double x, double y) => double.MultiplyAddEstimate(-x, y, value);

    /// <inheritdoc cref="Lanes.WhereEqual"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WhereEqual(this double value, double x, double y) => x == y ? value : 0;

    /// <inheritdoc cref="Lanes.Above"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Above(this double value, double limit) => value > limit ? 1 : 0;
}

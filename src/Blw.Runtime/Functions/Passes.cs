using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Blw.CompilerServices;

/// <summary>What a pass adds to each element, from a weight and two operands.</summary>
internal interface ISlopeRule
{
    static abstract Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second);
}

/// <summary>A vector, or a number that stands for one with equal elements.</summary>
internal readonly ref struct Operand(ReadOnlySpan<double> values, double number, bool isNumber)
{
    private readonly ReadOnlySpan<double> values = values;

    public static implicit operator Operand(ReadOnlySpan<double> values) => new(values, 0, false);

    public static implicit operator Operand(double number) => new([], number, true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Many(int index) => isNumber ? new(number) : new(values.Slice(index, Vector<double>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> One(int index) => new(isNumber ? number : values[index]);
}

/// <summary>The loops behind <see cref="Slopes"/>.</summary>
internal static class Passes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<TRule>(Span<double> target, Operand weights, Operand first, Operand second)
        where TRule : ISlopeRule
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var lanes = target.Slice(i, Vector<double>.Count);
            (new Vector<double>(lanes) + TRule.Apply(weights.Many(i), first.Many(i), second.Many(i))).CopyTo(lanes);
        }

        for (; i < target.Length; i++)
            target[i] += TRule.Apply(weights.One(i), first.One(i), second.One(i))[0];
    }

    /// <summary>The pass that most derived code spends its time in, on rows that are often short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> target, double scale, ReadOnlySpan<double> values)
    {
        ref var to = ref MemoryMarshal.GetReference(target[..values.Length]);
        ref var from = ref MemoryMarshal.GetReference(values);
        var (i, length) = ((nuint)0, (nuint)values.Length);
        for (; Vector512.IsHardwareAccelerated && i + 8 <= length; i += 8)
            (Vector512.LoadUnsafe(ref to, i) + (scale * Vector512.LoadUnsafe(ref from, i))).StoreUnsafe(ref to, i);
        for (; Vector256.IsHardwareAccelerated && i + 4 <= length; i += 4)
            (Vector256.LoadUnsafe(ref to, i) + (scale * Vector256.LoadUnsafe(ref from, i))).StoreUnsafe(ref to, i);
        for (; Vector128.IsHardwareAccelerated && i + 2 <= length; i += 2)
            (Vector128.LoadUnsafe(ref to, i) + (scale * Vector128.LoadUnsafe(ref from, i))).StoreUnsafe(ref to, i);
        for (; i < length; i++)
            Unsafe.Add(ref to, i) += scale * Unsafe.Add(ref from, i);
    }

    public readonly struct Weight : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => weight;
    }

    public readonly struct Difference : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => weight * (first - second);
    }

    public readonly struct Product : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => Vector.AndNot(weight * first, Vector.IsZero(weight));
    }

    public readonly struct Quotient : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => Vector.AndNot(weight / first, Vector.IsZero(weight));
    }

    public readonly struct Above : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => weight & Vector.GreaterThan<double>(first, second);
    }

    public readonly struct Sign : ISlopeRule
    {
        public static Vector<double> Apply(Vector<double> weight, Vector<double> first, Vector<double> second) => Above.Apply(weight, first, second) - Above.Apply(weight, second, first);
    }
}

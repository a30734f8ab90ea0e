using System.Numerics;
using System.Runtime.Intrinsics;

namespace Blw.CompilerServices;

/// <summary>
/// As many doubles as the widest accelerated register holds. <see cref="Vector{T}"/> stays at 256 bits on machines
/// that accelerate 512, so this holds either kind, and the compiler drops the one that the machine does not use.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Lanes
{
    private readonly Vector512<double> wide;
    private readonly Vector<double> narrow;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes(Vector512<double> wide) => this.wide = wide;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes(Vector<double> narrow) => this.narrow = narrow;

    /// <summary>The number of lanes.</summary>
    public static int Count => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    /// <summary>Repeats a number in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Create(value)) : new(Vector.Create(value));

    /// <summary>Adds lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes x, Lanes y) =>
        Vector512.IsHardwareAccelerated ? new(x.wide + y.wide) : new(x.narrow + y.narrow);

    /// <summary>Subtracts lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes x, Lanes y) =>
        Vector512.IsHardwareAccelerated ? new(x.wide - y.wide) : new(x.narrow - y.narrow);

    /// <summary>Multiplies lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes x, Lanes y) =>
        Vector512.IsHardwareAccelerated ? new(x.wide * y.wide) : new(x.narrow * y.narrow);

    /// <summary>Divides lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes x, Lanes y) =>
        Vector512.IsHardwareAccelerated ? new(x.wide / y.wide) : new(x.narrow / y.narrow);

    /// <summary>Negates each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes x) =>
        Vector512.IsHardwareAccelerated ? new(-x.wide) : new(-x.narrow);

    /// <summary>The larger of two numbers in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes AtLeast(Lanes floor) =>
        Vector512.IsHardwareAccelerated
            ? new(Vector512.MaxNative(wide, floor.wide))
            : new(Vector.MaxNative(narrow, floor.narrow));

    /// <summary>The smaller of two numbers in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes AtMost(Lanes ceiling) =>
        Vector512.IsHardwareAccelerated
            ? new(Vector512.MinNative(wide, ceiling.wide))
            : new(Vector.MinNative(narrow, ceiling.narrow));

    /// <summary>The magnitude of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Abs() =>
        Vector512.IsHardwareAccelerated ? new(Vector512.Abs(wide)) : new(Vector.Abs(narrow));

    /// <summary>Adds a product, fused where the machine can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Plus(Lanes x, Lanes y) =>
        Vector512.IsHardwareAccelerated
            ? new(Vector512.MultiplyAddEstimate(x.wide, y.wide, wide))
            : new(Vector.MultiplyAddEstimate(x.narrow, y.narrow, narrow));

    /// <summary>Subtracts a product, fused where the machine can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Minus(Lanes x, Lanes y) => Plus(-x, y);

    /// <summary>Keeps the lanes in which two others are equal, and sets the rest to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes WhereEqual(Lanes x, Lanes y) => Vector512.IsHardwareAccelerated
        ? new(Vector512.ConditionalSelect(Vector512.Equals(x.wide, y.wide), wide, Vector512<double>.Zero))
        : new(Vector.Equals<double>(x.narrow, y.narrow) & narrow);

    /// <summary>1 in each lane that is above the limit, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Above(Lanes limit) => Vector512.IsHardwareAccelerated
        ? new(Vector512.ConditionalSelect(Vector512.GreaterThan(wide, limit.wide), Vector512<double>.One, Vector512<double>.Zero))
        : new(Vector.GreaterThan<double>(narrow, limit.narrow) & Vector<double>.One);

    /// <summary>The sum of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum()
    {
        if (!Vector512.IsHardwareAccelerated)
            return Vector.Sum(narrow);
        var half = wide.GetLower() + wide.GetUpper();
        return Vector128.Sum(half.GetLower() + half.GetUpper());
    }

    /// <summary>Clamps each lane to at most a limit in magnitude.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Lanes Within(Lanes limit) => AtLeast(-limit).AtMost(limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Largest()
    {
        var largest = double.NegativeInfinity;
        for (var i = 0; i < Count; i++)
            largest = largest.AtLeast(Vector512.IsHardwareAccelerated ? wide[i] : narrow[i]);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Lanes Load(ref readonly double source) =>
        Vector512.IsHardwareAccelerated ? new(Vector512.LoadUnsafe(in source)) : new(Vector.LoadUnsafe(in source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Store(ref double destination)
    {
        if (Vector512.IsHardwareAccelerated)
            wide.StoreUnsafe(ref destination);
        else
            narrow.StoreUnsafe(ref destination);
    }
}

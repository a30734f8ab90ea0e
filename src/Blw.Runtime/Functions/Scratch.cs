using System.Buffers;

namespace Blw.CompilerServices;

/// <summary>Pooled memory for derived code. A buffer starts as an empty array, and is released once.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scratch
{
    /// <summary>Returns zeros of a length, which are valid until the buffer is next used.</summary>
    public static Span<T> Take<T>(scoped ref T[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = Exchange(buffer, length);

        var taken = buffer.AsSpan(0, length);
        taken.Clear();
        return taken;
    }

    /// <summary>Makes a buffer at least this long. It keeps its contents, and is zero beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reserve(ref double[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = Grow(buffer, length, clears: true);
    }

    /// <summary>Moves values into a buffer, and leaves zeros in their place.</summary>
    public static Span<double> Move(scoped ref double[] buffer, scoped Span<double> values)
    {
        Reserve(ref buffer, values.Length);
        values.CopyTo(buffer);
        values.Clear();
        return buffer.AsSpan(0, values.Length);
    }

    /// <summary>Gives a buffer back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Release<T>(T[] buffer)
    {
        if (buffer.Length > 0)
            Exchange(buffer, 0);
    }

    /// <summary>The number of adjoints for a jagged table, whose rows lie at the stride of the first.</summary>
    public static int Cells(double[][]? table) => table is [{ } first, ..] ? checked(table.Length * first.Length) : 0;

    /// <summary>Where a row's adjoints start.</summary>
    /// <exception cref="NotSupportedException">The row is longer than the first.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RowStart(double[][] table, int row) => table[0] is { } first && table[row].Length <= first.Length ? row * first.Length : ThrowRagged(row);

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static double[] Grow(double[] buffer, int length, bool clears)
    {
        var larger = ArrayPool<double>.Shared.Rent(length);
        buffer.CopyTo(larger, 0);
        if (clears)
            larger.AsSpan(buffer.Length).Clear();
        Release(buffer);
        return larger;
    }

    /// <summary>Inlined, the pool's code would take the registers of the loops around the call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T[] Exchange<T>(T[] buffer, int length)
    {
        if (buffer.Length > 0)
            ArrayPool<T>.Shared.Return(buffer);
        return length > 0 ? ArrayPool<T>.Shared.Rent(length) : [];
    }

    private static int ThrowRagged(int row) =>
        throw new NotSupportedException($"Row {row} of a jagged array that holds values which depend on x is longer than row 0. Allocate row 0 first, and at least as long as any other.");
}

namespace Blw.CompilerServices;

/// <summary>A stack in pooled memory, for what a derived loop must remember until it is run backward.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Tape()
{
    /// <summary>Enough for most objectives in one rental.</summary>
    private const int FirstSize = 1024;

    private double[] items = [];

    /// <summary>The number of entries.</summary>
    public int Count { readonly get; private set; }

    /// <summary>Adds a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(double value)
    {
        if ((uint)Count >= (uint)items.Length)
            items = Grow(items, Count + 1L);
        items[Count++] = value;
    }

    /// <summary>Makes room for the iterations of a loop to <see cref="Put"/> some numbers each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int iterations, int each)
    {
        if (Count + ((long)iterations * each) > items.Length)
            items = Grow(items, Count + ((long)iterations * each));
    }

    /// <summary>Adds a number for which there is room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(double value) => items[Count++] = value;

    /// <summary>Adds a copy of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(scoped ReadOnlySpan<double> values) => values.CopyTo(Extend(values.Length));

    /// <summary>Adds a vector of zeros, which may be written until the next push.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> PushZeros(int length)
    {
        var zeros = Extend(length);
        zeros.Clear();
        return zeros;
    }

    /// <summary>Takes the last number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pop() => items[--Count];

    /// <summary>Takes the last vector, which is valid until the next push.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> PopSpan()
    {
        var length = (int)Pop();
        return items.AsSpan(Count -= length, length);
    }

    /// <summary>Removes the entries from one count up to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(int start, int end)
    {
        if (end < Count)
            items.AsSpan(end, Count - end).CopyTo(items.AsSpan(start));
        Count -= end - start;
    }

    /// <summary>Gives the memory back. The tape must not be used again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Release() => Scratch.Release(items);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double[] Grow(double[] items, long needed) => needed > Array.MaxLength
        ? throw new NotSupportedException("A loop that carries state from one iteration to the next has more steps than its derivative can remember.")
        : Scratch.Grow(items, (int)Math.Min(Array.MaxLength, Math.Max(needed, Math.Max(FirstSize, 2L * items.Length))), clears: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Extend(int length)
    {
        if (items.Length - Count <= length)
            items = Grow(items, Count + 1L + length);
        var added = items.AsSpan(Count, length);
        Count += length;
        items[Count++] = length;
        return added;
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// A vector in a pinned workspace, aligned and padded with zeros so that passes over it need no remainder loop. Unlike
/// a span it can live across an await. It is valid only during the solve that took it, and access is not checked.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct Block
{
    /// <summary>The doubles in a cache line and in the widest register. Blocks start and end on a multiple.</summary>
    internal const int Alignment = 8;

    private readonly double* first;

    internal Block(double* first, int length)
    {
        this.first = first;
        Length = length;
    }

    /// <summary>The number of entries, without the padding.</summary>
    public int Length { get; }

    /// <summary>The entries.</summary>
    public Span<double> Span => System.Runtime.InteropServices.MemoryMarshal.CreateSpan(ref *first, Length);

    /// <summary>The entries, for code that may only read them.</summary>
    public ReadOnlySpan<double> ReadOnlySpan => Span;

    /// <summary>The entry at an index.</summary>
    public ref double this[int index] => ref first[(uint)index];

    /// <summary>Reads the lanes that start at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Load(int index) => Lanes.Load(ref first[(uint)index]);

    /// <summary>Writes the lanes that start at an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int index, Lanes lanes) => lanes.Store(ref first[(uint)index]);

    /// <summary>Sets every entry to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        var self = this;
        for (var i = 0; i < self.Length; i += Lanes.Count)
            self.Store(i, 0.0);
    }

    /// <summary>Copies the entries of a block of the same length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(Block source)
    {
        var self = this;
        for (var i = 0; i < self.Length; i += Lanes.Count)
            self.Store(i, source.Load(i));
    }

    internal void ClearPadding() => Head((int)Pad(Length)).Span[Length..].Clear();

    internal static long Pad(long length) => (length + Alignment - 1) & -Alignment;

    /// <summary>The first entries. Passes over them also touch what follows, up to the next multiple of the lanes.</summary>
    internal Block Head(int length) => new(first, length);

    /// <summary>The entries from an index on. It is not aligned, so it serves single entries only.</summary>
    internal Block From(int start) => new(first + start, Length - start);

    /// <summary>The entries from the aligned position at or before <paramref name="start"/>, up to <paramref name="end"/>.</summary>
    internal Block Range(int start, int end) => new(first + (start & -Alignment), end - (start & -Alignment));
}

using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// Hands out the blocks of one solve. A default arena has no memory and only counts, so running a solver's constructor
/// over it gives the size of its workspace. Constructors therefore take blocks but never write to them.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe struct Arena
{
    private const int AlignmentBytes = Block.Alignment * sizeof(double);

    private readonly double* first;
    private readonly long capacity;
    private long used;

    /// <summary>Uses memory that cannot move while the blocks are in use: a <c>stackalloc</c> or a pinned array.</summary>
    public Arena(Span<double> immovable)
    {
        var address = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetReference(immovable));
        first = (double*)((address + AlignmentBytes - 1) & -AlignmentBytes);
        capacity = immovable.Length;
    }

    /// <summary>The doubles needed for all that was taken so far.</summary>
    public readonly long Size => used + Block.Alignment;

    /// <summary>Takes a block of zeros.</summary>
    public Block Take(int length)
    {
        var block = new Block(Advance(Block.Pad(length)), length);
        if (first != null)
            block.Head((int)Block.Pad(length)).Clear();
        return block;
    }

    internal Indices TakeIndices(int length) => new((int*)Advance(Block.Pad((length + 1L) / 2)), length);

    /// <summary>Leaves the rows untouched, so that a short solve does not pay for the memory of a long one.</summary>
    internal Matrix TakeMatrix(int rows, int columns) => new(Advance(rows * Matrix.Stride(columns)), rows, columns);

    private double* Advance(long length)
    {
        var start = first + used;
        used += length;
        if (first != null && Size > capacity)
            throw new InvalidOperationException("The workspace is smaller than the solver that was laid out in it.");
        return start;
    }
}

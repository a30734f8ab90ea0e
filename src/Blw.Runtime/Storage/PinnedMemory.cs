namespace Blw.CompilerServices;

/// <summary>Memory that never moves, so that blocks in it outlive a solve. It grows when asked for more, and never shrinks.</summary>
internal sealed class PinnedMemory
{
    private double[] memory = [];

    public long Size => memory.Length;

    /// <summary>A fresh arena of at least the size that a counting one asked for. Earlier blocks are void.</summary>
    public Arena Reserve(long size)
    {
        if (size > memory.Length)
            memory = GC.AllocateUninitializedArray<double>(checked((int)size), pinned: true);
        return new(memory);
    }
}

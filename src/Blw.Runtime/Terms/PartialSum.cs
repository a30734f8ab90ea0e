using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// The sum of one chunk of terms, with room for the term being added. Each of the two vectors is a padded subgradient
/// followed by a padded primal solution, and is zero whenever it is not in use.
/// </summary>
internal sealed class PartialSum
{
    private long finishedTicket = -1;

    public PartialSum(int dimension, int primalLength, bool hasRoomForTerm)
    {
        (PrimalStart, PrimalLength) = ((int)Block.Pad(dimension), primalLength);
        var length = checked(PrimalStart + (int)Block.Pad(primalLength));
        var termLength = hasRoomForTerm ? length : 0;

        // Pinned so that it can start on a cache line, which it then shares with no other thread.
        var memory = GC.AllocateArray<double>(checked(length + termLength + Block.Alignment), pinned: true);
        var start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) / sizeof(double) & (Block.Alignment - 1));
        (Sum, Term) = (memory.AsMemory(start, length), memory.AsMemory(start + length, termLength));
    }

    public Memory<double> Sum { get; }

    /// <summary>Empty if no chunk has a second term, since the first goes straight into the sum.</summary>
    public Memory<double> Term { get; }

    public int PrimalStart { get; }

    public int PrimalLength { get; }

    public double Value { get; set; }

    public TermException? Failure { get; set; }

    /// <summary>The latest chunk that was finished here. Setting it publishes the chunk to other threads.</summary>
    public long FinishedTicket
    {
        get => Volatile.Read(ref finishedTicket);
        set => Volatile.Write(ref finishedTicket, value);
    }

    /// <summary>Adds a padded vector to a sum, and zeroes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(Span<double> part, Span<double> sum)
    {
        for (var i = 0; i < part.Length; i += Lanes.Count)
        {
            sum.Store(i, sum.Load(i) + part.Load(i));
            part.Store(i, 0.0);
        }
    }

    /// <summary>Moves <see cref="Sum"/>, given as a span, into the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(in Minorant whole, Span<double> sum)
    {
        Move(sum[..PrimalStart], whole.Slope.Head(PrimalStart).Span);
        Move(sum[PrimalStart..], whole.Primal.Head(sum.Length - PrimalStart).Span);
    }

    /// <summary>Adds this chunk to the group of terms that it belongs to, if the groups have models of their own.</summary>
    public void AddToGroup(Pieces? groups, int chunk, int chunks)
    {
        if (groups is not { Count: > 0 })
            return;
        var group = TermGroups.Of(chunk, chunks, groups.Count);
        Block slope = groups.Slopes[group], primal = groups.Primals[group];
        if (chunk == 0 || TermGroups.Of(chunk - 1, chunks, groups.Count) != group)
        {
            slope.Clear();
            primal.Clear();
            groups.Latest[group] = 0;
        }

        groups.Latest[group] += Value;
        TensorPrimitives.Add<double>(slope.Span, Sum.Span[..slope.Length], slope.Span);
        TensorPrimitives.Add<double>(primal.Span, Sum.Span.Slice(PrimalStart, PrimalLength), primal.Span);
    }

    /// <summary>Moves this chunk into the whole, and returns its value.</summary>
    [MethodImpl(Kernels.Hot)]
    public double MoveTo(in Minorant whole)
    {
        MoveTo(whole, Sum.Span);
        return Value;
    }

    /// <summary>Records that a term threw, and wipes what it left.</summary>
    public TermException Fail(int term, Exception exception)
    {
        Sum.Span.Clear();
        Term.Span.Clear();
        return Failure = new(term, exception);
    }
}

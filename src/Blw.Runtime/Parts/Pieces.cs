namespace Blw.CompilerServices;

/// <summary>Several functions that one call evaluates: their latest slopes, and their values at the points that matter.</summary>
internal sealed class Pieces
{
    private readonly PinnedMemory memory = new();
    private CutHeader[] headers = [];

    public int Count => Latest.Length;

    public Matrix Slopes { get; private set; }

    public Matrix Primals { get; private set; }

    public Block Latest { get; private set; }

    public Block AtBest { get; private set; }

    public Block AtCenter { get; private set; }

    /// <summary>How much the center's latest move changed each value.</summary>
    public Block Rises { get; private set; }

    /// <summary>Makes room. The values stay as they are unless the number of functions changes.</summary>
    public void Resize(int count, int dimension, int primalLength)
    {
        if (count == Count)
            return;
        headers = new CutHeader[count];
        var counter = default(Arena);
        LayOut(ref counter, count, dimension, primalLength);
        var arena = memory.Reserve(counter.Size);
        LayOut(ref arena, count, dimension, primalLength);
    }

    /// <summary>Moves the center to the point of the latest values.</summary>
    public void MoveCenter()
    {
        Rises.SetSum(Latest, -1, AtCenter);
        AtCenter.CopyFrom(Latest);
    }

    /// <summary>The cut of one function, as it was last measured.</summary>
    public Minorant CutOf(int piece) => new(Slopes[piece], Primals[piece], headers[piece]);

    /// <summary>Measures the latest cut of one function against a height at the center, and returns its header.</summary>
    public ref CutHeader Measure(CutGroup group, double height, Block point, Block center, Noise noise)
    {
        var (value, sums) = (Latest[group.Index], SlopeSums.Of(Slopes[group.Index], point, center));
        var scale = Math.Abs(value) + Math.Abs(height) + sums.Spread;
        headers[group.Index] = new() { Group = group, Error = height - value + sums.Rise + noise.At(scale), Scale = scale, Magnitude = Math.Sqrt(sums.Squared), Allowed = noise };
        return ref headers[group.Index];
    }

    public void Carry(Archive archive)
    {
        archive.Carry("atBest", AtBest);
        archive.Carry("atCenter", AtCenter);
    }

    private void LayOut(ref Arena arena, int count, int dimension, int primalLength)
    {
        (Slopes, Primals) = (arena.TakeMatrix(count, dimension), arena.TakeMatrix(count, primalLength));
        (Latest, AtBest, AtCenter, Rises) = (arena.Take(count), arena.Take(count), arena.Take(count), arena.Take(count));
    }
}

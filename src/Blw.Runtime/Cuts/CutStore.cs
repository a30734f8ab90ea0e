namespace Blw.CompilerServices;

/// <summary>The cuts of a bundle, in slots that fill from 0 upward.</summary>
internal unsafe struct CutStore
{
    public NarrowSlopes Narrow;

    private readonly Matrix primals;
    private readonly Block headers;

    public CutStore(ref Arena arena, int dimension, int primalLength, int capacity, bool canSteer, bool canNarrow = false)
    {
        Slopes = arena.TakeMatrix(capacity, dimension);
        Steered = arena.TakeMatrix(canSteer ? capacity : 0, dimension);
        Narrow = canNarrow ? new(ref arena, dimension, capacity) : default;
        primals = arena.TakeMatrix(capacity, primalLength);
        headers = arena.TakeMatrix(1, capacity * (sizeof(CutHeader) / sizeof(double)))[0];
        Lengths = arena.TakeMatrix(1, capacity)[0];
        LastActive = arena.TakeIndices(capacity);
        IsFresh = arena.TakeIndices(capacity);
    }

    /// <summary>The slopes as the oracle gave them. Errors, bounds and primal solutions come from these alone.</summary>
    public Matrix Slopes { get; }

    /// <summary>The slopes in the coordinates of the secant metric. They only steer the proximal steps.</summary>
    public Matrix Steered { get; }

    public bool IsSteered { readonly get; set; }

    /// <summary>The slopes that the dual solver works with.</summary>
    public readonly Matrix Rows => IsSteered ? Steered : Slopes;

    /// <summary>What a pass over the <see cref="Rows"/> reads, which for the time of a solve may be their narrow copy.</summary>
    public readonly Matrix PassRows => Narrow.IsUsed ? Narrow.Rows : Rows;

    /// <summary>The length of each of the <see cref="Rows"/> that has no mass, which sets how exactly it can be met.</summary>
    public Block Lengths { get; }

    /// <summary>For each slot, the number of the last solve in which it had a multiplier.</summary>
    public Indices LastActive { get; }

    /// <summary>1 for each slot that was written after <see cref="Steered"/> was last brought up to date.</summary>
    public Indices IsFresh { get; }

    public int Count { readonly get; private set; }

    public readonly int Capacity => Slopes.Rows;

    /// <summary>The headers, for a loop that would otherwise find them anew each time.</summary>
    public readonly ReadOnlySpan<CutHeader> Headers => System.Runtime.InteropServices.MemoryMarshal.CreateReadOnlySpan(ref this[0], Count);

    public readonly ref CutHeader this[int slot] => ref Unsafe.Add(ref Unsafe.As<double, CutHeader>(ref headers[0]), slot);

    public readonly Minorant View(int slot) => new(Slopes[slot], primals[slot], this[slot]);

    /// <summary>A vector that is 0 where the variables rest, in the columns of <see cref="PassRows"/> and until the next call.</summary>
    public readonly Block ForPass(Block vector) => Narrow.IsUsed ? Narrow.Gather(vector) : vector;

    /// <summary>Writes the sum of some <see cref="PassRows"/> times their weights.</summary>
    public readonly void CombineRows(ReadOnlySpan<int> picked, Block weights, Block result)
    {
        PassRows.CombineRows(picked, weights, Narrow.IsUsed ? Narrow.Scratch : result);
        if (Narrow.IsUsed)
            Narrow.Scatter(result);
    }

    /// <summary>Writes a slot; any that it skips stay free. An empty slope is left to the caller, and an empty primal solution is 0.</summary>
    public void Put(int slot, in Minorant cut)
    {
        for (; Count <= slot; Count++)
            this[Count].Group = new(GroupKind.None, 0);
        (this[slot], Lengths[slot], IsFresh[slot]) = (cut.Header, cut.Header.Magnitude, 1);
        Narrow.Forget(slot);
        if (cut.Slope.Length > 0)
            Slopes[slot].CopyFrom(cut.Slope);
        if (cut.Primal.Length > 0)
            primals[slot].CopyFrom(cut.Primal);
        else
            primals[slot].Clear();
    }

    public void Clear()
    {
        Count = 0;
        Narrow.Clear();
    }

    /// <summary>Forgets the free slots at the end.</summary>
    public void Trim()
    {
        while (Count > 0 && this[Count - 1].Group.IsNone)
            Count--;
    }

    /// <summary>Replaces a cut by its convex combination with another of its group.</summary>
    public readonly void Merge(int slot, int other, double share, Noise noise)
    {
        ref var absorbed = ref this[other];
        (absorbed.Error, absorbed.Allowed) = (absorbed.ErrorUnder(noise), noise);
        this[slot].Absorb(1 - share, share, absorbed);
        Slopes[slot].Mix(1 - share, share, Slopes[other]);
        Narrow.Forget(slot);
        primals[slot].Mix(1 - share, share, primals[other]);
        if (IsSteered)
            Steered[slot].Mix(1 - share, share, Steered[other]);
    }

    /// <summary>Writes the sum of some cuts times their weights, divided by the <paramref name="mass"/> that each term's weights add up to.</summary>
    public readonly void Combine(ReadOnlySpan<int> picked, Block weights, double mass, Noise noise, ref Minorant result)
    {
        Slopes.CombineRows(picked, weights, result.Slope);
        result.Slope.Scale(1 / mass);
        if (result.Primal.Length > 0)
        {
            primals.CombineRows(picked, weights, result.Primal);
            result.Primal.Scale(1 / mass);
        }

        double error = 0, scale = 0, magnitude = 0, drift = 0;
        for (var j = 0; j < picked.Length; j++)
        {
            ref var cut = ref this[picked[j]];
            var weight = Math.Abs(weights[j]);

            // A row is held exactly, so its rounding, and the center's on it, is allowed for here.
            error += cut.Group.IsRow ? (weights[j] * cut.Error).AtLeast(0) + (weight * cut.Allowed.At(cut.Scale)) : weights[j] * cut.ErrorUnder(noise);
            scale += weight * cut.Scale;
            magnitude += weight * cut.Magnitude;
            drift += weight * cut.Drift;
        }

        drift += Math.Sqrt(picked.Length) * Noise.Epsilon * magnitude;
        result.Header = new() { Error = error / mass, Scale = scale / mass, Magnitude = magnitude / mass, Drift = drift / mass, Allowed = noise };
    }
}

namespace Blw.CompilerServices;

/// <summary>The cuts of a bundle, in slots that fill from 0 upward.</summary>
internal unsafe struct CutStore
{
    private readonly Matrix primals;
    private readonly Block headers;
    private readonly Indices slots;

    public CutStore(ref Arena arena, in ProblemShape shape, int capacity, bool canSteer)
    {
        Slopes = arena.TakeMatrix(capacity, shape.Dimension);
        Steered = arena.TakeMatrix(canSteer ? capacity : 0, shape.Dimension);
        primals = arena.TakeMatrix(capacity, shape.PrimalLength);
        headers = arena.TakeMatrix(1, capacity * (sizeof(Minorant) / sizeof(double)))[0];
        slots = arena.TakeIndices(capacity);
        LastActive = arena.TakeIndices(capacity);
    }

    /// <summary>The slopes as the oracle gave them. Errors, bounds and primal solutions come from these alone.</summary>
    public Matrix Slopes { get; }

    /// <summary>The slopes in the coordinates of the secant metric. They only steer the quick steps.</summary>
    public Matrix Steered { get; }

    public bool IsSteered { readonly get; set; }

    /// <summary>The slopes that the dual solver works with.</summary>
    public readonly Matrix Rows => IsSteered ? Steered : Slopes;

    /// <summary>For each slot, the number of the last solve in which it had a multiplier.</summary>
    public Indices LastActive { get; }

    public int Count { readonly get; private set; }

    public readonly int Capacity => Slopes.Rows;

    /// <summary>The slots in use: 0, 1, 2 and so on.</summary>
    public readonly ReadOnlySpan<int> Slots => slots.Span[..Count];

    public readonly ref Minorant this[int slot] => ref Unsafe.Add(ref Unsafe.As<double, Minorant>(ref headers[0]), slot);

    /// <summary>Writes a slot that is in use, or the next free one.</summary>
    public void Put(int slot, in Minorant cut)
    {
        if (slot == Count)
        {
            slots[Count++] = slot;
            this[slot] = new(Slopes[slot], primals[slot]);
        }

        this[slot].CopyFrom(cut);
    }

    public void Clear() => Count = 0;

    /// <summary>Replaces a cut by its convex combination with another.</summary>
    public readonly void Merge(int slot, int other, double share, Noise noise)
    {
        ref var absorbed = ref this[other];
        (absorbed.Error, absorbed.Allowed) = (absorbed.Error + noise.Beyond(absorbed.Allowed, absorbed.Scale), noise);
        this[slot].Absorb(1 - share, share, absorbed);
        Slopes[slot].Mix(1 - share, share, Slopes[other]);
        if (IsSteered)
            Steered[slot].Mix(1 - share, share, Steered[other]);
    }

    /// <summary>Writes the convex combination of some cuts whose weights add up to <paramref name="mass"/>.</summary>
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
            error += weights[j] * (cut.Error + noise.Beyond(cut.Allowed, cut.Scale));
            scale += weights[j] * cut.Scale;
            magnitude += weights[j] * cut.Magnitude;
            drift += weights[j] * cut.Drift;
        }

        (result.Error, result.Scale, result.Magnitude, result.Allowed) = (error / mass, scale / mass, magnitude / mass, noise);
        result.Drift = (drift + (Math.Sqrt(picked.Length) * Noise.Epsilon * magnitude)) / mass;
    }
}

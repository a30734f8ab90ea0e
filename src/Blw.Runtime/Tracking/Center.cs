namespace Blw.CompilerServices;

/// <summary>The point that levels are measured from and projected from (the paper's x-bar), and its latest move.</summary>
internal struct Center(ref Arena arena, int dimension)
{
    private double moveLength;

    public Block Point { get; } = arena.Take(dimension);

    public double Value { readonly get; set; }

    public Worth Worth { readonly get; set; }

    /// <summary>How much the latest move changed the oracle's value.</summary>
    public double Rise { readonly get; private set; }

    /// <summary>Moves to the point of an answer, and leaves the move in <paramref name="step"/>.</summary>
    [MethodImpl(Kernels.Hot)]
    public void MoveTo(in Answer answer, Block step)
    {
        Block center = Point, point = answer.Point;
        Lanes squared = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            var move = point.Load(i) - center.Load(i);
            squared = squared.Plus(move, move);
            step.Store(i, move);
            center.Store(i, point.Load(i));
        }

        (Rise, moveLength) = (answer.Worth.Oracle - Worth.Oracle, Math.Sqrt(squared.Sum()));
        (Value, Worth) = (answer.Value, answer.Worth);
    }

    /// <summary>Holds a cut relative to the center after its latest move.</summary>
    /// <param name="cut">The cut's header.</param>
    /// <param name="slope">Its slope.</param>
    /// <param name="step">The move.</param>
    /// <param name="rise">How much the move changed what the cut's error is measured from.</param>
    /// <param name="noise">The noise to allow for.</param>
    /// <returns>A limit on how much the cut changes over the move.</returns>
    [MethodImpl(Kernels.Hot)]
    public readonly double Carry(ref CutHeader cut, Block slope, Block step, double rise, Noise noise)
    {
        Lanes change = 0.0, spreadLanes = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            change += slope.Load(i) * step.Load(i);
            spreadLanes += (slope.Load(i) * step.Load(i)).Abs();
        }

        var spread = spreadLanes.Sum();
        cut.Error = cut.ErrorUnder(noise) + (rise - change.Sum() + (noise.Relative * spread) + (cut.Drift * moveLength));
        cut.Scale += spread;
        cut.Allowed = noise;
        return spread;
    }

    public void Carry(Archive archive)
    {
        archive.Carry("point", Point);
        Value = archive.Carry("merit", Value);
        Worth = Worth.Carry(archive);
    }
}

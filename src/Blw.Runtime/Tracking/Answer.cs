namespace Blw.CompilerServices;

/// <summary>What one pass over a new subgradient finds.</summary>
/// <param name="Squared">Its squared length.</param>
/// <param name="Rise">Its product with the step from the center to the point.</param>
/// <param name="Spread">The sum, over the coordinates, of |subgradient| (|step| + |center|).</param>
internal readonly record struct SlopeSums(double Squared, double Rise, double Spread)
{
    [MethodImpl(Kernels.Hot)]
    public static SlopeSums Of(Block slope, Block point, Block center)
    {
        Lanes squared = 0.0, rise = 0.0, spread = 0.0;
        for (var i = 0; i < slope.Length; i += Lanes.Count)
        {
            Lanes entry = slope.Load(i), step = point.Load(i) - center.Load(i);
            (squared, rise, spread) = (squared.Plus(entry, entry), rise.Plus(entry, step), spread.Plus(entry.Abs(), step.Abs() + center.Load(i).Abs()));
        }

        return new(squared.Sum(), rise.Sum(), spread.Sum());
    }
}

/// <summary>The latest call of the oracle.</summary>
internal struct Answer(ref Arena arena, int dimension, int primalLength)
{
    /// <summary>Its cut. The oracle writes the slope and the primal solution.</summary>
    public Minorant Cut = new(ref arena, dimension, primalLength);

    public Block Point { readonly get; set; }

    public double Value { readonly get; set; }

    public Worth Worth { readonly get; set; }

    /// <summary>Whether <see cref="Cut"/> belongs to this call and is usable.</summary>
    public bool HasCut { readonly get; set; }

    /// <summary>The share of the way to the point asked for that the call was made at.</summary>
    public double Share { readonly get; set; }

    /// <summary>The rounding that the step from the center brought into the value, or 0 if it is below the tolerance.</summary>
    public double Rounding { readonly get; set; }

    /// <summary>Whether stepping back found a best point, from which a trial should start again.</summary>
    public bool IsBestOnRetreat { readonly get; set; }

    /// <summary>Takes the cut out of a model, by lowering it until no level can reach it.</summary>
    public void DropCut()
    {
        const double OutOfReach = 1e300;
        Cut.Header.Error = OutOfReach;

        // Passes still read its slope, with the weight 0, and a call for a value alone may have left NaN there.
        if (!HasCut)
            Cut.Slope.Clear();
    }

    public void Carry(Archive archive)
    {
        Cut.Carry(archive);
        Value = archive.Carry("merit", Value);
        HasCut = archive.Carry("hasCut", HasCut);
    }
}

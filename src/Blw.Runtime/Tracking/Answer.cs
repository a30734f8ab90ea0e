namespace Blw.CompilerServices;

/// <summary>The latest call of the oracle.</summary>
internal struct Answer(ref Arena arena, int dimension, int primalLength)
{
    /// <summary>Its cut. The oracle writes the slope and the primal solution.</summary>
    public Minorant Cut = new(ref arena, dimension, primalLength);

    public Block Point { readonly get; set; }

    public double Value { readonly get; set; }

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
}

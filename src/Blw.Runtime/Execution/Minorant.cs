namespace Blw.CompilerServices;

/// <summary>
/// An affine function below f, held relative to the center c as f(c) - Error + Slope.(x - c), so that nothing is ever
/// subtracted from a large f(c). It is a cut of the oracle, or a convex combination of cuts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Minorant
{
    /// <summary>Takes the vectors from an arena.</summary>
    public Minorant(ref Arena arena, int dimension, int primalLength)
    {
        Slope = arena.Take(dimension);
        Primal = arena.Take(primalLength);
    }

    internal Minorant(Block slope, Block primal) => (Slope, Primal) = (slope, primal);

    /// <summary>The gradient.</summary>
    public Block Slope { get; }

    /// <summary>The primal solution that belongs to it; empty if the problem has none.</summary>
    public Block Primal { get; }

    /// <summary>How far it lies below f at the center, with an allowance for noise.</summary>
    public double Error { readonly get; internal set; }

    /// <summary>The squared length of <see cref="Slope"/>.</summary>
    public double SquaredSlope { readonly get; set; }

    /// <summary>The size of the numbers that <see cref="Error"/> came from, to which its noise is proportional.</summary>
    internal double Scale { readonly get; set; }

    /// <summary>The mean length of the slopes that were combined, against which their cancellation is judged.</summary>
    internal double Magnitude { readonly get; set; }

    /// <summary>A limit on the length of the rounding error that combining has left in <see cref="Slope"/>.</summary>
    internal double Drift { readonly get; set; }

    /// <summary>The level of noise that <see cref="Error"/> allows for.</summary>
    internal Noise Allowed { readonly get; set; }

    /// <summary>Becomes a copy of another minorant.</summary>
    public void CopyFrom(in Minorant other)
    {
        Slope.CopyFrom(other.Slope);
        if (Primal.Length > 0)
            Primal.CopyFrom(other.Primal);
        (Error, SquaredSlope, Scale, Magnitude, Drift, Allowed) =
            (other.Error, other.SquaredSlope, other.Scale, other.Magnitude, other.Drift, other.Allowed);
    }

    /// <summary>Takes a convex combination with a cut, in everything but the slope, which the caller's own pass combines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Absorb(double keep, double share, in Minorant cut)
    {
        Error = (keep * (Error + cut.Allowed.Beyond(Allowed, Scale))) + (share * cut.Error);
        Allowed = cut.Allowed;
        Scale = (keep * Scale) + (share * cut.Scale);
        Magnitude = (keep * Magnitude) + (share * cut.Magnitude);
        Drift = (keep * Drift) + (2 * Noise.Epsilon * Magnitude);
        if (Primal.Length > 0)
            Primal.Mix(keep, share, cut.Primal);
    }
}

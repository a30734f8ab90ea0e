namespace Blw.CompilerServices;

/// <summary>
/// An affine function below f, held relative to the center c as f(c) - Error + Slope.(x - c), so that nothing is ever
/// subtracted from a large f(c). It is a cut of the oracle, or a convex combination of cuts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Minorant
{
    internal CutHeader Header;

    /// <summary>Takes the vectors from an arena.</summary>
    public Minorant(ref Arena arena, int dimension, int primalLength)
    {
        Slope = arena.Take(dimension);
        Primal = arena.Take(primalLength);
    }

    internal Minorant(Block slope, Block primal, in CutHeader header) => (Slope, Primal, Header) = (slope, primal, header);

    /// <summary>The gradient.</summary>
    public Block Slope { get; }

    /// <summary>The primal solution that belongs to it; empty if the problem has none.</summary>
    public Block Primal { get; }

    /// <summary>How far it lies below f at the center, with an allowance for noise.</summary>
    public readonly double Error => Header.Error;

    /// <summary>The squared length of <see cref="Slope"/>.</summary>
    public double SquaredSlope { readonly get; set; }

    /// <summary>Becomes a copy of another minorant.</summary>
    public void CopyFrom(in Minorant other)
    {
        Slope.CopyFrom(other.Slope);
        if (Primal.Length > 0)
            Primal.CopyFrom(other.Primal);
        (Header, SquaredSlope) = (other.Header, other.SquaredSlope);
    }

    /// <summary>Takes a convex combination with a cut, in everything but the slope, which the caller's own pass combines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Absorb(double keep, double share, in Minorant cut)
    {
        Header.Absorb(keep, share, cut.Header);
        if (Primal.Length > 0)
            Primal.Mix(keep, share, cut.Primal);
    }

    internal void Carry(Archive archive)
    {
        archive.Carry("slope", Slope);
        archive.Carry("primal", Primal);
        Span<double> numbers = stackalloc double[CutHeader.Numbers];
        Header.WriteTo(numbers);
        archive.Carry("header", numbers);
        if (archive.IsLoading)
            (Header, SquaredSlope) = (CutHeader.From(numbers, default), Slope.Dot(Slope));
    }
}

namespace Blw.CompilerServices;

/// <summary>Retreats from a point where the oracle gave infinity or NaN.</summary>
internal struct StepBack
{
    private int steps;
    private double kept;

    /// <summary>The share of the distance that the steps since the last usable point have kept.</summary>
    public readonly double Kept => steps == 0 ? 1 : kept;

    public readonly bool IsActive => steps > 0;

    /// <summary>Whether so little of the way is left that any finite answer should be taken.</summary>
    public readonly bool IsFarBack => Kept < 1e-8;

    /// <summary>A hair is enough to leave a singular boundary; an overflow may need many orders of magnitude.</summary>
    private static ReadOnlySpan<double> Shares => [0.99, 0.5, 0.1, 0.1, 0.01, 0.01, 1e-4, 1e-4, 1e-4, 1e-8, 1e-8, 1e-16, 1e-32];

    /// <summary>Moves the point toward the anchor, and returns false once no other point is left between them.</summary>
    /// <param name="point">The point to move.</param>
    /// <param name="anchor">A point with a finite value and subgradient.</param>
    /// <param name="isFarOut">Whether the point is known to be too far, rather than perhaps on a boundary.</param>
    public bool TryStep(Block point, Block anchor, bool isFarOut)
    {
        if (steps == Shares.Length)
            return false;
        var share = Math.Min(Shares[steps], isFarOut ? 0.1 : 1);
        kept = Kept * share;
        steps++;

        // This form cannot leave the interval between the two entries, so bounds hold exactly.
        point.Add(-1, anchor);
        point.SetSum(anchor, share, point);
        return point.SquaredDistance(anchor) > 0;
    }
}

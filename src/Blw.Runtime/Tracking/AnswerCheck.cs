namespace Blw.CompilerServices;

/// <summary>What is wrong with an answer of the oracle.</summary>
internal enum Flaw
{
    None,

    /// <summary>Infinity or NaN, or a slope too long to square.</summary>
    NotFinite,

    /// <summary>A value so high that its cut rounds away the gap.</summary>
    Wall,

    /// <summary>An ordinary value with a slope so steep that its cut says nothing a hair away, as log(x + 1e-20) has at 0.</summary>
    Cliff,
}

/// <summary>Decides whether an answer is of use, and retreats from a point whose answer is not.</summary>
internal struct AnswerCheck
{
    /// <summary>A cut from a value this many gaps above the center's has no digit left for the gap.</summary>
    private const double Wall = 1e13;

    /// <summary>A slope this many times the mean slope over its step holds only for as small a share of the step.</summary>
    private const double Cliff = 1e4;

    /// <summary>With so little of the way left, any finite answer is taken.</summary>
    private const double FarBack = 1e-8;

    /// <summary>A point up a wall is known to be too far, so it keeps this share of the way at most.</summary>
    private const double WallShare = 0.1;

    private int steps;
    private double kept;

    /// <summary>The share of the distance that the steps since the last usable point have kept.</summary>
    public readonly double Kept => steps == 0 ? 1 : kept;

    public readonly bool IsRetreating => steps > 0;

    /// <summary>A hair is enough to leave a singular boundary; an overflow may need many orders of magnitude.</summary>
    private static ReadOnlySpan<double> Shares => [0.99, 0.5, 0.1, 0.1, 0.01, 0.01, 1e-4, 1e-4, 1e-4, 1e-8, 1e-8, 1e-16, 1e-32];

    /// <summary>The coordinate of the slope that is not finite, or -1 if the value is at fault, and the number found there.</summary>
    public static (int Index, double Amount) Culprit(double value, Block slope)
    {
        // The search stops at a NaN, and otherwise finds the entry that is infinite or whose square overflowed.
        var index = double.IsFinite(value) ? LaneExtensions.IndexOfLargestMagnitude(slope.Span) : -1;
        return (index, index < 0 ? value : slope[index]);
    }

    /// <summary>Judges a finite answer.</summary>
    /// <param name="change">Its value less the center's.</param>
    /// <param name="ownChange">The same for the oracle's part of the value.</param>
    /// <param name="rise">Its slope's product with the step from the center.</param>
    /// <param name="gap">The difference of values that matters now.</param>
    /// <param name="avoidsWalls">Whether the method may leave its path for a high value alone, which the published ones do not.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Flaw Judge(double change, double ownChange, double rise, double gap, bool avoidsWalls) =>
        avoidsWalls && change > Wall * gap && Kept >= FarBack ? Flaw.Wall
        : rise > Cliff * (Math.Abs(ownChange) + gap) && steps == 0 ? Flaw.Cliff
        : Flaw.None;

    /// <summary>Moves the point toward the anchor, and returns false once no other point is left between them.</summary>
    /// <param name="point">The point to move.</param>
    /// <param name="anchor">A point with a finite value and subgradient.</param>
    /// <param name="flaw">What was wrong at the point.</param>
    public bool TryRetreat(Block point, Block anchor, Flaw flaw)
    {
        if (steps == Shares.Length)
            return false;
        var share = Math.Min(Shares[steps], flaw == Flaw.Wall ? WallShare : 1);
        kept = Kept * share;
        steps++;

        Pull(point, anchor, share);
        return point.SquaredDistance(anchor) > 0;
    }

    /// <summary>Takes a point that is proposed anew as far back as an interrupted retreat had come.</summary>
    public readonly void Repeat(Block point, Block anchor) => Pull(point, anchor, kept);

    public void Carry(Archive archive) => (steps, kept) = (archive.Carry("steps", steps, Shares.Length), archive.Carry("share", kept));

    /// <summary>This form cannot leave the interval between the two entries, so bounds hold exactly.</summary>
    private static void Pull(Block point, Block anchor, double share)
    {
        point.Add(-1, anchor);
        point.SetSum(anchor, share, point);
    }
}

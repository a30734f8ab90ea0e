namespace Blw.CompilerServices;

/// <summary>What to do about proximal steps that have stalled.</summary>
internal enum Remedy
{
    StartAfresh,

    /// <summary>Give the trials a turn.</summary>
    HandOver,

    GiveUp,
}

/// <summary>Notices when rounding keeps the proximal steps from getting on.</summary>
internal struct StallWatch()
{
    /// <summary>A step whose cuts miss the level by this share of the gap was spoiled by rounding.</summary>
    private const double SpoiledMiss = 0.5;

    /// <summary>This many spoiled steps, with no progress between them, are a stall.</summary>
    private const int MostSpoiled = 10;

    private int spoiled;
    private int insisted;
    private bool hasStartedAfresh;
    private double valueAtProgress = double.PositiveInfinity;
    private double valueAtHandover = double.PositiveInfinity;
    private (double Value, double SquaredSlope, double Error) last;

    /// <summary>Counts a step whose cuts miss the level by a share of the gap, and returns whether the steps have stalled.</summary>
    public bool IsStalledBy(double miss) => (spoiled += miss < SpoiledMiss ? 0 : 1) > MostSpoiled;

    /// <summary>Whether a step that promises nothing may still be taken, since it leads toward the constraints.</summary>
    public bool TryInsist() => ++insisted <= MostSpoiled;

    /// <summary>Takes the answer at the end of a step that was to tell a gap apart.</summary>
    public void Observe(in Answer answer, double gap, double bestValue, double resolution)
    {
        // So far away, the rounding may outweigh the gap. And a cut that comes twice has not been heeded.
        var now = (answer.Value, answer.Cut.SquaredSlope, answer.Cut.Error);
        spoiled += answer.Rounding > gap.AtLeast(resolution) || now == last ? 1 : 0;
        last = now;

        // A penalty that has risen moves the mark up with it.
        if (!(Math.Abs(bestValue - valueAtProgress) <= resolution))
            (valueAtProgress, spoiled, insisted, hasStartedAfresh) = (bestValue, 0, 0, false);
    }

    /// <summary>Far from the end, the trials may still get on. They get a turn, unless their last one gained nothing.</summary>
    public Remedy Stall(bool isFar, double bestValue, double resolution)
    {
        var remedy = !hasStartedAfresh ? Remedy.StartAfresh : isFar && bestValue < valueAtHandover - resolution ? Remedy.HandOver : Remedy.GiveUp;
        (hasStartedAfresh, spoiled, valueAtHandover) = (true, 0, remedy == Remedy.HandOver ? bestValue : valueAtHandover);
        return remedy;
    }

    public void Carry(Archive archive)
    {
        spoiled = archive.Carry("spoiled", spoiled);
        insisted = archive.Carry("insisted", insisted);
        hasStartedAfresh = archive.Carry("startedAfresh", hasStartedAfresh);
        valueAtProgress = archive.Carry("valueAtProgress", valueAtProgress);
        valueAtHandover = archive.Carry("valueAtHandover", valueAtHandover);
    }
}

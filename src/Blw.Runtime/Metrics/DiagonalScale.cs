namespace Blw.CompilerServices;

/// <summary>
/// A unit for each variable. At first it makes the subgradient's coordinates alike in size, if they differ widely.
/// Where no secant metric takes over, it then follows the ratio of each coordinate's steps to its changes of slope.
/// </summary>
internal struct DiagonalScale(ref Arena arena, int dimension)
{
    /// <summary>Sizes that scatter by less than this factor say more about the point than about the units.</summary>
    private const double Spread = 3;

    /// <summary>A single coordinate this far above the others would dominate every step.</summary>
    private const double Outlier = 100;

    /// <summary>An entry this far below the largest is taken for a rounded zero.</summary>
    private const double Negligible = 1e-13;

    /// <summary>The weight left to the past at each step; the ratios remember about ten steps.</summary>
    private const double Decay = 0.9;

    /// <summary>A unit changes only when it is off by this factor, since each change costs a new factorization.</summary>
    private const double Slack = 3;

    /// <summary>The ratios are noisy, so one review changes a unit by this factor at most.</summary>
    private const double MostChange = 10;

    private readonly Block steps = arena.Take(dimension);
    private readonly Block changes = arena.Take(dimension);

    /// <summary>1 for each variable whose size was known at the last equilibration.</summary>
    private readonly Block isSized = arena.Take(dimension);

    /// <summary>The size that the last equilibration gave to every coordinate, or 0 if there has been none.</summary>
    private double typicalSize;
    private UnitCheck check;

    /// <summary>The unit of each variable.</summary>
    public Block Units { get; } = arena.Take(dimension);

    /// <summary>Whether the units have been taken from the secants, which then outrank the subgradient's sizes.</summary>
    public bool FollowsSecants { readonly get; private set; }

    /// <summary>Whether the units come from the sizes, and secants have yet to bear them out.</summary>
    public readonly bool IsInDoubt => typicalSize > 0 && !FollowsSecants && check.IsOpen;

    /// <summary>Whether secants have spoken against the units from the sizes.</summary>
    public readonly bool IsRefuted => check.PrefersOwnUnits;

    public void Reset()
    {
        Units.Span.Fill(1);
        typicalSize = 0;
    }

    /// <summary>Forgets what the secants have said too.</summary>
    public void Forget()
    {
        steps.Clear();
        changes.Clear();
        (check, FollowsSecants) = (default, false);
    }

    /// <summary>Keeps the user's units for good, since another metric has taken over their job.</summary>
    public void Freeze()
    {
        Reset();
        FollowsSecants = true;
    }

    /// <summary>
    /// Sets the units to the reciprocal sizes, if the present ones leave those far from alike. Once secants have spoken
    /// against that, it goes back to the user's units for good. Returns whether the units changed.
    /// </summary>
    public bool TryEquilibrate(Block sizes)
    {
        if (check.PrefersOwnUnits)
        {
            var wasEquilibrated = typicalSize > 0;
            Reset();
            return wasEquilibrated;
        }

        var least = Negligible * sizes.Span.Largest();
        double sum = 0, squares = 0, largest = double.NegativeInfinity;
        var count = 0;
        for (var i = 0; i < sizes.Length; i++)
        {
            if (sizes[i] <= least)
                continue;
            var log = Math.Log(sizes[i] * Units[i]);
            (sum, squares, largest, count) = (sum + log, squares + (log * log), Math.Max(largest, log), count + 1);
        }

        var mean = sum / count;
        if (!(Math.Sqrt((squares / count) - (mean * mean)) > Math.Log(Spread) || largest - mean > Math.Log(Outlier)))
            return false;

        typicalSize = Math.Exp(mean);
        isSized.Clear();
        return TrySizeNewcomers(sizes);
    }

    /// <summary>
    /// Equilibrates the variables that a sparse subgradient has only now shown. No earlier cut involves them, so
    /// nothing that was learned is lost.
    /// </summary>
    public readonly bool TrySizeNewcomers(Block sizes)
    {
        if (typicalSize == 0 || isSized.Dot(isSized) == sizes.Length)
            return false;
        var (least, hasChanged) = (Negligible * sizes.Span.Largest(), false);
        for (var i = 0; i < sizes.Length; i++)
        {
            if (isSized[i] == 0 && sizes[i] > least)
                (Units[i], isSized[i], hasChanged) = (typicalSize / sizes[i], 1, true);
        }

        return hasChanged;
    }

    /// <summary>Notes a step, and the difference between the subgradient there and the aggregate that led to it.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Observe(Block step, Block change, double predicted)
    {
        if (IsInDoubt)
            check.Observe(step, change, Units);

        // Dividing by the predicted decrease gives short and long steps the same say.
        Lanes weight = 1 / predicted, forget = 1 - Decay, zero = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            // A variable that rests on its bound has shown nothing.
            var moved = step.Load(i).Abs().Above(zero);
            steps.Store(i, steps.Load(i).Plus(moved, (weight * step.Load(i) * step.Load(i)) - (forget * steps.Load(i))));
            changes.Store(i, changes.Load(i).Plus(moved, (weight * change.Load(i) * change.Load(i)) - (forget * changes.Load(i))));
        }
    }

    /// <summary>Moves the units that are far from what the secants suggest, and returns whether any moved.</summary>
    public bool TryFollowSecants()
    {
        double sum = 0;
        var count = 0;
        for (var i = 0; i < Units.Length; i++)
        {
            if (Suggestion(i) is > 0 and < double.PositiveInfinity and var factor)
                (sum, count) = (sum + Math.Log(factor), count + 1);
        }

        var (typical, hasMoved) = (Math.Exp(sum / count), false);
        for (var i = 0; i < Units.Length; i++)
        {
            var factor = Suggestion(i) / typical;
            if (!(factor > 0 && double.IsFinite(factor)) || (factor < Slack && factor > 1 / Slack))
                continue;
            Units[i] *= Math.Clamp(factor, 1 / MostChange, MostChange);
            hasMoved = FollowsSecants = true;
        }

        return hasMoved;
    }

    public void Carry(Archive archive)
    {
        if (archive.IsLoading)
            Reset();
        archive.Carry("units", Units);
        archive.Carry("squaredSteps", steps);
        archive.Carry("squaredChanges", changes);
        archive.Carry("sized", isSized);
        typicalSize = archive.Carry("typicalSize", typicalSize);
        FollowsSecants = archive.Carry("followsSecants", FollowsSecants);
        check.Carry(archive["check"]);
    }

    /// <summary>The factor on a unit that would be exact for a separable quadratic.</summary>
    private readonly double Suggestion(int i) => Math.Sqrt(Math.Sqrt(steps[i] / changes[i])) / Units[i];
}

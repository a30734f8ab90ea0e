namespace Blw.CompilerServices;

/// <summary>
/// Finds a first center. That is the caller's start, unless it stands on a singular boundary, from which the search
/// steps into the set, or far up an exponential wall, from which the search slides down.
/// </summary>
/// <param name="hasBoundary">Whether the set has a boundary.</param>
internal struct StartSearch(bool hasBoundary)
{
    /// <summary>A start whose value and slope are both beyond this is taken to stand on a wall.</summary>
    private const double Steep = 1e15;

    /// <summary>A slide gains far more with each call than the methods do on a wall, so it goes on down to this slope.</summary>
    private const double Gentle = 1e6;

    /// <summary>A start whose slope allows only a step of this share of its own size stands on a cliff.</summary>
    public const double CliffStep = 1e-8;

    /// <summary>A slide predicts between these multiples of the value. The longest lowers an exponential by over 1e100.</summary>
    private const double ShortestSlide = 1.0 / 4, LongestSlide = 256;

    /// <summary>Each variable may have a wall of its own, which takes a few slides.</summary>
    private const int SlidesPerVariable = 10;

    private Stage stage;
    private int tries;
    private bool isFinite;
    private double slide;
    private double slideLength;

    /// <summary>What to report if nothing helps; none while the best point would do.</summary>
    private Ending failure;

    private enum Stage
    {
        Given,
        Inward,
        Sliding,
        Insisting,
    }

    /// <summary>Whether the latest answer was turned down, and <see cref="TryNext"/> has yet to be asked.</summary>
    public bool IsWaiting { readonly get; private set; }

    /// <summary>Whether the start had to be taken although it may stand on a cliff.</summary>
    public readonly bool IsInsisting => stage == Stage.Insisting;

    /// <summary>Whether the latest point to try is meant to lie off the boundary.</summary>
    public readonly bool IsSteppingInward => stage == Stage.Inward;

    /// <summary>Steps into the set, relative to the start's size. A domain may be thin, or begin some way off.</summary>
    private static ReadOnlySpan<double> InwardSteps => [0.1, 1e-4, 1, -0.1, 1e-9];

    /// <summary>Whether an answer can be the first center.</summary>
    /// <param name="answer">The answer. Its <see cref="Answer.HasCut"/> says whether all of it is finite.</param>
    /// <param name="bestValue">The best value before it.</param>
    public bool Accepts(in Answer answer, double bestValue)
    {
        isFinite = answer.HasCut;
        IsWaiting = !(isFinite && stage switch
        {
            Stage.Given => !IsOnWall(answer) && !(hasBoundary && IsOnCliff(answer, Math.Sqrt(answer.Cut.SquaredSlope))),
            Stage.Inward => answer.Value < bestValue || failure.Reason != Reason.None,
            Stage.Sliding => answer.Value < bestValue && answer.Cut.SquaredSlope <= Gentle * Gentle,
            _ => true,
        });
        return !IsWaiting;
    }

    /// <summary>Writes the next point to try, or returns the ending if there is none.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="answer">The answer that was turned down.</param>
    /// <param name="best">The best point, which is the start until a value is finite.</param>
    /// <param name="culprit">The number in that answer that is not finite, or else the largest in its slope.</param>
    /// <param name="point">Receives the point.</param>
    /// <param name="kept">A vector that nothing else writes until there is a center.</param>
    public Ending TryNext<TSet>(ref TSet set, in Answer answer, in BestPoint best, in Ending culprit, Block point, Block kept)
        where TSet : struct, IFeasibleSet
    {
        IsWaiting = false;
        var amount = culprit.Amount;
        var canAim = culprit is { Index: >= 0, Detail: null } && double.IsFinite(amount) && answer.Value == best.Value;
        if (stage == Stage.Given)
            stage = canAim && IsOnWall(answer) && !(hasBoundary && IsOnCliff(answer, Math.Abs(amount))) ? Stage.Sliding : Stage.Inward;
        if (tries == 0 || (canAim && stage == Stage.Sliding))
            failure = isFinite ? default : culprit with { Reason = canAim ? Reason.TooSteep : Reason.BadStart, Call = 1 };

        if (stage == Stage.Sliding && tries++ < SlidesPerVariable * (point.Length + 10L) && (canAim || slide > ShortestSlide))
        {
            if (canAim)
                Aim(answer, Math.Abs(amount), kept);
            slide = canAim ? Math.Clamp(2 * slide, 1, LongestSlide) : slide / 4;
            point.SetSum(best.Point, -slide * slideLength, kept);
            set.Project(point.Span);
            return default;
        }

        // A start that is only steep gets one try, since it may well be the minimizer.
        if (stage == Stage.Inward && tries < (failure.Reason == Reason.None ? 1 : InwardSteps.Length))
        {
            StepInward(ref set, best.Point, InwardSteps[tries++], point, kept);
            return default;
        }

        if (stage == Stage.Insisting || failure.Reason != Reason.None)
            return failure.Reason != Reason.None ? failure : culprit;
        stage = Stage.Insisting;
        point.CopyFrom(best.Point);
        return default;
    }

    public void Carry(Archive archive)
    {
        stage = (Stage)archive.Carry("stage", (int)stage, (int)Stage.Insisting);
        (tries, isFinite, IsWaiting) = (archive.Carry("tries", tries), archive.Carry("finite", isFinite), archive.Carry("waiting", IsWaiting));
        (slide, slideLength) = (archive.Carry("slide", slide), archive.Carry("slideLength", slideLength));
        var (hasFailed, isTooSteep) = (archive.Carry("failed", failure.Reason != Reason.None), archive.Carry("tooSteep", failure.Reason == Reason.TooSteep));
        var (index, amount) = (archive.Carry("culprit", failure.Index + 1) - 1, archive.Carry("amount", failure.Amount));
        if (archive.IsLoading && hasFailed)
            failure = new(isTooSteep ? Reason.TooSteep : Reason.BadStart, Call: 1, index, amount);
    }

    private static bool IsOnWall(in Answer answer) => answer.Value > Steep && answer.Cut.SquaredSlope > Steep * Steep;

    private static bool IsOnCliff(in Answer answer, double slope)
    {
        var (size, change) = (answer.Point.Norm(), Math.Abs(answer.Value) + answer.Cut.Slope.AbsoluteDot(answer.Point));
        return change > 0 && change < CliffStep * (size > 0 ? size : CliffStep) * slope;
    }

    /// <summary>Takes the mean of the projections of three points around the start: above it, below it and toward the origin.</summary>
    private static void StepInward<TSet>(ref TSet set, Block start, double step, Block point, Block corner)
        where TSet : struct, IFeasibleSet
    {
        var size = start.Norm() > 0 ? start.Norm() / Math.Sqrt(start.Length) : 1;
        point.Clear();
        foreach (var (shift, factor) in (ReadOnlySpan<(double, double)>)[(4 * step * size, 1), (-step * size, 1), (0, 1 - Math.Abs(step))])
        {
            for (var i = 0; i < start.Length; i++)
                corner[i] = (factor * start[i]) + shift;
            set.Project(corner.Span);
            point.Add(1.0 / 3, corner);
        }

        set.Project(point.Span);
    }

    /// <summary>Keeps the slope's direction, and the length of the step along it that predicts a decrease of the whole value.</summary>
    private void Aim(in Answer answer, double largest, Block direction)
    {
        direction.CopyFrom(answer.Cut.Slope);
        direction.Scale(1 / largest);
        slideLength = Math.Abs(answer.Value) / largest / direction.Dot(direction);
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// Decides how much of its last search a solver keeps, and holds that against the function. A paused search goes on at
/// once and is checked before it may end, so that a slice costs no call. Any other is checked by its first call.
/// </summary>
internal static class Resumption
{
    /// <summary>A value that has changed by more than this share of the tolerance belongs to another function.</summary>
    private const double ChangeShare = 1e-3;

    /// <summary>A contradiction that comes back after this many fresh starts is the function's own.</summary>
    private const int MostRestarts = 2;

    /// <summary>A projection may move a point of its set by this share, through rounding alone.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The count of a search's calls stops here, well short of overflow.</summary>
    private const int MostEarlierCalls = 1 << 30;

    /// <summary>Whether the last solve left a search worth taking up.</summary>
    public static bool CanResume(in Ledger ledger) =>
        ledger.Phase != Phase.Starting && !ledger.Inherited.IsDue && ledger.Ending.Status is not (SolveStatus.NotConvex or SolveStatus.Unbounded)
        && (ledger.Ending.Status != SolveStatus.OracleFailed || ledger.Ending.Reason is Reason.Threw or Reason.None);

    /// <summary>Whether the last solve was stopped in the midst of its search, and not before it had taken one up.</summary>
    public static bool IsPaused(in Ledger ledger) => ledger.Ending.IsPause && (ledger.Phase != Phase.Checking || ledger.Inherited.Kept == Kept.Search);

    /// <summary>Begins a solve with what its options allow of the last one.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="ledger">The last solve.</param>
    /// <param name="start">The caller's start, checked already.</param>
    /// <param name="scratch">A vector to overwrite.</param>
    /// <param name="hasBundle">Whether there are cuts enough to be of use at another center.</param>
    /// <param name="options">The options.</param>
    /// <param name="cancellationToken">The caller's token.</param>
    public static void Resume<TSet>(ref TSet set, ref Ledger ledger, ReadOnlySpan<double> start, Block scratch, bool hasBundle, SolveOptions options, CancellationToken cancellationToken)
        where TSet : struct, IFeasibleSet
    {
        var (last, rows) = (ledger.Inherited, ledger.Parts?.Rows.Fingerprint() ?? 0);
        var isPaused = IsPaused(ledger);
        ledger.Inherited = new() { IsDue = true, Rows = rows, HasNewRows = rows != last.Rows, EarlierCalls = Math.Min(ledger.Calls, MostEarlierCalls), Restarts = isPaused ? last.Restarts : 0 };
        ledger.Open(options, cancellationToken);

        // The opening goes by its latest answer.
        var isOpening = ledger.Phase == Phase.Opening;
        var isSame = options.WarmStart == WarmStart.Same && !last.HasLostCuts && (!isOpening || (isPaused && ledger.Latest.HasCut));
        var kept = isSame && HoldsPoints(ref set, ledger, scratch) ? (isPaused ? Kept.Search : Kept.Points)
            : !hasBundle || isOpening ? Kept.Nothing
            : isSame && KeepsCuts(ref set, ledger, scratch) ? Kept.Cuts
            : Kept.Metric;
        start.CopyTo(scratch.Span);
        (ledger.Inherited.Kept, ledger.Inherited.IsUnchecked) = (kept, kept >= Kept.Cuts);
        if (kept < Kept.Cuts)
        {
            ledger.Begin(ref set, scratch);
            return;
        }

        ledger.Origin.Offset = Math.Sqrt(scratch.SquaredDistance(ledger.Origin.Point));
        ledger.Verdict.Renew(options, kept == Kept.Cuts ? double.PositiveInfinity : ledger.Best.Value, keepsEstimate: kept == Kept.Search && ledger.Shape.Kind == SetKind.Whole && ledger.Parts is null);
        ledger.Assessor.Renew(kept == Kept.Search);
        if (!ledger.Latest.HasCut)
            ledger.Latest.DropCut();
        if (kept != Kept.Search)
        {
            ledger.Phase = Phase.Checking;
            ledger.Parts?.Convex.ReopenPenalty();
            ledger.Reschedule();
        }

        if (kept == Kept.Cuts)
            ledger.StartFrom(ref set, scratch);
        else
            ledger.NoteBest();
    }

    /// <summary>Judges the call at the best point, and ends the search if the function has changed.</summary>
    public static bool Passes(ref Ledger ledger, double value, Flaw flaw)
    {
        var isKnown = double.IsFinite(ledger.Best.Value);
        var change = Math.Max(value - ledger.Latest.Worth.Slack - ledger.Best.Value, ledger.Best.Value - ledger.Best.Worth.Slack - value);
        if (isKnown ? !(change <= ledger.Floor.AtLeast(ChangeShare * ledger.Resolution)) : flaw != Flaw.None)
        {
            ledger.Latest.HasCut = false;
            ledger.End(new(Reason.Outdated));
            return false;
        }

        ledger.Origin.Value = isKnown ? ledger.Origin.Value : Math.Max(ledger.Origin.Value, value);
        (ledger.Phase, ledger.Inherited.IsUnchecked) = (Phase.Searching, false);
        return true;
    }

    /// <summary>Looks at how a search has ended, and returns true if it has to be run again, to be checked or from the start.</summary>
    public static bool RunsAgain<TSet>(ref TSet set, ref Ledger ledger, ReadOnlySpan<double> start, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        ref var inherited = ref ledger.Inherited;
        var ending = ledger.Ending;
        if (inherited.Kept < Kept.Cuts)
            return false;
        if (ending.Reason == Reason.Outdated || (ending.Reason == Reason.Contradiction && inherited.Restarts < MostRestarts))
        {
            Restart(ref set, ref ledger, start, scratch);
            return true;
        }

        var isClaim = ending.Status is SolveStatus.Optimal or SolveStatus.Converged or SolveStatus.TargetReached or SolveStatus.PrecisionLimit;
        if (!isClaim || !inherited.IsUnchecked || !double.IsFinite(ledger.Best.Value))
            return false;
        (inherited.Held, ledger.Ending, ledger.Phase) = (ending, default, Phase.Checking);
        return true;
    }

    /// <summary>With no call left for the start, the latest point is the only one whose value is known to be the function's.</summary>
    private static void Restart<TSet>(ref TSet set, ref Ledger ledger, ReadOnlySpan<double> start, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        var (worth, isSpent) = (ledger.Latest.Worth, !ledger.Budget.HasRoom && double.IsFinite(ledger.Latest.Worth.Whole));
        (isSpent ? ledger.Latest.Point.ReadOnlySpan : start).CopyTo(scratch.Span);
        (ledger.Inherited, ledger.Ending) = (new() { IsDue = true, Rows = ledger.Inherited.Rows, Restarts = ledger.Inherited.Restarts + 1 }, default);
        ledger.Parts?.ClearPrices();
        ledger.Begin(ref set, scratch);
        if (isSpent)
            ledger.Best.Take(scratch, worth.Whole, worth, hasCut: false);
    }

    /// <summary>Whether the points that the search stands on are still feasible, and are worth what they were.</summary>
    private static bool HoldsPoints<TSet>(ref TSet set, in Ledger ledger, Block scratch)
        where TSet : struct, IFeasibleSet =>
        double.IsFinite(ledger.Best.Value)
        && Holds(ref set, ledger, ledger.Best.Point, ledger.Best.Worth, ledger.Parts?.Convex.Pieces.AtBest ?? default, scratch)
        && Holds(ref set, ledger, ledger.Center.Point, ledger.Center.Worth, ledger.Parts?.Convex.Pieces.AtCenter ?? default, scratch)
        && (double.IsInfinity(ledger.Feasible.Value) || Holds(ref set, ledger, ledger.Feasible.Point, ledger.Feasible.Worth, default, scratch));

    private static bool Holds<TSet>(ref TSet set, in Ledger ledger, Block point, in Worth worth, Block constraints, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        scratch.CopyFrom(point);
        set.Project(scratch.Span);
        if (!(Math.Sqrt(scratch.SquaredDistance(point)) <= (ledger.Shape.Kind == SetKind.Separable ? 0 : Rounding * point.Norm())))
            return false;
        if (ledger.Parts is not { } parts)
            return true;
        if ((ledger.Inherited.HasNewRows && !parts.Rows.ViolatedBy(point, Rounding).IsEmpty)
            || (ledger.Shape.Parts.HasPenalty == parts.HasPenalty && Math.Abs(worth.Oracle + parts.PenaltyWeights.AbsoluteDot(point) - worth.Whole) > ledger.Floor))
        {
            return false;
        }

        return parts.Convex.EvaluateAll(point, ledger.Options.FeasibilityTolerance) == (worth.Violation, worth.IsInfeasible)
            && (constraints.Length == 0 || constraints.Span.SequenceEqual(parts.Convex.Pieces.Latest.Span));
    }

    /// <summary>Whether the cuts can be carried from the old center to a new one. If so, the constraints are measured there anew.</summary>
    private static bool KeepsCuts<TSet>(ref TSet set, in Ledger ledger, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        // A simplex's cuts have their mean taken out, so they hold only as long as its total does.
        scratch.CopyFrom(ledger.Center.Point);
        set.Project(scratch.Span);
        if (ledger.Shape.Kind == SetKind.Simplex && Math.Abs(scratch.Sum() - ledger.Center.Point.Sum()) > Rounding * scratch.Sum())
            return false;
        if (ledger.Parts?.Convex is not { } constraints)
            return true;
        var isFinite = double.IsFinite(constraints.EvaluateAll(ledger.Center.Point, ledger.Options.FeasibilityTolerance).Violation);
        constraints.MoveCenter();
        return isFinite;
    }
}

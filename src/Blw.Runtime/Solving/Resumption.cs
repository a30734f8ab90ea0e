namespace Blw.CompilerServices;

/// <summary>Decides how much of its last search a solver keeps, given the set and the constraints as they are now.</summary>
internal static class Resumption
{
    /// <summary>A projection may move a point of its set by this share, through rounding alone.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The count of a search's calls stops here, well short of overflow.</summary>
    private const int MostEarlierCalls = 1 << 30;

    /// <summary>Whether the last solve left a search worth taking up.</summary>
    public static bool CanResume(in Ledger ledger) =>
        (ledger.Phase != Phase.Starting || ledger.IsBetweenStarts) && !ledger.Inherited.IsDue && ledger.Ending.Status is not (SolveStatus.NotConvex or SolveStatus.Unbounded)
        && (ledger.Ending.Status != SolveStatus.OracleFailed || ledger.Ending.Reason is Reason.Threw or Reason.None);

    /// <summary>Whether the last solve was stopped in the midst of its search, and not before it had taken one up.</summary>
    public static bool IsPaused(in Ledger ledger) => ledger.Ending.IsPause && (ledger.Phase <= Phase.Searching || ledger.Inherited.WasUnderWay);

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
        var (last, rows, isPaused) = (ledger.Inherited, ledger.Parts?.Rows.Fingerprint() ?? 0, IsPaused(ledger));
        var isLong = Recheck.IsWorthACall(ledger, options);
        ledger.Inherited = new() { IsDue = true, Rows = rows, HasNewRows = rows != last.Rows, EarlierCalls = Math.Min(ledger.Calls, MostEarlierCalls), Restarts = isPaused ? last.Restarts : 0, CheckedAt = last.CheckedAt };
        ledger.Open(options, cancellationToken);

        // The first calls go by the latest answer.
        var isEarly = ledger.Phase < Phase.Searching;
        var isSame = options.WarmStart == WarmStart.Same && !last.HasLostCuts && (!isEarly || (isPaused && (ledger.Latest.HasCut || ledger.Phase == Phase.Starting)));
        var kept = isSame && HoldsPoints(ref set, ledger, scratch) ? (isPaused ? Kept.Search : Kept.Points)
            : !hasBundle || isEarly ? Kept.Nothing
            : isSame && KeepsCuts(ref set, ledger, scratch) ? Kept.Cuts
            : Kept.Metric;
        (ledger.Inherited.Kept, ledger.Inherited.WasUnderWay) = (kept, kept == Kept.Search);
        var checksAtOnce = kept == Kept.Points || (kept == Kept.Search && (ledger.Phase == Phase.Checking || (isLong && !isEarly)));
        if (kept >= Kept.Cuts)
            PickWitness(ref set, ref ledger, scratch, checksAtOnce);
        start.CopyTo(scratch.Span);
        if (kept >= Kept.Cuts)
        {
            GoOn(ref set, ref ledger, scratch, checksAtOnce);
            return;
        }

        var (history, best) = (ledger.History, ledger.Best);
        ledger.Begin(ref set, scratch);
        if (kept == Kept.Metric)
            ledger.History.Shelve(history, best.Worth.Oracle, best.SquaredSlope);
    }

    private static void GoOn<TSet>(ref TSet set, ref Ledger ledger, Block start, bool checksAtOnce)
        where TSet : struct, IFeasibleSet
    {
        var kept = ledger.Inherited.Kept;
        ledger.Origin.Offset = Math.Sqrt(start.SquaredDistance(ledger.Origin.Point));
        ledger.Verdict.Renew(ledger.Options, kept == Kept.Cuts ? double.PositiveInfinity : ledger.Best.Value, keepsEstimate: kept == Kept.Search && ledger.Shape.Kind == SetKind.Whole && ledger.Parts is null);
        ledger.Assessor.Renew(kept == Kept.Search);
        ledger.Inherited.Noise = ledger.Verdict.Noise;
        if (ledger.Phase == Phase.Starting)
        {
            ledger.Latest.Point = ledger.Origin.Point;
            return;
        }

        if (!ledger.Latest.HasCut)
            ledger.Latest.DropCut();
        if (kept != Kept.Search)
        {
            ledger.Parts?.Convex.ReopenPenalty();
            ledger.Reschedule();
        }

        ledger.Phase = kept == Kept.Cuts ? Phase.Moving : checksAtOnce ? Phase.Checking : ledger.Phase;
        if (kept == Kept.Cuts)
            ledger.StartFrom(ref set, start);
        else
            ledger.NoteBest();
    }

    /// <summary>An older witness that was never asked about speaks for more of the cuts. The oracle sees feasible points only.</summary>
    private static void PickWitness<TSet>(ref TSet set, ref Ledger ledger, Block scratch, bool checksAtOnce)
        where TSet : struct, IFeasibleSet
    {
        ref var witness = ref ledger.Witness;
        var hasStart = ledger.Phase != Phase.Starting && double.IsFinite(ledger.Origin.Worth.Oracle) && IsFeasible(ref set, ledger, ledger.Origin.Point, scratch);
        if (!(witness is { IsKnown: true, HasCopy: true } && IsFeasible(ref set, ledger, witness.Point, scratch)))
        {
            witness.Forget();
            if ((witness.HasCopy || checksAtOnce) && double.IsFinite(ledger.Best.Value) && IsFeasible(ref set, ledger, ledger.Best.Point, scratch))
                witness.Take(ledger.Best.Point, ledger.Best.Worth, ledger.Best.SquaredSlope);
            else if (hasStart)
                witness.Take(ledger.Origin.Point, ledger.Origin.Worth);
        }

        witness.HasSecond = witness.IsKnown && hasStart && witness.Point.SquaredDistance(ledger.Origin.Point) > 0;
    }

    private static bool IsFeasible<TSet>(ref TSet set, in Ledger ledger, Block point, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        scratch.CopyFrom(point);
        set.Project(scratch.Span);
        return Math.Sqrt(scratch.SquaredDistance(point)) <= (ledger.Shape.Kind == SetKind.Separable ? 0 : Rounding * point.Norm())
            && (ledger.Shape.Parts.Rows == 0 || ledger.Parts!.Rows.ViolatedBy(point, Rounding).IsEmpty);
    }

    /// <summary>Whether the points that the search stands on are still feasible, and are worth what they were.</summary>
    private static bool HoldsPoints<TSet>(ref TSet set, in Ledger ledger, Block scratch)
        where TSet : struct, IFeasibleSet =>
        ledger.Phase == Phase.Starting ? IsFeasible(ref set, ledger, ledger.Origin.Point, scratch) && IsFeasible(ref set, ledger, ledger.Best.Point, scratch)
        : double.IsFinite(ledger.Best.Value)
        && Holds(ref set, ledger, ledger.Best.Point, ledger.Best.Worth, ledger.Parts?.Convex.Pieces.AtBest ?? default, scratch)
        && Holds(ref set, ledger, ledger.Center.Point, ledger.Center.Worth, ledger.Parts?.Convex.Pieces.AtCenter ?? default, scratch)
        && (double.IsInfinity(ledger.Feasible.Value) || Holds(ref set, ledger, ledger.Feasible.Point, ledger.Feasible.Worth, default, scratch));

    private static bool Holds<TSet>(ref TSet set, in Ledger ledger, Block point, in Worth worth, Block constraints, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        if (!IsFeasible(ref set, ledger, point, scratch))
            return false;
        if (ledger.Parts is not { } parts)
            return true;
        if (ledger.Shape.Parts.HasPenalty == parts.HasPenalty && Math.Abs(worth.Oracle + parts.PenaltyWeights.AbsoluteDot(point) - worth.Whole) > ledger.Floor)
            return false;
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

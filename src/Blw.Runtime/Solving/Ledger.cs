using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// The parts that keep track of one solve, and the order in which they hear of a call and of a move. Each part decides
/// its own question. Values here are always minimized, and include the penalty for violated constraints.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal struct Ledger
{
    /// <summary>The units of the variables show in the first few subgradients, and then in every so many.</summary>
    private const int HistoryInterval = 16;

    /// <summary>Calls for a gap below this share of the tolerance confirm the end, and all go into the history.</summary>
    private const double NearTolerance = 0.75;

    /// <summary>A slope that so many calls have not touched is worth a word in the message of a limit.</summary>
    private const int LongSolve = 500;

    public readonly ProblemShape Shape;
    public readonly ProblemParts? Parts;
    public Origin Origin;
    public Center Center;
    public BestPoint Best;
    public Answer Latest;
    public Budget Budget;
    public Schedule Schedule = new();
    public SlopeHistory History;
    public Assessor Assessor;
    public Verdict Verdict;
    public Inheritance Inherited;
    public Witness Witness;

    /// <summary>With convex constraints: the best point by feasibility first. <see cref="Best"/> then only leads the search.</summary>
    public BestPoint Feasible;

    /// <summary>The cut at the center. Only the published methods keep it.</summary>
    public Minorant CenterCut;

    private StartSearch start;
    private AnswerCheck check;
    private FloorWatch floorWatch = new();
    private double target = double.NegativeInfinity;

    public Ledger(ref Arena arena, in ProblemShape shape, ProblemParts? parts)
    {
        (Shape, Parts) = (shape, parts);
        Origin = new(ref arena, shape.Dimension);
        Center = new(ref arena, shape.Dimension);
        Best = new(ref arena, shape.Dimension);
        Feasible = new(ref arena, shape.Parts.Convex > 0 ? shape.Dimension : 0);
        Witness = new(ref arena, shape);
        Latest = new(ref arena, shape.Dimension, shape.PrimalLength);
        CenterCut = shape.IsAdaptive ? default : new(ref arena, shape.Dimension, shape.PrimalLength);
        History = new(ref arena, shape);
        Assessor = new(ref arena, History, shape);
    }

    public SolveOptions Options { readonly get; private set; } = SolveOptions.Default;

    public Ending Ending { readonly get; set; }

    public Phase Phase { readonly get; set; }

    /// <summary>Whether every call goes into the history, as it should where a call costs the solver many passes anyway.</summary>
    public bool RecordsEverySlope { readonly get; set; }

    public double CertifiedProduct { readonly get; set; } = double.PositiveInfinity;

    public readonly bool IsRunning => Ending.Reason == Reason.None;

    /// <summary>The calls of the search, which may have begun in an earlier solve or started afresh in this one.</summary>
    public readonly int Calls => Inherited.EarlierCalls + Budget.Calls;

    /// <summary>Whether a budget has stopped the solve between two candidates for the first center.</summary>
    public readonly bool IsBetweenStarts => start.IsWaiting && Ending.IsPause;

    public readonly bool IsRetreating => check.IsRetreating;

    public readonly double Resolution => Verdict.Tolerance.Resolution;

    public readonly double Floor => Verdict.Tolerance.Floor;

    public readonly double Sign => Shape.Maximize ? -1 : 1;

    /// <summary>The point that the caller gets. A success does not go to one that gains more than the tolerance by violating.</summary>
    public readonly BestPoint Result => double.IsInfinity(Feasible.Value)
        || (Ending.Reason is Reason.Proven or Reason.Estimated && Feasible.Value < Best.Value - Verdict.Tolerance.Wanted) ? Best : Feasible;

    /// <summary>Takes the options and the budget of a solve.</summary>
    public void Open(SolveOptions options, CancellationToken cancellationToken)
    {
        (Options, Budget, Ending) = (options, new(options, cancellationToken), default);
        target = Sign * options.Target ?? double.NegativeInfinity;
        Parts?.Prepare(Shape);
    }

    /// <summary>Begins a search that knows nothing, with the projection of a start as its center and its best point.</summary>
    public void Begin<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        Forget();
        StartFrom(ref set, point);
        Origin.MoveTo(point);
        Center.Point.CopyFrom(point);
    }

    /// <summary>Projects a start, and lets it stand in for the best point until there is a value.</summary>
    public void StartFrom<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (!TryProject(ref set, point) && !IsInterrupted())
            End(Parts!.Polyhedron.IsEmpty ? new(Reason.Infeasible, Detail: Parts.NameConflict(Parts.Polyhedron.Pool)) : new(Reason.RowsUnmet));
        Best.Point.CopyFrom(point);
        Best.Forget();
        Feasible.Forget();
    }

    /// <summary>Counts the calls of the search from 0 again, and drops whatever was under way.</summary>
    public void Reschedule()
    {
        (Schedule, floorWatch, check, Inherited.EarlierCalls, Inherited.CheckedAt) = (new(), new(), default, -Budget.Calls, 0);
        Budget.ForgetProgress();
        Assessor.Renew(isPaused: false);
    }

    /// <summary>Projects a point onto the set and the rows. If the rows cannot be met, it ends on the set alone.</summary>
    public readonly bool TryProject<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (Shape.Parts.Rows > 0)
            return Parts!.Polyhedron.TryProject(ref set, point.Span, Budget);
        set.Project(point.Span);
        return true;
    }

    /// <summary>Does the same, but falls back on a point that is known to be feasible.</summary>
    public readonly void Project<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (!TryProject(ref set, point))
            point.CopyFrom(Best.Point);
    }

    /// <summary>Ends the solve, unless it has ended already or the ending is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(in Ending ending)
    {
        if (ending.Reason != Reason.None && IsRunning)
            Ending = ending.Call > 0 ? ending : ending with { Call = Budget.Calls };
    }

    /// <summary>Ends the solve if it was canceled or its time is up, for work that goes on long between calls.</summary>
    public bool IsInterrupted()
    {
        if (Budget.Interruption is not Reason.None and var reason)
            End(new(reason));
        return Ending.Reason is Reason.Canceled or Reason.TimeLimit;
    }

    /// <summary>Writes the next candidate for the first center, or ends the solve if there is none.</summary>
    public void ProposeStart<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        point.CopyFrom(Origin.Point);

        // No candidate is used up without a call, so that a later solve can go on from here.
        if (start.IsWaiting && !Budget.HasRoom)
            End(new(Budget.Spend()));
        if (!start.IsWaiting || !IsRunning)
            return;
        var region = new Region<TSet>(set, Shape.Parts.Rows > 0 ? Parts!.Polyhedron : null, Best.Point, Budget);
        End(start.TryNext(ref region, Latest, Best, Culprit(Latest.Value), point, Center.Point));
        if (Shape.Parts.Rows > 0 && start.IsSteppingInward && IsRunning)
            Interior.Enter(ref set, Parts!, point, Center.Point, Latest.Cut.Slope, Budget);
    }

    /// <summary>Counts a call at a point, or returns false if no call may be made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginCall(Block point)
    {
        if (!IsRunning || start.IsWaiting || ((Schedule.IsTurnOver(Calls) || Schedule.IsTrialOverdue(Calls)) && !check.IsRetreating && Phase <= Phase.Searching))
            return false;
        if (check.IsRetreating && Budget.Calls == 0)
            check.Repeat(point, Best.HasCut ? Best.Point : Center.Point);
        if (Phase <= Phase.Searching && floorWatch.IsSpent(Schedule.Gap, Floor, Best.Value, Calls))
            End(Verdict.Exhaust());
        if (IsRunning && Budget.Spend() is not Reason.None and var limit)
            End(new(limit, Detail: Verdict.SuspectsHiddenSlope && Calls > LongSolve ? Ending.Centre : null));
        Latest.Point = point;
        if (Parts is not null)
            Parts.Convex.Failing = -1;
        if (Shape.Parts.IsInexact)
            Inexactness.Ask(this);
        return IsRunning;
    }

    /// <summary>Records an answer whose worth is in <see cref="Latest"/>. Returns false if the point was moved for another call.</summary>
    /// <param name="value">The value by which the point is compared.</param>
    /// <param name="sums">The sums over its subgradient.</param>
    [MethodImpl(Kernels.Hot)]
    public bool EndCall(double value, in SlopeSums sums)
    {
        var isFinite = double.IsFinite(value + sums.Squared + sums.Spread);
        if (Phase == Phase.Starting)
            return EndStartingCall(value, sums, isFinite);
        var flaw = !isFinite ? Flaw.NotFinite
            : check.Judge(value - Center.Value, Latest.Worth.Oracle - Center.Worth.Oracle, sums.Rise, Schedule.Gap.AtLeast(Resolution), Shape.IsAdaptive);
        if (Phase <= Phase.Searching && flaw != Flaw.None)
            return Retreat(value, flaw);
        if (Phase > Phase.Searching && !Recheck.Passes(ref this, value, sums.Squared, flaw))
        {
            Report();
            return false;
        }

        ref var cut = ref Latest.Cut;
        Measure(sums);
        var noise = Verdict.Noise.Relative;
        Latest.Rounding = noise * sums.Spread > Resolution ? noise * (sums.Spread - cut.Slope.AbsoluteDot(Center.Point)) : 0;
        if (Verdict.Tolerance.Temper(sums.Spread))
            Verdict.Refresh();
        if (RecordsEverySlope || Calls < HistoryInterval / 2 || Calls % HistoryInterval == 0 || Schedule.Gap < NearTolerance * Resolution)
            History.Observe(cut, Latest.Worth.Oracle, Best.Worth.Oracle);
        if (sums.Squared == 0 && Phase == Phase.Searching && Latest.Worth is { IsInfeasible: false, Slack: 0 } worth && worth.Oracle == value && !cut.Slope.Span.ContainsAnyExcept(0.0, -0.0))
        {
            Assessor.OfferPrimal(cut.Primal, value, double.NegativeInfinity);
            Parts?.ClearPrices();
            End(Verdict.NoteMinimizer(value));
        }

        return Record(value);
    }

    /// <summary>Does the same for a value alone.</summary>
    [MethodImpl(Kernels.Hot)]
    public bool EndCall(double value)
    {
        Latest.HasCut = false;
        return double.IsFinite(value) ? Record(value) : Retreat(value, Flaw.NotFinite);
    }

    /// <summary>Makes the next center the latest point, and returns true, with it in <paramref name="point"/>, if it still needs a call.</summary>
    public bool PickCenter(Block point)
    {
        if (Shape.IsAdaptive)
        {
            (Latest.Point, Latest.Value, Latest.Worth) = (Best.Point, Best.Value, Best.Worth);
            Parts?.RecallBest();
        }

        if (Shape.IsAdaptive ? Best.HasCut || Best.IsOnCliff : Latest.HasCut)
            return false;
        point.CopyFrom(Latest.Point);
        return true;
    }

    /// <summary>Moves the center to the point of the latest value, and leaves the move in <paramref name="step"/>.</summary>
    public void MoveCenter(Block step)
    {
        Center.MoveTo(Latest, step);
        Parts?.MoveCenter();
    }

    /// <summary>Moves the center to the point of the latest value, for a method that starts afresh from the cut there.</summary>
    public void RestartAtLatest()
    {
        Center.Point.CopyFrom(Latest.Point);
        (Center.Value, Center.Worth) = (Latest.Value, Latest.Worth);
        CenterCut.CopyFrom(Latest.Cut);
        CenterCut.Header.Scale = 2 * Math.Abs(Center.Value);
        CenterCut.Header.Error = Verdict.Noise.At(CenterCut.Header.Scale) + Center.Worth.Slack;
        Verdict.Tolerance.Observe(Center.Point, Latest.Cut.Slope, Origin.Point);
        Verdict.Refresh();
    }

    /// <summary>Tells the verdict of a best point that is new, or whose penalty has changed.</summary>
    public void NoteBest()
    {
        if (Best.Worth.Whole <= target && !Best.Worth.IsInfeasible)
            End(new(Reason.Target));
        Verdict.IsInfeasible = Best.Worth.IsInfeasible;
        End(Verdict.NoteBest(Best.Value, Origin.Value - Best.Value));
    }

    public readonly SolveProgress Progress()
    {
        // The gaps are those of the search's own best point, which the result may differ from by its penalty.
        var (worth, bound) = (Result.Worth, Verdict.Bound);
        var (gap, shift) = (Math.Max(0, worth.Whole - bound), worth.Whole == Best.Value ? 0 : worth.Whole - Best.Value);
        return new()
        {
            Value = Sign * worth.Whole,
            Bound = Sign * Math.Min(bound, worth.Whole),
            Gap = gap,
            EstimatedGap = Math.Min(gap, Math.Max(0, Verdict.EstimatedGap + shift)),
            Violation = worth.Violation,
            OracleCalls = Budget.Calls,
            Elapsed = Budget.Elapsed,
            CertifiedProduct = CertifiedProduct,
        };
    }

    /// <summary>Loads as a solve that has ended, which the next one then takes up as it would any other.</summary>
    public void Carry(Archive archive)
    {
        if (archive.IsLoading)
        {
            Open(SolveOptions.Default, default);
            Forget();
        }

        var search = archive["search"];
        var isPaused = search.Carry("paused", Resumption.IsPaused(this));
        var (phase, calls, hasRows) = (search.Carry("phase", (int)Phase, (int)Phase.Searching), search.Carry("calls", Calls), search.Carry("rows", Inherited.Rows != 0));
        (Inherited.Restarts, Inherited.CheckedAt) = (search.Carry("restarts", Inherited.Restarts), search.Carry("checkedAt", Inherited.CheckedAt));
        var isChecking = search.Carry("checking", Phase == Phase.Checking && isPaused);
        if (archive.IsLoading)
        {
            // Rows are not stored, so any count as new.
            (Phase, Ending) = ((Phase)phase, new(isPaused ? Reason.CallLimit : Reason.Rounding));
            (Inherited.EarlierCalls, Inherited.Rows, Inherited.WasUnderWay) = (calls, hasRows ? 1UL : 0, isChecking);
            Phase = isChecking ? Phase.Checking : Phase;
        }

        Origin.Carry(archive["start"]);
        Center.Carry(archive["center"]);
        CenterCut.Carry(archive["centerCut"]);
        Best.Carry(archive["best"]);
        Feasible.Carry(archive["feasible"]);
        Witness.Carry(archive["witness"]);
        Latest.Carry(archive["latest"]);
        start.Carry(search["start"]);
        Verdict.Carry(archive);
        Assessor.Carry(archive);
        History.Carry(archive["slopes"]);
        Parts?.Terms.Carry(archive["terms"]);
        Parts?.Convex.Carry(archive["constraints"]);
        Schedule.Carry(search);
        check.Carry(search["retreat"]);
        floorWatch.Carry(search["floor"]);
    }

    private void Forget()
    {
        (Phase, Verdict, CertifiedProduct, RecordsEverySlope) = (Phase.Starting, new(Options, Shape.Dimension), double.PositiveInfinity, false);
        Verdict.Tolerance.PointShare = Shape.Parts.HasConstraints ? Noise.Margin * Allowance.RowShare : 0;
        start = new(hasBoundary: Shape.Kind != SetKind.Whole || Shape.Parts.Rows > 0);
        History.Forget();
        Witness.Forget();
        Parts?.Convex.ForgetPenalty();
        Reschedule();
    }

    private bool EndStartingCall(double value, in SlopeSums sums, bool isFinite)
    {
        (Latest.Value, Latest.HasCut, Latest.Cut.SquaredSlope) = (value, isFinite, sums.Squared);
        Latest.HasCut = start.Accepts(Latest, Best.Value);
        (Origin.Value, Center.Value, Center.Worth) = (value, value, Latest.Worth);
        Origin.Worth = Calls == 1 && isFinite ? Latest.Worth : new(double.PositiveInfinity, double.PositiveInfinity);
        Parts?.MoveCenter();
        if (Latest.HasCut)
        {
            (Phase, History.HasMetCliff) = (Phase.Opening, start.IsInsisting);
            Center.Point.CopyFrom(Latest.Point);
            Measure(new(sums.Squared, Rise: 0, Latest.Cut.Slope.AbsoluteDot(Center.Point)));
            History.TakeUp(Latest.Worth.Oracle, sums.Squared, value);
            History.Observe(Latest.Cut, value, value);
            Assessor.Primal.CopyFrom(Latest.Cut.Primal);
            if (!Shape.IsAdaptive)
                RestartAtLatest();
        }

        if (double.IsFinite(value))
            Record(value);
        else
            Report();
        return Latest.HasCut;
    }

    /// <summary>Makes cuts of the latest answer, and holds each against its function at the center.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(in SlopeSums sums)
    {
        ref var cut = ref Latest.Cut;
        var (value, atCenter) = (Latest.Worth.Oracle - Latest.Worth.Slack, Center.Worth.Oracle);
        var scale = Math.Abs(value) + Math.Abs(atCenter) + sums.Spread;
        (Latest.HasCut, cut.SquaredSlope) = (true, sums.Squared);

        // Field by field, since a header made aside would be copied before its stores had landed.
        ref var header = ref cut.Header;
        (header.Error, header.Scale, header.Magnitude) = (atCenter - value + sums.Rise + Verdict.Noise.At(scale), scale, Math.Sqrt(sums.Squared));
        (header.Drift, header.Allowed, header.Group) = (0, Verdict.Noise, default);
        if (Parts is not null)
            CutCheck.MeasurePieces(ref this);
        if (cut.Error < 0)
            CutCheck.Reconcile(ref this, ref cut.Header, cut.Slope, sums.Spread - cut.Slope.AbsoluteDot(Center.Point));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(double value)
    {
        var rounding = Latest.Rounding > Resolution ? Noise.Margin * Latest.Rounding : 0;
        var isBest = Best.IsBeatenBy(value, rounding, Latest.HasCut);
        Latest.Value = value < Best.Value && !isBest ? Center.Value : value;
        (Latest.Share, Latest.IsBestOnRetreat) = (check.Kept, check.IsRetreating && Latest.Value < Best.Value);
        check = default;
        if (Feasible.Point.Length > 0 && Feasible.IsBeatenBy(Latest.Worth, rounding))
            RecordFeasible();
        if (isBest)
            RecordBest(value);
        Report();
        return true;
    }

    private void RecordFeasible()
    {
        Feasible.Take(Latest.Point, Latest.Worth.Whole, Latest.Worth, hasCut: true);
        if (Feasible.Value <= target && !Feasible.Worth.IsInfeasible)
            End(new(Reason.Target));
    }

    [MethodImpl(Kernels.Hot)]
    private void RecordBest(double value)
    {
        Best.Take(Latest.Point, value, Latest.Worth, Latest.HasCut);
        Best.SquaredSlope = Latest.HasCut ? Latest.Cut.SquaredSlope : double.NaN;
        Parts?.KeepBest();
        if (Shape.IsAdaptive && Latest.HasCut)
            Verdict.Tolerance.Observe(Best.Point, Latest.Cut.Slope, Origin.Point);
        NoteBest();
        Budget.NoteBest(value, Resolution);
        End(Origin.CheckEscape(Best));
    }

    private bool Retreat(double value, Flaw flaw)
    {
        Latest.HasCut = false;
        History.HasMetCliff |= flaw == Flaw.Cliff;
        var anchor = Best.HasCut ? Best.Point : Center.Point;
        if (flaw == Flaw.Cliff && Feasible.Point.Length > 0 && Feasible.IsBeatenBy(Latest.Worth, 0))
            RecordFeasible();
        if (flaw == Flaw.Cliff && Best.IsBeatenBy(value, 0, hasCut: false))
        {
            anchor = Center.Point;
            RecordBest(value);
            Best.IsOnCliff = true;
        }

        if (!check.TryRetreat(Latest.Point, anchor, flaw) && flaw == Flaw.NotFinite)
            End(Culprit(value));
        Report();
        return false;
    }

    /// <summary>The number that is not finite in the latest answer, in the user's own sign, or else the largest in its slope.</summary>
    private readonly Ending Culprit(double value)
    {
        var failing = Parts?.Convex.Failing ?? -1;
        var (index, amount) = failing < 0 ? AnswerCheck.Culprit(value, Latest.Cut.Slope) : AnswerCheck.Culprit(Parts!.Convex.Pieces.Latest[failing], Parts.Convex.Pieces.Slopes[failing]);
        return new(Reason.NoWayBack, Index: index, Amount: failing < 0 ? Sign * amount : amount, Detail: failing < 0 ? null : Parts!.Convex.NameOf(failing));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Report()
    {
        if (Options.Progress is { } callback)
            callback(Progress());
    }
}

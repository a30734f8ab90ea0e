using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// The parts that keep track of one solve, and the order in which they hear of a call, a move and an aggregate. Each
/// part decides its own question. Values here are always minimized.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal struct Ledger
{
    /// <summary>The units of the variables show in the first few subgradients, and then in every so many.</summary>
    private const int HistoryInterval = 16;

    /// <summary>Over a step this short, relative to the center, a contradiction says more of rounding than of convexity.</summary>
    private const double ShortStep = 1e-3;

    /// <summary>A slope that so many calls have not touched is worth a word in the message of a limit.</summary>
    private const int LongSolve = 500;

    public readonly ProblemShape Shape;
    public Origin Origin;
    public Center Center;
    public BestPoint Best;
    public Answer Latest;
    public Budget Budget;
    public Schedule Schedule = new();
    public SlopeHistory History;
    public Assessor Assessor;
    public Verdict Verdict;

    /// <summary>The cut at the center. Only the published methods keep it.</summary>
    public Minorant CenterCut;

    private StartSearch start;
    private AnswerCheck check;
    private FloorWatch floorWatch = new();
    private double target = double.NegativeInfinity;

    public Ledger(ref Arena arena, in ProblemShape shape)
    {
        Shape = shape;
        Origin = new(ref arena, shape.Dimension);
        Center = new(ref arena, shape.Dimension);
        Best = new(ref arena, shape.Dimension);
        Latest = new(ref arena, shape.Dimension, shape.PrimalLength);
        CenterCut = shape.IsAdaptive ? default : new(ref arena, shape.Dimension, shape.PrimalLength);
        start = new(hasBoundary: shape.Kind != SetKind.Whole);
        History = new(ref arena, shape);
        Assessor = new(ref arena, History, shape.PrimalLength);
    }

    public SolveOptions Options { readonly get; private set; } = SolveOptions.Default;

    public Ending Ending { readonly get; set; }

    public Phase Phase { readonly get; set; }

    /// <summary>Whether every call goes into the history, as it should where a call costs the solver many passes anyway.</summary>
    public bool RecordsEverySlope { readonly get; set; }

    public double CertifiedProduct { readonly get; set; } = double.PositiveInfinity;

    public readonly bool IsRunning => Ending.Reason == Reason.None;

    public readonly int Calls => Budget.Calls;

    public readonly double Resolution => Verdict.Tolerance.Resolution;

    public readonly double Floor => Verdict.Tolerance.Floor;

    public readonly double Sign => Shape.Maximize ? -1 : 1;

    /// <summary>Projects <see cref="Origin"/>, and makes it the center and the best point.</summary>
    public void Begin<TSet>(ref TSet set, SolveOptions options, CancellationToken cancellationToken)
        where TSet : struct, IFeasibleSet
    {
        (Options, Budget, Verdict) = (options, new(options, cancellationToken), new(options, Shape.Dimension));
        target = Sign * options.Target ?? double.NegativeInfinity;
        set.Project(Origin.Point.Span);
        Center.Point.CopyFrom(Origin.Point);
        Best.Point.CopyFrom(Origin.Point);
    }

    /// <summary>Ends the solve, unless it has ended already or the ending is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(in Ending ending)
    {
        if (ending.Reason != Reason.None && IsRunning)
            Ending = ending.Call > 0 ? ending : ending with { Call = Calls };
    }

    /// <summary>Ends the solve if it was canceled or its time is up, for work that goes on long between calls.</summary>
    public bool IsInterrupted()
    {
        End(new(Budget.Interruption));
        return Ending.Reason is Reason.Canceled or Reason.TimeLimit;
    }

    /// <summary>Counts a call at a point, or returns false if no call may be made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginCall(Block point)
    {
        if (!IsRunning || start.IsWaiting || ((Schedule.IsTurnOver(Calls) || Schedule.IsTrialOverdue(Calls)) && !check.IsRetreating))
            return false;
        if (floorWatch.IsSpent(Schedule.Gap, Floor, Best.Value, Calls))
            End(Verdict.Exhaust());
        if (IsRunning)
            End(Budget.Spend() is not Reason.None and var limit ? new(limit, Detail: Verdict.SuspectsHiddenSlope && Calls > LongSolve ? Ending.Centre : null) : default);
        Latest.Point = point;
        return IsRunning;
    }

    /// <summary>Records an answer with a subgradient, given three sums over it. Returns false if the point was moved for another call.</summary>
    [MethodImpl(Kernels.Hot)]
    public bool EndCall(double value, double squaredSlope, double rise, double spread)
    {
        if (Phase == Phase.Starting)
            return EndStartingCall(value, squaredSlope, spread);
        var flaw = !double.IsFinite(value + squaredSlope + spread) ? Flaw.NotFinite
            : check.Judge(value - Center.Value, rise, Schedule.Gap.AtLeast(Resolution), Shape.IsAdaptive);
        if (flaw != Flaw.None)
            return Retreat(value, flaw);

        ref var cut = ref Latest.Cut;
        Measure(value, squaredSlope, rise, spread);
        if (cut.Error < 0)
            Reconcile(ref cut.Header, cut.Slope, spread - cut.Slope.AbsoluteDot(Center.Point));
        var noise = Verdict.Noise.Relative;
        Latest.Rounding = noise * spread > Resolution ? noise * (spread - cut.Slope.AbsoluteDot(Center.Point)) : 0;
        if (Verdict.Tolerance.Temper(spread))
            Verdict.Refresh();
        if (RecordsEverySlope || Calls < HistoryInterval / 2 || Calls % HistoryInterval == 0 || Schedule.Gap <= Resolution)
            History.Observe(cut, value, Best.Value);
        if (squaredSlope == 0 && Phase == Phase.Searching && !cut.Slope.Span.ContainsAnyExcept(0.0, -0.0))
        {
            Assessor.OfferPrimal(cut.Primal, value, double.NegativeInfinity);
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
            (Latest.Point, Latest.Value) = (Best.Point, Best.Value);
        if (Shape.IsAdaptive ? Best.HasCut || Best.IsOnCliff : Latest.HasCut)
            return false;
        point.CopyFrom(Latest.Point);
        return true;
    }

    /// <summary>Moves the center to the point of the latest value, and leaves the move in <paramref name="step"/>.</summary>
    public void MoveCenter(Block step) => Center.MoveTo(Latest.Point, Latest.Value, step);

    /// <summary>Moves the center to the point of the latest value, for a method that starts afresh from the cut there.</summary>
    public void RestartAtLatest()
    {
        Center.Point.CopyFrom(Latest.Point);
        Center.Value = Latest.Value;
        CenterCut.CopyFrom(Latest.Cut);
        CenterCut.Header.Scale = 2 * Math.Abs(Center.Value);
        CenterCut.Header.Error = Verdict.Noise.At(CenterCut.Header.Scale);
        Verdict.Tolerance.Observe(Center.Point, Latest.Cut.Slope, Origin.Point);
        Verdict.Refresh();
    }

    /// <summary>Holds a cut of the objective relative to the center that has just moved by <paramref name="step"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(ref CutHeader cut, Block slope, Block step)
    {
        var spread = Center.Carry(ref cut, slope, step, Center.Rise, Verdict.Noise);
        if (cut.Error < 0)
            Reconcile(ref cut, slope, spread);
    }

    /// <summary>Draws the bound and the estimate from an aggregate, and ends the solve if they meet the tolerance.</summary>
    public void Assess<TSet>(ref TSet set, in Minorant aggregate, in Stride stride)
        where TSet : struct, IFeasibleSet
    {
        History.Cover(aggregate.Slope);
        var at = new Standpoint
        {
            Kind = Shape.Kind,
            Center = Center.Point,
            Start = Origin.Point,
            Latest = Latest.Cut.Slope,
            Sizes = History.Sizes,
            ValueScale = Verdict.Tolerance.ValueScale(Center.Value),
            Resolution = Resolution,
            Radius = Options.SolutionRadius,
            Modulus = Center.Value <= Origin.Value ? Options.GrowthModulus : null,
        };
        var evidence = Evidence.Of(ref set, at, aggregate, aggregate.Header.ErrorUnder(Verdict.Noise), stride);
        var (proven, estimated) = (Center.Value - evidence.ProvenDrop, Center.Value - evidence.EstimatedDrop);
        Assessor.OfferPrimal(aggregate.Primal, proven > estimated ? proven : estimated, Best.Value);
        if (estimated > proven && Best.Value - proven > Verdict.Tolerance.Wanted && Assessor.WantsToVet(Best.Value - estimated, Verdict.EstimatedGap, Resolution, isLast: !IsRunning))
        {
            var hidden = Verdict.Tolerance.IsNearZero && Best.Value < Origin.Value ? 0
                : at.ValueScale * Assessor.Hidden.Share(History, aggregate.Slope, evidence.Left, Shape.Kind == SetKind.Separable, stride.Scratch);
            Verdict.SuspectsHiddenSlope = double.IsInfinity(hidden) && Best.Value - estimated < at.ValueScale;
            estimated -= hidden;
        }
        else
        {
            estimated = double.NegativeInfinity;
        }

        End(Verdict.Weigh(proven, estimated, aggregate.Header.Scale));
        Budget.NoteBound(Verdict.Bound, Resolution);
    }

    public readonly SolveProgress Progress() => new()
    {
        Value = Sign * Best.Value,
        Bound = Sign * Math.Min(Verdict.Bound, Best.Value),
        Gap = Verdict.ProvenGap,
        EstimatedGap = Verdict.EstimatedGap,
        OracleCalls = Calls,
        Elapsed = Budget.Elapsed,
        CertifiedProduct = CertifiedProduct,
    };

    /// <summary>Writes the next candidate for the first center, or ends the solve if there is none.</summary>
    public void ProposeStart<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (start.IsWaiting)
            End(start.TryNext(ref set, Latest, Best, Sign, point, Center.Point));
        else
            point.CopyFrom(Origin.Point);
    }

    private bool EndStartingCall(double value, double squaredSlope, double spread)
    {
        (Latest.Value, Latest.HasCut, Latest.Cut.SquaredSlope) = (value, double.IsFinite(value + squaredSlope + spread), squaredSlope);
        Latest.HasCut = start.Accepts(Latest, Best.Value);
        Origin.Value = Center.Value = value;
        if (Latest.HasCut)
        {
            Phase = Phase.Opening;
            Center.Point.CopyFrom(Latest.Point);
            Measure(value, squaredSlope, rise: 0, Latest.Cut.Slope.AbsoluteDot(Center.Point));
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(double value, double squaredSlope, double rise, double spread)
    {
        var scale = Math.Abs(value) + Math.Abs(Center.Value) + spread;
        (Latest.HasCut, Latest.Cut.SquaredSlope) = (true, squaredSlope);
        Latest.Cut.Header = new()
        {
            Error = Center.Value - value + rise + Verdict.Noise.At(scale),
            Scale = scale,
            Magnitude = Math.Sqrt(squaredSlope),
            Allowed = Verdict.Noise,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(double value)
    {
        var isBest = Best.IsBeatenBy(value, Latest.Rounding > Resolution ? Noise.Margin * Latest.Rounding : 0, Latest.HasCut);
        Latest.Value = value < Best.Value && !isBest ? Center.Value : value;
        (Latest.Share, Latest.IsBestOnRetreat) = (check.Kept, check.IsRetreating && Latest.Value < Best.Value);
        check = default;
        if (isBest)
            RecordBest(value);
        Report();
        return true;
    }

    [MethodImpl(Kernels.Hot)]
    private void RecordBest(double value)
    {
        Best.Take(Latest.Point, value, Latest.HasCut);
        if (Shape.IsAdaptive && Latest.HasCut)
            Verdict.Tolerance.Observe(Best.Point, Latest.Cut.Slope, Origin.Point);
        if (value <= target)
            End(new(Reason.Target));
        End(Verdict.NoteBest(value, Origin.Value - value));
        Budget.NoteBest(value, Resolution);
        End(Origin.CheckEscape(Best));
    }

    private bool Retreat(double value, Flaw flaw)
    {
        Latest.HasCut = false;
        var anchor = Best.HasCut ? Best.Point : Center.Point;
        if (flaw == Flaw.Cliff && Best.IsBeatenBy(value, 0, hasCut: false))
        {
            anchor = Center.Point;
            RecordBest(value);
            Best.IsOnCliff = true;
        }

        if (!check.TryRetreat(Latest.Point, anchor, flaw) && flaw == Flaw.NotFinite)
        {
            var (index, amount) = AnswerCheck.Culprit(value, Latest.Cut.Slope);
            End(new(Reason.NoWayBack, Index: index, Amount: Sign * amount));
        }

        Report();
        return false;
    }

    /// <summary>Deals with a cut that lies above f at the center, given a limit on how much it changed over the step that showed this.</summary>
    private void Reconcile(ref CutHeader cut, Block slope, double spread)
    {
        var excess = -cut.Error;
        End(Verdict.Doubt(excess, cut.Scale, mayCancel: spread <= ShortStep * slope.AbsoluteDot(Center.Point)));
        (cut.Error, cut.Allowed) = (excess, Verdict.Noise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Report()
    {
        if (Options.Progress is { } callback)
            callback(Progress());
    }
}

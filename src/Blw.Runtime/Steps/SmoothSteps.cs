namespace Blw.CompilerServices;

/// <summary>
/// Steps for a function that its cuts show to be smooth. Old cuts then add little, so the model is the cut at the center
/// alone, in the metric of a few secant pairs that slide: limited-memory BFGS. On a box or with an L1 term, a proximal
/// step picks the face, and the Newton step is taken on that.
/// </summary>
internal struct SmoothSteps
{
    /// <summary>More pairs than this save few calls, and each costs three passes a call.</summary>
    private const int Pairs = 10;

    /// <summary>In few variables the pairs cost little, so there may be as many as fit in this many doubles, up to a limit.</summary>
    private const int PairEntries = 40_000, MostPairs = 40;

    /// <summary>A step that gains this share of what its slope promised becomes the center.</summary>
    private const double Accepted = 1e-4;

    /// <summary>A step that fails is cut to between these shares of its length.</summary>
    private const double LeastCut = 0.05, MostCut = 0.5;

    /// <summary>This many failures in a row mean a kink, or rounding.</summary>
    private const int MostFailures = 5;

    /// <summary>Without a reason to expect the end, only one center in so many is assessed.</summary>
    private const int AssessmentInterval = 32;

    /// <summary>The steps have stalled if the slope has not halved in this many calls, and as many again as they have made.</summary>
    private const int Patience = 50;

    /// <summary>A step is quadratic if its value misses the parabola through its slopes by under this share of their change.</summary>
    private const double Quadratic = 0.01;

    /// <summary>The best point of a step's line is trusted between these shares of the step, or up to the near one beside a bound.</summary>
    private const double LeastShare = 0.01, NearShare = 1.2, MostShare = 3;

    /// <summary>The cuts of this many steps are kept for the bundle, in case the function soon shows kinks.</summary>
    private const int KeptCuts = 20;

    /// <summary>A curvature that jumps by this factor in an uneven step comes from a kink.</summary>
    private const double Jump = 100;

    /// <summary>Pairs from an earlier solve may be that far off in the first few steps.</summary>
    private const int SettlingSteps = 4;

    private readonly Block direction;
    private SecantPairs pairs;
    private Foothold from;
    private bool wasActive;
    private bool needsAim;
    private bool keepsLength;
    private bool isUneven;
    private double room;
    private int centerSlot;
    private int failures;
    private int taken;
    private int takenAtHalving;
    private double length;
    private double firstLimit;
    private double predicted;
    private double slopeAtHalving;
    private double valueAtProgress;
    private double slopeToAssess;

    public SmoothSteps(ref Arena arena, in ProblemShape shape, bool isWanted)
    {
        pairs = new(ref arena, shape.Dimension, isWanted ? Math.Clamp(PairEntries / shape.Dimension, Pairs, MostPairs) : 0, hasFaces: shape.Kind != SetKind.Whole);
        from = new(ref arena, isWanted ? shape.Dimension : 0);
        direction = arena.Take(isWanted ? shape.Dimension : 0);
    }

    public readonly bool IsAvailable => direction.Length > 0;

    public bool IsActive { readonly get; private set; }

    /// <summary>The length of the slope that is left at the center, as a share of that at the first.</summary>
    public double SlopeShare { readonly get; private set; }

    /// <summary>The decrease that the latest step promised.</summary>
    public readonly double Promised => predicted;

    /// <summary>Whether so few steps were taken that the bundle still has all its cuts.</summary>
    public readonly bool WasBrief => taken <= KeptCuts;

    /// <summary>Whether the last solve ended in these steps, on a face too large for its Hessian to be kept.</summary>
    public readonly bool HasOnlySlidingPairs => (IsActive || wasActive) && !pairs.IsSparse;

    public readonly int CenterSlot => centerSlot;

    private double FirstSlope { readonly get; set; }

    /// <summary>Notes a move of the center, so that there are pairs to begin with.</summary>
    public void Remember(Block center, Block step, Block before, Block after)
    {
        if (IsAvailable && !wasActive)
            pairs.Add(center, step, before, after);
    }

    /// <summary>Takes over at a center whose cut is the newest in the model, if there is a pair to go by.</summary>
    public void Begin(ref CutModel model, in Center center, Block sizes)
    {
        if (pairs.Count == 0)
            return;
        pairs.Begin(sizes);
        TakeOver(ref model, center);
    }

    /// <summary>Drops what a solve does not keep of the steps before it.</summary>
    public void Renew(Kept kept)
    {
        (wasActive, slopeToAssess) = ((IsActive || wasActive) && kept > Kept.Nothing, double.PositiveInfinity);
        if (kept == Kept.Nothing)
            pairs.Clear();
        IsActive &= kept >= Kept.Points;
        if (kept == Kept.Points)
            (failures, taken, takenAtHalving) = (0, 0, 0);

        // The set may have changed, and with it the face. A step that has failed stays as short as it was cut.
        (needsAim, keepsLength) = (true, failures > 0);
    }

    /// <summary>Takes over at the first center of a solve, if the solve before it ended in these steps.</summary>
    public void Resume(ref CutModel model, in Center center, double mostDecrease)
    {
        if (!wasActive || pairs.Count == 0)
            return;
        pairs.Resume();
        TakeOver(ref model, center);
        firstLimit = mostDecrease;
    }

    public void Carry(Archive archive)
    {
        if (!IsAvailable)
            return;
        pairs.Carry(archive["pairs"]);
        archive = archive["search"]["smooth"];
        from.Carry(archive["from"]);
        IsActive = archive.Carry("active", IsActive) && pairs.Count > 0;
        wasActive = archive.Carry("wasActive", wasActive);
        isUneven = archive.Carry("uneven", isUneven);
        failures = archive.Carry("failures", failures);
        taken = archive.Carry("taken", taken);
        takenAtHalving = archive.Carry("takenAtHalving", takenAtHalving);
        length = archive.Carry("length", length);
        predicted = archive.Carry("predicted", predicted);
        slopeAtHalving = archive.Carry("slopeAtHalving", slopeAtHalving);
        valueAtProgress = archive.Carry("valueAtProgress", valueAtProgress);
        FirstSlope = archive.Carry("firstSlope", FirstSlope);
        SlopeShare = archive.Carry("slopeShare", SlopeShare);
    }

    private void TakeOver(ref CutModel model, in Center center)
    {
        model.DropBoundsAsRows();
        model.Pool.DropMetric();
        model.Pool.Solver.Clear();
        (IsActive, wasActive, centerSlot, failures, taken, takenAtHalving, FirstSlope, firstLimit) = (true, false, model.Newest, 0, 0, 0, 0, 0);
        from.Take(center.Point, model.Pool.Cuts.Slopes[centerSlot], center.Worth.Oracle);
        (needsAim, keepsLength, isUneven) = (true, false, false);
        slopeToAssess = slopeAtHalving = double.PositiveInfinity;
    }

    /// <param name="isDone">Whether the steps have done all that could be done, so that their pairs are worth keeping.</param>
    public void End(bool isDone)
    {
        (IsActive, wasActive) = (false, isDone);
        if (!isDone)
            pairs.Clear();
    }

    /// <summary>Writes the point of the next step, or returns false if the solve has ended or these steps can do no more.</summary>
    public bool TryPropose<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        ref var dual = ref model.Pool.Solver.Point;
        if (needsAim && !TryAim(ref set, ref model, ref ledger))
            return false;

        // Bending at the bounds can spoil a long step, but not a short one.
        for (var tries = 0; tries < MostFailures; tries++, length *= MostCut * MostCut)
        {
            point.SetSum(from.Point, -length, direction);
            if (dual.Penalty.Length > 0)
                KeepSigns(point, dual.Face.Point, dual.Penalty, from.Point);
            set.Project(point.Span);
            predicted = Decrease(from.Slope, dual.Penalty, from.Point, point);
            if (firstLimit > 0 && predicted > firstLimit)
            {
                (length, firstLimit) = (length * firstLimit / predicted / (MostCut * MostCut), 0);
            }
            else if (predicted > 0 && double.IsFinite(predicted))
            {
                firstLimit = 0;
                room = dual.IsConstrained ? Room(ref set, model.Pool.Solver, point) : MostShare;
                ledger.Schedule.BeginTrial(ledger.Calls, predicted.AtLeast(ledger.Resolution));
                ledger.CertifiedProduct = 4 * predicted / pairs.Factor;
                return true;
            }
        }

        return false;
    }

    /// <summary>Learns from the call at the proposed point, and returns false if these steps can do no more.</summary>
    public bool TryLearn(ref CutModel model, ref Ledger ledger, ref Smoothness smoothness)
    {
        ref readonly var answer = ref ledger.Latest;
        var step = model.Pool.Solver.Scratch.First;
        step.SetSum(answer.Point, -1, from.Point);
        var (before, after, promised) = (from.Slope.Dot(step), answer.Cut.Slope.Dot(step), answer.Share * predicted);
        var (bend, rounding) = (after - before, Tolerance.AboveFloor * ledger.Floor);
        var above = answer.Worth.Oracle - from.Value - before;
        smoothness.Observe(above, bend - above, ledger.Floor);

        // Where rounding hides the gain in the values, the slopes at the two ends still tell it.
        var isQuadratic = Math.Abs(above - (bend / 2)) <= Math.Max(Quadratic * bend, rounding);
        var gain = promised - (isQuadratic ? bend / 2 : above);
        var share = promised / bend;
        isUneven = !isQuadratic;
        var isInterpolated = isQuadratic && answer.Share == 1 && room > 0 && share > LeastShare;
        needsAim = isInterpolated || gain > Accepted * promised;
        failures = needsAim ? 0 : failures + 1;
        if (needsAim)
        {
            pairs.Add(from.Point, step, from.Slope, answer.Cut.Slope);
            pairs.UpdateDiagonal();
            if (isInterpolated)
                from.Interpolate(answer, step, Math.Min(share, room), before, after);
            else
                from.Take(answer.Point, answer.Cut.Slope, answer.Worth.Oracle);
        }
        else
        {
            length *= answer.Share * Math.Clamp(promised / (promised - gain) / 2, LeastCut, MostCut);
        }

        var isBetter = answer.Value < ledger.Center.Value || (needsAim && answer.Value <= ledger.Best.Value + rounding.AtMost(ledger.Resolution / Tolerance.AboveFloor));
        if (taken > KeptCuts)
            model.KeepOnly(centerSlot, model.Newest);
        if (isBetter)
        {
            centerSlot = model.Newest;
            ledger.MoveCenter(step);
            model.Follow(ref ledger, step);
        }

        // A failure from between calls may be the interpolation's own.
        if (failures > 1 && from.IsInterpolated)
        {
            from.Take(ledger.Center.Point, model.Pool.Cuts.Slopes[centerSlot], ledger.Center.Worth.Oracle);
            needsAim = true;
        }

        model.Pool.MarkUsed(centerSlot);
        return !smoothness.IsKinked && failures < MostFailures && ++taken < Patience + (2L * takenAtHalving);
    }

    /// <summary>The largest share of the step to a point that keeps to one face, or 0 if the step itself has changed the face.</summary>
    private readonly double Room<TSet>(ref TSet set, in DualSolver solver, Block point)
        where TSet : struct, IFeasibleSet
    {
        var (beyond, penalty) = (solver.Scratch.First, solver.Point.Penalty);
        for (var share = MostShare; share > 1; share = share == MostShare ? NearShare : 0)
        {
            beyond.SetSum(point, -1, from.Point);
            beyond.SetSum(from.Point, share, beyond);
            solver.Scratch.Second.CopyFrom(beyond);
            if (penalty.Length > 0)
                KeepSigns(beyond, point, penalty, point);
            set.Project(beyond.Span);
            if (beyond.SquaredDistance(solver.Scratch.Second) == 0 && Math.Abs(penalty.AbsoluteDot(beyond) - penalty.AbsoluteDot(from.Point) - (share * (penalty.AbsoluteDot(point) - penalty.AbsoluteDot(from.Point)))) <= Allowance.RowShare * penalty.AbsoluteDot(point))
                return share;
        }

        return 0;
    }

    /// <summary>Stops each variable with a weight at 0, if it would end on another side than the proximal step's or its own.</summary>
    [MethodImpl(Kernels.Hot)]
    private static void KeepSigns(Block point, Block proximal, Block penalty, Block center)
    {
        for (var i = 0; i < point.Length; i += Lanes.Count)
        {
            var side = proximal.Load(i) + center.Load(i).WhereEqual(proximal.Load(i), 0.0);
            var isKept = (point.Load(i) * side).Above(0.0).AtLeast(1.0 - penalty.Load(i).Above(0.0));
            point.Store(i, (point.Load(i) * isKept) + 0.0);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private static double Decrease(Block slope, Block penalty, Block center, Block point)
    {
        Lanes sum = 0.0;
        for (var i = 0; i < point.Length; i += Lanes.Count)
        {
            sum = sum.Plus(slope.Load(i), center.Load(i) - point.Load(i));
            if (penalty.Length > 0)
                sum = sum.Plus(penalty.Load(i), center.Load(i).Abs() - point.Load(i).Abs());
        }

        return sum.Sum();
    }

    /// <summary>Sets the direction against which the next steps go, and assesses the center if the end may be near.</summary>
    private bool TryAim<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger)
        where TSet : struct, IFeasibleSet
    {
        ref var dual = ref model.Pool.Solver.Point;
        var (slope, mass) = (from.Slope, pairs.Factor);
        Block face = default;
        direction.CopyFrom(slope);
        if (dual.IsConstrained)
        {
            dual.Metric = pairs.Diagonal;
            dual.Sum.CopyFrom(slope);
            dual.Sum.Scale(mass);
            dual.Evaluate(ref set, from.Point, mass);
            face = dual.FindFreeVariables(ref set);
            WriteSlopeLeft(slope, dual, face, mass);
        }

        var left = direction.Norm();
        FirstSlope = taken == 0 ? left : FirstSlope;

        // It is the center that is assessed, and that has more slope left than the best point of its line.
        var atCenter = from.IsInterpolated ? Math.Max(left, SlopeShare * FirstSlope) : left;
        SlopeShare = left / FirstSlope;
        if (left < slopeAtHalving / 2 || ledger.Center.Value < valueAtProgress - ledger.Resolution)
            (slopeAtHalving, valueAtProgress, takenAtHalving) = (Math.Min(left, slopeAtHalving), ledger.Center.Value, taken);
        if (left <= slopeToAssess || taken % AssessmentInterval == 0)
        {
            var drop = model.AssessCut(ref set, ref ledger, centerSlot, mass);
            slopeToAssess = atCenter * Math.Min(MostCut, ledger.Resolution / drop);
        }

        if (face.Length > 0)
            direction.SetProduct(direction, face);
        pairs.Apply(direction, face);
        if (isUneven && (taken >= SettlingSteps || pairs.Count < taken + SettlingSteps) && Jump * pairs.Factor < mass)
            return false;
        for (var i = 0; i < face.Length; i += Lanes.Count)
            direction.Store(i, (face.Load(i) * direction.Load(i)).Minus(1.0 - face.Load(i), dual.Step.Load(i)));
        (length, keepsLength) = (keepsLength ? length : 1, false);
        return ledger.IsRunning;
    }

    /// <summary>The slope with the L1 term's on the face, and off it the slope that the proximal step stands for.</summary>
    [MethodImpl(Kernels.Hot)]
    private readonly void WriteSlopeLeft(Block slope, in DualPoint dual, Block face, double mass)
    {
        Block penalty = dual.Penalty, proximal = dual.Face.Point, step = dual.Step, diagonal = pairs.Diagonal;
        for (var i = 0; i < slope.Length; i += Lanes.Count)
        {
            var free = penalty.Length > 0 ? slope.Load(i).Plus(penalty.Load(i), proximal.Load(i).Above(0.0) - (-proximal.Load(i)).Above(0.0)) : slope.Load(i);
            direction.Store(i, (face.Load(i) * free).Minus(1.0 - face.Load(i), step.Load(i) / (mass * diagonal.Load(i)).AtLeast(Kernels.Tiny)));
        }
    }
}

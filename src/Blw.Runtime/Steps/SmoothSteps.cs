namespace Blw.CompilerServices;

/// <summary>
/// Steps for a function that its cuts show to be smooth. Old cuts then add little, so the model is the cut at the center
/// alone, in the metric of a few secant pairs that slide: limited-memory BFGS. On a box or with an L1 term, a proximal
/// step picks the face, and the Newton step is taken on that.
/// </summary>
internal struct SmoothSteps
{
    /// <summary>More pairs than this save few calls, and each costs two passes a call.</summary>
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

    /// <summary>The best point of a step's line is trusted from this share of the step on.</summary>
    private const double LeastShare = 0.01;

    /// <summary>The cuts of this many steps are kept for the bundle, in case the function soon shows kinks.</summary>
    private const int KeptCuts = 20;

    /// <summary>A curvature that jumps by this factor in an uneven step comes from a kink.</summary>
    private const double Jump = 100;

    /// <summary>Pairs from an earlier solve may be that far off in the first few steps.</summary>
    private const int SettlingSteps = 4;

    /// <summary>A step under this share of its point only stirs the last digits. If that is no end, longer ones must show why.</summary>
    private const double LastDigits = 1e-15;

    private readonly Block direction;
    private SecantPairs pairs;
    private Foothold from;
    private bool wasActive;
    private bool needsAim;
    private bool keepsLength;
    private bool isUneven;
    private bool isSettled;

    /// <summary>Whether a step that changed the face has failed, which is worth the time of a direction that respects the face.</summary>
    private bool hasFailed;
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
        hasFailed &= kept > Kept.Nothing;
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
        isSettled = archive.Carry("settled", isSettled);
        hasFailed = archive.Carry("failed", hasFailed);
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
        (needsAim, keepsLength, isUneven, isSettled) = (true, false, false, false);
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
                Faces.KeepSigns(point, dual.Face.Point, dual.Penalty, from.Point);
            set.Project(point.Span);
            predicted = Faces.Decrease(from.Slope, dual.Penalty, from.Point, point);
            if (firstLimit > 0 && predicted > firstLimit)
            {
                (length, firstLimit) = (length * firstLimit / predicted / (MostCut * MostCut), 0);
            }
            else if (predicted > 0 && double.IsFinite(predicted))
            {
                firstLimit = 0;
                room = dual.IsConstrained ? Faces.Room(ref set, model.Pool.Solver, from.Point, point) : Faces.MostShare;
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
        isSettled = promised < ledger.Floor && step.Norm() < LastDigits * answer.Point.Norm();
        var isInterpolated = isQuadratic && answer.Share == 1 && room > 0 && share > LeastShare;
        needsAim = isInterpolated || gain > Accepted * promised;
        failures = needsAim ? 0 : failures + 1;
        hasFailed |= !needsAim && room == 0;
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
            Faces.WriteSlopeLeft(slope, dual, face, mass, direction);
        }

        var left = direction.Norm();
        FirstSlope = taken == 0 ? left : FirstSlope;

        // It is the center that is assessed, and that has more slope left than the best point of its line.
        var atCenter = from.IsInterpolated ? Math.Max(left, SlopeShare * FirstSlope) : left;
        SlopeShare = left / FirstSlope;
        if (left < slopeAtHalving / 2 || ledger.Center.Value < valueAtProgress - ledger.Resolution)
            (slopeAtHalving, valueAtProgress, takenAtHalving) = (Math.Min(left, slopeAtHalving), ledger.Center.Value, taken);
        if (left <= slopeToAssess || isSettled || taken % AssessmentInterval == 0)
        {
            var drop = model.AssessCut(ref set, ref ledger, centerSlot, mass);
            slopeToAssess = atCenter * Math.Min(MostCut, ledger.Resolution / drop);
        }

        pairs.Rescale();
        if (isSettled || (isUneven && (taken >= SettlingSteps || pairs.Count < taken + SettlingSteps) && Jump * pairs.Factor < mass))
            return false;
        (length, keepsLength) = (keepsLength ? length : 1, false);
        if (pairs.IsSparse && Faces.TryNewton(ref set, model.Pool.Solver, ref pairs, from, insists: hasFailed, direction))
            return ledger.IsRunning;

        if (face.Length > 0)
            direction.SetProduct(direction, face);
        pairs.Apply(direction);
        for (var i = 0; i < face.Length; i += Lanes.Count)
            direction.Store(i, (face.Load(i) * direction.Load(i)).Minus(1.0 - face.Load(i), dual.Step.Load(i)));
        return ledger.IsRunning;
    }
}

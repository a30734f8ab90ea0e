namespace Blw.CompilerServices;

/// <summary>
/// Proximal bundle steps in a learned metric. In the paper's terms each is a trial of one call, which fixes the modulus
/// and lets the kept cuts choose the gap: the smallest that they certify without a call.
/// </summary>
internal struct ProximalSteps(ref Arena arena, in ProblemShape shape, int memory)
{
    /// <summary>The share of the gap by which a cut may miss the level. More exact steps save no calls.</summary>
    private const double Accuracy = 0.02;

    /// <summary>Far from the tolerance, only one aggregate in so many is assessed.</summary>
    private const int AssessmentInterval = 8;

    /// <summary>Within this factor of the tolerance, every aggregate is assessed.</summary>
    private const double NearTolerance = 100;

    /// <summary>A kept metric of a smooth function goes on learning best at a fixed mass, unless a step fails or gains this share of its promise.</summary>
    private const double TooShort = 0.95;

    private LearnedMetric metric = new(ref arena, shape, memory);
    private StepControl control;
    private Confirmation confirmation;
    private StallWatch stalls = new();
    private bool isAttached;
    private bool wantsSecantsOnSet;
    private bool isLinear;
    private bool isWarm;
    private int proposals;
    private int epoch = 1;
    private double predicted;

    public readonly bool HasDenseMetric => metric.IsDense;

    /// <summary>Prepares the first step, to predict the same decrease in the metric's units as a plain step of the given size.</summary>
    public void Begin(in CutModel model, in Ledger ledger, Block centerSlope, double stepSize)
    {
        wantsSecantsOnSet = metric.CanSteerOnSet && ledger.Shape.Parts.HasConstraints;
        isLinear = wantsSecantsOnSet && ledger.Shape.Parts.Convex == 0;
        metric.Reset(ledger.History.Sizes);
        var factor = centerSlope.Dot(centerSlope) / metric.SquaredLength(centerSlope, model.Pool.Solver.Scratch.First);
        control = new(stepSize * (factor > 0 ? factor : 1));
    }

    /// <summary>Drops what a solve does not keep of the steps before it.</summary>
    public void Renew(Kept kept)
    {
        isWarm = kept == Kept.Search ? isWarm : kept > Kept.Nothing;
        isAttached &= kept == Kept.Search && !wantsSecantsOnSet;
        if (kept < Kept.Search)
            (stalls, confirmation) = (new(), default);
        if (kept < Kept.Cuts)
            epoch = 1;
        if (kept == Kept.Metric)
            metric.HoldUnits();
        if (kept == Kept.Nothing)
            metric.Forget();
    }

    /// <summary>Takes over from other steps, which may have moved the center and changed the pool's metric.</summary>
    public void TakeOver() => (isAttached, confirmation) = (false, default);

    /// <summary>Aims the next step at the given decrease along a slope.</summary>
    public void Aim(in CutModel model, Block slope, double decrease)
    {
        var squared = metric.SquaredLength(slope, model.Pool.Solver.Scratch.First);
        control = new(squared > 0 ? decrease / squared.AtLeast(Kernels.Tiny) : control.Mass);
    }

    /// <summary>Writes the point of the next proximal step, or returns false if the solve or the turn has ended.</summary>
    public bool TryPropose<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref model.Pool.Solver;
        while (ledger.IsRunning && !ledger.Schedule.IsTurnOver(ledger.Calls))
        {
            var gap = Confirmation.Gap(ledger.Resolution);
            var request = confirmation.IsActive ? new DualRequest(gap, Mass: 0, confirmation.Certifying, Accuracy) : new(Gap: 0, control.Mass, double.PositiveInfinity, Accuracy);
            Solve(ref set, ref model, ref ledger, request, point);

            var isCertified = confirmation.IsActive ? solver.Value >= confirmation.Certifying : !(solver.Gap > gap / 2);
            if (ledger.IsRunning && (isCertified || solver.Gap <= NearTolerance * gap || ++proposals % AssessmentInterval == 0))
                model.Assess(ref set, ref ledger);
            if (!ledger.IsRunning)
                return false;
            if (isCertified && ledger.Center.Worth.IsInfeasible && !confirmation.IsActive && stalls.TryInsist())
                isCertified = false;
            if (isCertified)
            {
                if (!confirmation.TryWiden(confirmation.IsActive ? confirmation.Certifying : control.Mass * gap, ledger.Center.Point))
                    Stall(ref model, ref ledger);
                continue;
            }

            if (!double.IsFinite(point.Dot(point)) || stalls.IsStalledBy(solver.Miss))
            {
                Stall(ref model, ref ledger);
                continue;
            }

            model.Settle(ref set, ledger, point);
            ledger.Schedule.BeginTrial(ledger.Calls, solver.Gap.AtLeast(gap / 2));
            ledger.CertifiedProduct = 4 * solver.Gap / solver.Mass;
            return ledger.IsRunning;
        }

        return false;
    }

    /// <summary>Learns from the call at the proposed point, whose cut is already in the bundle, and returns whether the center should move there.</summary>
    public bool Learn(ref CutModel model, ref Ledger ledger, Block centerSlope, bool isSmooth)
    {
        ref var solver = ref model.Pool.Solver;
        ref readonly var answer = ref ledger.Latest;
        predicted = answer.Share * solver.Gap.AtLeast(Kernels.Tiny);
        var gain = (ledger.Center.Value - answer.Value) / predicted;
        if (confirmation.IsActive && gain > StepControl.Good)
            (confirmation, control.Mass) = (default, solver.Mass);
        if (!confirmation.IsActive)
        {
            control.Mass *= answer.Share;
            if (!(isSmooth && isWarm && metric.IsDense && gain is > StepControl.Accepted and < TooShort))
                control.Observe(gain, (answer.Cut.Error + answer.Value - answer.Worth.Whole) / predicted);
        }

        if (isLinear)
            FollowLinearity(ref model, ledger, centerSlope);
        else if (isSmooth && metric.CanSteerOnSet && !wantsSecantsOnSet)
            (wantsSecantsOnSet, isAttached) = (true, false);

        // In many variables, a metric that changes with each call takes back what that call's cut adds to the confirmation.
        var holdsMetric = confirmation.IsActive && ledger.Shape.Parts.HasConstraints && !ledger.History.ShowsAllDirections;
        var secant = new Secant(ledger.Center.Point, answer.Point, answer.Cut.Slope, ledger.Parts, IsWhole: answer.Share == 1 && !holdsMetric);

        // A confirmation's mass grows without end, but a smooth function's curvature does not.
        var factor = metric.Learn(ref model, secant with { Mass = confirmation.IsActive && isSmooth ? control.Mass : 0 }, ledger.History.Sizes);
        if (factor != 1)
            (control.Mass, confirmation) = (control.Mass * factor, default);
        return gain > StepControl.Accepted;
    }

    /// <summary>Looks back on a step, once the center has followed it.</summary>
    public void Review(ref CutModel model, in Ledger ledger)
    {
        if (epoch != ledger.History.Epoch && !ledger.Verdict.Tolerance.IsNearZero)
            StartAfresh(ref model, ledger, predicted);
        stalls.Observe(ledger.Latest, ledger.Schedule.Gap, ledger.Best.Value, ledger.Resolution);
    }

    public void Carry(Archive archive)
    {
        metric.Carry(archive["metric"]);
        archive = archive["search"]["proximal"];
        control.Carry(archive);
        confirmation.Carry(archive["confirmation"]);
        stalls.Carry(archive);
        isLinear = archive.Carry("linear", isLinear);
        isWarm = archive.Carry("warm", isWarm);
        proposals = archive.Carry("proposals", proposals);
        epoch = archive.Carry("epoch", epoch);
        wantsSecantsOnSet = archive.Carry("boundsAsRows", wantsSecantsOnSet) && metric.CanSteerOnSet;
    }

    /// <summary>Finds the step, bringing in the rows that it violates until there are none.</summary>
    private void Solve<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger, in DualRequest request, Block point)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref model.Pool.Solver;
        if (!isAttached)
        {
            if (wantsSecantsOnSet)
                model.TakeBoundsAsRows(ref set, ledger);
            metric.Attach(ref model.Pool);
            isAttached = true;
        }

        var passes = 0;
        do
        {
            metric.SteerFresh(model.Pool.Cuts);
            model.Solve(ref set, ref ledger, request);
            if (solver.Value >= request.Certifying)
                return;
            metric.Place(solver.Point, ledger.Center.Point, point);
        }
        while (model.TryLoadRows(ledger, point, ref passes));

        if (ledger.Shape.Parts.Convex == 0 || !request.FixesMass || !ledger.IsRunning)
            return;
        var before = ledger.Center.Value;
        Merit.Follow(ref ledger, model.Pool, Math.Sqrt(point.SquaredDistance(ledger.Center.Point)), mayEase: true);
        solver.Deepen(ledger.Center.Value - before);
    }

    /// <summary>A linear program has no curvature to learn, and its bounds as rows would only add to those that depend on one another.</summary>
    private void FollowLinearity(ref CutModel model, in Ledger ledger, Block centerSlope)
    {
        isLinear = ledger.Latest.Cut.Slope.Span.SequenceEqual(centerSlope.Span);
        if (wantsSecantsOnSet != isLinear)
            return;
        (wantsSecantsOnSet, isAttached) = (!isLinear, false);
        if (!isLinear)
            return;
        model.DropBoundsAsRows();
        metric.Reset(ledger.History.Sizes);
        metric.Attach(ref model.Pool);
    }

    /// <summary>The metric itself may be what rounding spoiled, so a first stall only starts it afresh.</summary>
    private void Stall(ref CutModel model, ref Ledger ledger)
    {
        ledger.End(ledger.Verdict.SettleForZero());
        var remedy = stalls.Stall(isFar: ledger.Verdict.EstimatedGap > NearTolerance * NearTolerance * ledger.Resolution, ledger.Best.Value, ledger.Resolution);
        if (remedy == Remedy.HandOver)
            ledger.Schedule.EndTurn();
        else if (remedy == Remedy.GiveUp)
            ledger.End(ledger.Verdict.Exhaust());
        StartAfresh(ref model, ledger, ledger.Resolution);
    }

    /// <summary>Forgets the metric, and aims the next step at a given decrease.</summary>
    private void StartAfresh(ref CutModel model, in Ledger ledger, double decrease)
    {
        (epoch, confirmation, isAttached) = (ledger.History.Epoch, default, false);
        metric.Reset(ledger.History.Sizes);
        if (ledger.Verdict.SuspectsHiddenSlope)
        {
            metric.Whiten(ledger.History, ledger.Assessor.Hidden);
            wantsSecantsOnSet |= metric.CanSteerOnSet;
        }

        model.Pool.Solver.Clear();
        Aim(model, ledger.Latest.Cut.Slope, decrease);
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// Proximal bundle steps in a learned metric. In the paper's terms each is a trial of one call, which fixes the modulus
/// and lets the kept cuts choose the gap: the smallest that they certify without a call.
/// </summary>
internal struct ProximalSteps
{
    /// <summary>The share of the gap by which a cut may miss the level. More exact steps save no calls.</summary>
    private const double Accuracy = 0.02;

    /// <summary>Far from the tolerance, only one aggregate in so many is assessed.</summary>
    private const int AssessmentInterval = 8;

    /// <summary>Within this factor of the tolerance, every aggregate is assessed.</summary>
    private const double NearTolerance = 100;

    /// <summary>A step whose cuts miss the level by this share of the gap was spoiled by rounding.</summary>
    private const double SpoiledMiss = 0.5;

    /// <summary>This many steps that rounding spoiled, with no progress between them, end the solve.</summary>
    private const int MostSpoiled = 10;

    private LearnedMetric metric;
    private StepControl control;
    private Confirmation confirmation;
    private Turns turns;
    private bool hasBegun;
    private int proposals;
    private int epoch = 1;
    private int spoiled;
    private (double Value, double SquaredSlope) lastAnswer;
    private double lastError;
    private double valueAtProgress = double.PositiveInfinity;
    private double valueAtHandover = double.PositiveInfinity;
    private bool hasStartedAfresh;

    public ProximalSteps(ref Arena arena, in ProblemShape shape, int memory)
    {
        metric = new(ref arena, shape, memory);
        turns = new(memory, shape.Dimension);
    }

    /// <summary>Begins a turn of proximal steps.</summary>
    public void BeginTurn(ref CutModel model, ref Ledger ledger, double firstStepSize)
    {
        if (!hasBegun)
        {
            // The first step is to predict the same decrease in the new units as the opening planned in the old.
            metric.Reset(ledger.History.Sizes);
            var slope = model.Cuts.Slopes[0];
            var factor = slope.Dot(slope) / metric.SquaredLength(slope, model.Solver.Scratch.First);
            control = new(firstStepSize * (factor > 0 ? factor : 1));
        }

        (hasBegun, confirmation) = (true, default);
        turns.BeginSteps(ref ledger.Schedule, ledger.Calls);
        ledger.RecordsEverySlope = true;
        metric.Attach(ref model.Cuts, ref model.Solver);
    }

    /// <summary>Ends the turn, and begins one of full trials in the Euclidean metric.</summary>
    public void EndTurn(ref CutModel model, ref Ledger ledger)
    {
        if (!ledger.IsRunning)
            return;
        turns.BeginTrials(ref ledger.Schedule, ledger.Calls);
        LearnedMetric.Detach(ref model.Cuts, ref model.Solver);
    }

    /// <summary>Writes the point of the next proximal step, or returns false if the solve or the turn has ended.</summary>
    public bool TryPropose<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref model.Solver;
        while (ledger.IsRunning && !ledger.Schedule.IsTurnOver(ledger.Calls))
        {
            var gap = Confirmation.Gap(ledger.Resolution);
            if (confirmation.IsActive)
                model.Solve(ref set, ref ledger, new(gap, Mass: 0, confirmation.Certifying, Accuracy));
            else
                model.Solve(ref set, ref ledger, new(Gap: 0, control.Mass, double.PositiveInfinity, Accuracy));

            var isCertified = confirmation.IsActive ? solver.Value >= confirmation.Certifying : !(solver.Gap > gap / 2);
            if (ledger.IsRunning && (isCertified || solver.Gap <= NearTolerance * gap || ++proposals % AssessmentInterval == 0))
                model.Assess(ref set, ref ledger);
            if (isCertified)
            {
                if (!confirmation.TryWiden(confirmation.IsActive ? confirmation.Certifying : control.Mass * gap, ledger.Center.Point))
                    Stall(ref model, ref ledger);
                continue;
            }

            metric.Place(solver.Point, ledger.Center.Point, point);
            spoiled += solver.Miss < SpoiledMiss ? 0 : 1;
            if (!double.IsFinite(point.Dot(point)) || spoiled > MostSpoiled)
            {
                Stall(ref model, ref ledger);
                continue;
            }

            ledger.Schedule.BeginTrial(ledger.Calls, solver.Gap);
            ledger.CertifiedProduct = 4 * solver.Gap / solver.Mass;
            return ledger.IsRunning;
        }

        return false;
    }

    /// <summary>Learns from the call at the proposed point, whose cut is already in the bundle, and moves the center there if it is better.</summary>
    public void Learn(ref CutModel model, ref Ledger ledger)
    {
        if (!ledger.IsRunning)
            return;
        ref var solver = ref model.Solver;
        var predicted = ledger.Latest.Share * solver.Gap;
        var gain = (ledger.Center.Value - ledger.Latest.Value) / predicted;
        if (confirmation.IsActive && gain > StepControl.Good)
            (confirmation, control.Mass) = (default, solver.Mass);
        if (!confirmation.IsActive)
        {
            control.Mass *= ledger.Latest.Share;
            control.Observe(gain, ledger.Latest.Cut.Error / predicted);
        }


        // So far away, the rounding may outweigh the gap on trial. And a cut that comes twice has not been heeded.
        var answer = (ledger.Latest.Value, ledger.Latest.Cut.SquaredSlope);
        if (ledger.Latest.Rounding > ledger.Schedule.Gap.AtLeast(ledger.Resolution) || (answer == lastAnswer && ledger.Latest.Cut.Error == lastError))
            spoiled++;
        (lastAnswer, lastError) = (answer, ledger.Latest.Cut.Error);
        var factor = metric.Learn(ref model, ledger.Latest, ledger.Center.Point, ledger.History.Sizes);
        if (factor != 1)
            (control.Mass, confirmation) = (control.Mass * factor, default);
        if (gain > StepControl.Accepted)
        {
            var step = solver.Scratch.First;
            ledger.MoveCenter(step);
            model.Follow(ref ledger, step);
        }

        if (epoch != ledger.History.Epoch && !ledger.Verdict.Tolerance.IsNearZero)
            StartAfresh(ref model, ledger, predicted);
        if (ledger.Best.Value < valueAtProgress - ledger.Resolution)
            (valueAtProgress, spoiled, hasStartedAfresh) = (ledger.Best.Value, 0, false);
    }

    /// <summary>The metric itself may be what rounding spoiled, so a first stall only starts it afresh.</summary>
    private void Stall(ref CutModel model, ref Ledger ledger)
    {
        ledger.End(ledger.Verdict.SettleForZero());
        if (hasStartedAfresh)
        {
            // Far from the end, the trials may still get on. They get a turn, unless their last one gained nothing.
            if (ledger.Verdict.EstimatedGap > NearTolerance * NearTolerance * ledger.Resolution && ledger.Best.Value < valueAtHandover - ledger.Resolution)
            {
                valueAtHandover = ledger.Best.Value;
                ledger.Schedule.EndTurn();
            }
            else
            {
                ledger.End(ledger.Verdict.Exhaust());
            }
        }

        hasStartedAfresh = true;
        StartAfresh(ref model, ledger, ledger.Resolution);
    }

    /// <summary>Forgets the metric, and aims the next step at a given decrease.</summary>
    private void StartAfresh(ref CutModel model, in Ledger ledger, double decrease)
    {
        (epoch, spoiled, confirmation) = (ledger.History.Epoch, 0, default);
        metric.Reset(ledger.History.Sizes);
        if (ledger.Verdict.SuspectsHiddenSlope)
            metric.Whiten(ledger.History, ledger.Assessor.Hidden);
        metric.Attach(ref model.Cuts, ref model.Solver);
        model.Solver.Clear();
        control = new(decrease / model.Solver.Point.SquaredLength(model.Cuts.Rows[model.Newest]).AtLeast(Kernels.Tiny));
    }
}

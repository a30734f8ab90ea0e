namespace Blw.CompilerServices;

/// <summary>Chooses the kind of the default's next step: a proximal one, a smooth one, or none, so that the trials get their turn.</summary>
internal struct Stepper
{
    /// <summary>A smooth step costs so little that only one in so many counts against the turn.</summary>
    private const int SmoothCallsPerCount = 8;

    /// <summary>After smooth steps have given up, this many calls pass before they are tried again, and twice as many each time.</summary>
    private const int FirstPause = 10;

    /// <summary>Where a dense metric is at hand, smooth steps get this many calls, and one for every few variables.</summary>
    private const int CallsBeforeDense = 100, VariablesPerCall = 4;

    /// <summary>If the slope does not fall to this share in each such allowance, the few pairs are not enough for the curvature.</summary>
    private const double SlowSlopeShare = 1e-3;

    /// <summary>Smooth steps that leave under this share of the slope have only met the rounding, and a warm start may take them up.</summary>
    private const double DoneSlopeShare = 1e-5;

    /// <summary>A warm start's first smooth step may promise this share of the value, since its pairs come from the flattest directions.</summary>
    private const double FirstShare = 0.1;

    private readonly Block centerSlope;
    private ProximalSteps proximal;
    private SmoothSteps smooth;
    private Smoothness smoothness;
    private Turns turns;
    private Kept kept;
    private bool hasBegun;
    private long smoothFrom;
    private long smoothPause = FirstPause;

    public Stepper(ref Arena arena, in ProblemShape shape, int memory)
    {
        proximal = new(ref arena, shape, memory);
        turns = new(memory, shape.Dimension);

        // In few variables, the dense metric of the proximal steps does all that the pairs would.
        var suits = shape.Kind <= SetKind.Separable && shape.Parts is { HasConstraints: false, Terms: 0, IsInexact: false } && memory > 1;
        smooth = new(ref arena, shape, isWanted: suits && !(proximal.HasDenseMetric && shape.Dimension <= ProblemShape.MostForDenseMetric));
        centerSlope = arena.Take(shape.Dimension);
    }

    /// <summary>Drops what a solve does not keep of the steps before it.</summary>
    public void Renew(in Ledger ledger)
    {
        // A search that was paused before its first step still has to take up what it kept.
        if (ledger.Inherited.Kept == Kept.Search && !turns.HasBegun)
            return;
        kept = hasBegun ? ledger.Inherited.Kept : Kept.Nothing;

        // What kinks taught, and a few pairs on a large face, cost another function more calls than they save.
        if (kept == Kept.Metric && (smoothness.IsKinked || smooth.HasOnlySlidingPairs))
            kept = Kept.Nothing;
        proximal.Renew(kept);
        smooth.Renew(kept);
        if (kept == Kept.Search)
            return;
        turns.Reset();
        (smoothFrom, smoothPause) = (kept == Kept.Nothing ? 0 : smoothFrom == long.MaxValue ? long.MaxValue : 1, FirstPause);
        if (kept == Kept.Nothing)
            (hasBegun, smoothness) = (false, default);
    }

    /// <summary>Begins a turn of these steps, unless a paused solve is in the midst of a turn.</summary>
    public void BeginTurn(ref CutModel model, ref Ledger ledger, double firstStepSize)
    {
        ledger.RecordsEverySlope = RecordsEverySlope(ledger);
        if (!ledger.IsRunning || (turns.HasBegun && !(turns.IsTrials && ledger.Schedule.IsTurnOver(ledger.Calls))))
            return;
        if (!turns.HasBegun && kept < Kept.Points)
            Begin(ref model, ref ledger, firstStepSize);
        ledger.RecordsEverySlope = RecordsEverySlope(ledger);
        proximal.TakeOver();
        turns.BeginSteps(ref ledger.Schedule, ledger.Calls);
    }

    /// <summary>Ends the turn, and begins one of full trials in the Euclidean metric.</summary>
    public void EndTurn(ref CutModel model, ref Ledger ledger)
    {
        if (!ledger.IsRunning || turns.IsTrials)
            return;
        smooth.End(isDone: false);
        turns.BeginTrials(ref ledger.Schedule, ledger.Calls);
        model.DropBoundsAsRows();
        model.Pool.DropMetric();
    }

    /// <summary>Writes the point of the next step, or returns false if the solve or the turn has ended.</summary>
    public bool TryPropose<TSet>(ref TSet set, ref CutModel model, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (turns.IsTrials)
            return false;
        if (smooth.IsActive && ledger.IsRunning && !ledger.Schedule.IsTurnOver(ledger.Calls))
        {
            if (smooth.TryPropose(ref set, ref model, ref ledger, point))
                return true;
            if (ledger.IsRunning)
                LeaveSmoothSteps(model, ref ledger);
        }

        return proximal.TryPropose(ref set, ref model, ref ledger, point);
    }

    /// <summary>Learns from the call at the proposed point, whose cut is already in the bundle, and moves the center there if it is better.</summary>
    public void Learn(ref CutModel model, ref Ledger ledger)
    {
        var (ofProximal, ofSmooth) = ledger.Budget.Steps;
        ledger.Budget.Steps = smooth.IsActive ? (ofProximal, ofSmooth + 1) : (ofProximal + 1, ofSmooth);
        if (!ledger.IsRunning)
            return;
        if (smooth.IsActive)
            LearnFromSmoothStep(ref model, ref ledger);
        else
            LearnFromProximalStep(ref model, ref ledger);
    }

    /// <summary>Carries the steps and their cuts, and returns false if those loaded are of no use.</summary>
    public bool Carry(Archive archive, ref CutModel model)
    {
        proximal.Carry(archive);
        smooth.Carry(archive);
        archive.Carry("center.slope", centerSlope);
        var search = archive["search"];
        smoothness.Carry(search);
        turns.Carry(search["turn"]);
        (hasBegun, smoothFrom, smoothPause) = (search.Carry("begun", hasBegun), search.Carry("smoothFrom", smoothFrom), search.Carry("smoothPause", smoothPause));

        // Smooth steps look for the center's cut in the first slot, until the center moves.
        return model.Carry(archive, first: smooth.IsActive ? smooth.CenterSlot : model.Newest);
    }

    /// <summary>Takes the first center of a solve, with the metric of an earlier one if that is kept.</summary>
    private void Begin(ref CutModel model, ref Ledger ledger, double firstStepSize)
    {
        var isLatest = ledger.Calls == 1 || ledger.Shape.Parts.Terms > 0;
        centerSlope.CopyFrom(isLatest ? ledger.Latest.Cut.Slope : model.Pool.Cuts.Slopes[0]);
        if (kept == Kept.Cuts)
        {
            ledger.MoveCenter(model.Pool.Solver.Scratch.First);
            model.Follow(ref ledger, model.Pool.Solver.Scratch.First);
        }

        // What kinks taught the metric is of little use beside a curved constraint that has moved.
        if (!hasBegun || (ledger.Shape.Parts.Convex > 0 && !smoothness.IsSmooth))
            proximal.Begin(model, ledger, centerSlope, firstStepSize);
        else if (isLatest)
            smooth.Resume(ref model, ledger.Center, mostDecrease: FirstShare * Math.Abs(ledger.Center.Value));
        hasBegun = true;
    }

    /// <summary>In many variables, the history's passes would weigh on a smooth step.</summary>
    private readonly bool RecordsEverySlope(in Ledger ledger) => !smooth.IsActive || ledger.History.ShowsAllDirections;

    private void LearnFromProximalStep(ref CutModel model, ref Ledger ledger)
    {
        ref readonly var answer = ref ledger.Latest;
        var step = model.Pool.Solver.Scratch.First;
        step.SetSum(answer.Point, -1, ledger.Center.Point);
        smoothness.Observe(answer.Worth.Oracle - ledger.Center.Worth.Oracle - centerSlope.Dot(step), answer.Cut.Error, ledger.Floor);
        if (proximal.Learn(ref model, ref ledger, centerSlope, smoothness.IsSmooth))
        {
            ledger.MoveCenter(step);
            model.Follow(ref ledger, step);
            smooth.Remember(ledger.Center.Point, step, centerSlope, answer.Cut.Slope);
            centerSlope.CopyFrom(answer.Cut.Slope);

            // The first time, smooth steps are tried before the cuts can tell.
            if ((smoothFrom == 0 || smoothness.IsSmooth) && smooth.IsAvailable && ledger.Calls >= smoothFrom)
            {
                smooth.Begin(ref model, ledger.Center, ledger.History.Sizes);
                ledger.RecordsEverySlope = RecordsEverySlope(ledger);
                return;
            }
        }

        proximal.Review(ref model, ledger);
    }

    private void LearnFromSmoothStep(ref CutModel model, ref Ledger ledger)
    {
        if (ledger.Calls % SmoothCallsPerCount != 0)
            ledger.Schedule.ExtendTurn();
        if (!smooth.TryLearn(ref model, ref ledger, ref smoothness))
        {
            LeaveSmoothSteps(model, ref ledger);
        }
        else if (proximal.HasDenseMetric && (double)ledger.Calls / (CallsBeforeDense + (ledger.Shape.Dimension / VariablesPerCall)) is > 1 and var allowances
            && smooth.SlopeShare > Math.Max(DoneSlopeShare, Math.Pow(SlowSlopeShare, allowances)))
        {
            LeaveSmoothSteps(model, ref ledger);
            smoothFrom = long.MaxValue;
        }
    }

    private void LeaveSmoothSteps(in CutModel model, ref Ledger ledger)
    {
        centerSlope.CopyFrom(model.Pool.Cuts.Slopes[smooth.CenterSlot]);
        proximal.TakeOver();
        if (!smooth.WasBrief)
            proximal.Aim(model, centerSlope, smooth.Promised.AtLeast(ledger.Resolution));
        smooth.End(isDone: smooth.SlopeShare < DoneSlopeShare && !smoothness.IsKinked);
        (smoothness, ledger.RecordsEverySlope) = (default, true);
        (smoothFrom, smoothPause) = (ledger.Calls + smoothPause, 2 * smoothPause);
    }
}

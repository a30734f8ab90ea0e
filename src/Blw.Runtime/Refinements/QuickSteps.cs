namespace Blw.CompilerServices;

/// <summary>
/// Trials of one call each. A quick step fixes the modulus and lets the kept cuts choose the gap: the smallest that
/// they certify without a call. The projection for that gap is the proximal point of the cuts, in the learned metric.
/// </summary>
/// <typeparam name="TSet">The feasible set.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct QuickSteps<TSet>
    where TSet : struct, IFeasibleSet
{
    /// <summary>The share of the gap by which a cut may miss the level. More exact steps save no calls.</summary>
    private const double Accuracy = 0.1;

    /// <summary>Far from the tolerance, only one aggregate in so many is assessed.</summary>
    private const int AssessmentInterval = 8;

    /// <summary>Within this factor of the tolerance, every aggregate is assessed.</summary>
    private const double NearTolerance = 100;

    /// <summary>This many steps that rounding spoiled, with no progress between them, end the solve.</summary>
    private const int MostSpoiled = 10;

    private LearnedMetric metric;
    private StepControl control;
    private Confirmation confirmation;
    private Turns turns;
    private bool hasBegun;
    private int proposals;
    private int spoiled;
    private double valueAtProgress = double.PositiveInfinity;
    private double valueAtHandover = double.PositiveInfinity;
    private bool hasStartedAfresh;

    /// <summary>Takes the storage from an arena.</summary>
    public QuickSteps(ref Arena arena, in ProblemShape shape, int memory)
    {
        metric = new(ref arena, shape, memory);
        turns = new(memory, shape.Dimension);
    }

    /// <summary>Begins a turn of quick steps.</summary>
    public void BeginTurn(ref Bundle<TSet> bundle, ref Run run, in OuterSearch search)
    {
        if (!hasBegun)
        {
            // The first step is to predict the same decrease in the new units as the opening planned in the old.
            metric.Reset(run);
            var slope = bundle.Cuts.Slopes[0];
            var factor = slope.Dot(slope) / metric.SquaredLength(slope, bundle.Solver.Scratch.First);
            control = new(search.FirstStepSize * (factor > 0 ? factor : 1));
        }

        (hasBegun, confirmation) = (true, default);
        run.PauseAt = turns.EndOfQuickTurn(run.Calls);
        metric.Attach(ref bundle.Cuts, ref bundle.Solver);
    }

    /// <summary>Ends the turn, and begins one of full trials in the Euclidean metric.</summary>
    public void EndTurn(ref Bundle<TSet> bundle, ref Run run)
    {
        if (!run.IsRunning)
            return;
        run.PauseAt = turns.EndOfTrialTurn(run.Calls);
        LearnedMetric.Detach(ref bundle.Cuts, ref bundle.Solver);
    }

    /// <summary>Writes the point of the next quick step, or returns false if the solve or the turn has ended.</summary>
    public bool TryPropose(ref TSet set, ref Bundle<TSet> bundle, ref Run run, Block point)
    {
        ref var solver = ref bundle.Solver;
        while (run.IsRunning && run.Calls < run.PauseAt)
        {
            var gap = Confirmation.Gap(run);
            if (confirmation.IsActive)
                bundle.Solve(ref set, ref run, new(gap, Mass: 0, confirmation.Certifying, Accuracy));
            else
                bundle.Solve(ref set, ref run, new(Gap: 0, control.Mass, double.PositiveInfinity, Accuracy));

            var isCertified = confirmation.IsActive ? solver.Value >= confirmation.Certifying : !(solver.Gap > gap / 2);
            if (run.IsRunning && (isCertified || solver.Gap <= NearTolerance * gap || ++proposals % AssessmentInterval == 0))
                bundle.Assess(ref set, ref run);
            if (isCertified)
            {
                if (!confirmation.TryWiden(confirmation.IsActive ? confirmation.Certifying : control.Mass * gap))
                    Stall(ref bundle, ref run);
                continue;
            }

            metric.Place(solver.Point, run.Center, point);
            spoiled += solver.Miss < 0.5 ? 0 : 1;
            if (!double.IsFinite(point.Dot(point)) || spoiled > MostSpoiled)
            {
                Stall(ref bundle, ref run);
                continue;
            }

            run.BeginTrial(solver.Gap);
            run.CertifiedProduct = 4 * solver.Gap / solver.Mass;
            return run.IsRunning;
        }

        return false;
    }

    /// <summary>Learns from the call at the proposed point, whose cut is already in the bundle, and moves the center there if it is better.</summary>
    public void Learn(ref Bundle<TSet> bundle, ref Run run, Block point)
    {
        if (!run.IsRunning)
            return;
        ref var solver = ref bundle.Solver;
        var predicted = run.LastShare * solver.Gap;
        var gain = (run.CenterValue - run.LastValue) / predicted;
        if (confirmation.IsActive && gain > StepControl.Good)
            (confirmation, control.Mass) = (default, solver.Mass);
        if (!confirmation.IsActive)
        {
            control.Mass *= run.LastShare;
            control.Observe(gain, run.Cut.Error / predicted);
        }

        if (run.IsTooFarToTell)
            spoiled++;
        run.ObserveSlope();
        var factor = metric.Learn(run, ref bundle.Cuts, ref solver, bundle.Newest, point);
        if (factor != 1)
            (control.Mass, confirmation) = (control.Mass * factor, default);
        if (gain > StepControl.Accepted)
        {
            var step = solver.Scratch.First;
            run.MoveCenter(step);
            bundle.Follow(ref run, step);
        }

        if (run.BestValue < valueAtProgress - run.Resolution)
            (valueAtProgress, spoiled, hasStartedAfresh) = (run.BestValue, 0, false);
    }

    /// <summary>The metric itself may be what rounding spoiled, so a first stall only starts it afresh.</summary>
    private void Stall(ref Bundle<TSet> bundle, ref Run run)
    {
        run.SettleForZero();
        if (hasStartedAfresh)
        {
            // Far from the end, the trials may still get on. They get a turn, unless their last one gained nothing.
            if (run.EstimatedGap > NearTolerance * NearTolerance * run.Resolution && run.BestValue < valueAtHandover - run.Resolution)
                (valueAtHandover, run.PauseAt) = (run.BestValue, run.Calls);
            else
                run.Exhaust();
        }

        (hasStartedAfresh, spoiled, confirmation) = (true, 0, default);
        metric.Reset(run);
        metric.Attach(ref bundle.Cuts, ref bundle.Solver);
        bundle.Solver.Active.Clear();
        control = new(run.Resolution / metric.SquaredLength(bundle.Cuts.Slopes[bundle.Newest], bundle.Solver.Scratch.First).AtLeast(1e-200));
    }
}

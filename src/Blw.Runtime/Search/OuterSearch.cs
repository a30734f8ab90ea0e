namespace Blw.CompilerServices;

/// <summary>
/// The search for the growth modulus: a trial goes out and an outcome comes in, so a synchronous and an asynchronous
/// loop can share it. It wraps the method's own search in the opening and the stopping test.
/// </summary>
/// <param name="hasQuickSteps">Whether quick steps take turns with this search, and decide when rounding ends the solve.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct OuterSearch(bool hasQuickSteps)
{
    /// <summary>An assessment costs as much as a few iterations, so far from the tolerance there is one in so many calls at most.</summary>
    private const int AssessmentInterval = 32;

    private Opening opening = new(needsSecondPoint: !hasQuickSteps);
    private PublishedSearch published;
    private AdaptiveSearch adaptive;
    private Confirmation confirmation;
    private Trial trial;
    private bool isStarted;
    private int nextAssessment;

    /// <summary>The share of the confirmation's gap that a certified gap must reach before the next confirmation.</summary>
    private double trigger = 1;

    internal readonly double FirstStepSize => opening.StepSize;

    /// <summary>Writes the next of the opening points, or returns false when the search can begin.</summary>
    public bool TryOpen<TSet>(ref TSet set, ref Run run, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (opening.TryNext(ref set, ref run, point) && run.IsRunning)
            return true;
        run.IsOpening = run.Calls == 0;
        return false;
    }

    /// <summary>Gives the next trial, or returns false if the solve has ended or the search's turn is over.</summary>
    public bool TryNext(ref Run run, out Trial next)
    {
        if (!isStarted)
            Start(run);
        if (confirmation.IsActive)
            trial = new(Confirmation.Gap(run) / confirmation.Certifying, Confirmation.Gap(run), MovesCenter: run.IsAdaptive, KeepsAggregate: true);
        else
            trial = run.IsAdaptive ? adaptive.Next : published.Next;

        if (run.IsAdaptive)
            trial = trial with { MovesCenter = trial.MovesCenter && run.BestValue < run.CenterValue, ImprovingShare = AdaptiveSearch.ImprovingShare };
        if (!(trial.Certifying > 0 && double.IsFinite(trial.Empty)))
            GiveUp(ref run);
        run.BeginTrial(trial.Gap, run.IsAdaptive ? AdaptiveSearch.Patience(run, trial) : int.MaxValue);
        next = trial;
        return run.IsRunning && !run.IsInterrupted() && run.Calls < run.PauseAt;
    }

    /// <summary>Whether the aggregate of a trial that ended this way is worth assessing.</summary>
    public bool WantsAssessment(in Run run, Outcome outcome)
    {
        if (!(outcome == Outcome.Certified || IsAbandoned(run, outcome)) || !run.IsRunning || (trial.Gap > run.Resolution && run.Calls < nextAssessment))
            return false;
        nextAssessment = run.Calls + AssessmentInterval;
        return true;
    }

    /// <summary>Takes the outcome of the latest trial.</summary>
    public void Report(ref Run run, Outcome outcome)
    {
        if (!confirmation.IsActive)
            ReportToMethod(ref run, outcome);
        else if (outcome != Outcome.Certified)
            FailConfirmation(run);

        var confirms = outcome == Outcome.Certified && (confirmation.IsActive || trial.Gap <= trigger * Confirmation.Gap(run));
        if (confirms && !confirmation.TryWiden(trial.Certifying))
            GiveUp(ref run);
    }

    private static bool IsAbandoned(in Run run, Outcome outcome) => outcome == Outcome.Interrupted && run.IsOverdue;

    private void Start(in Run run)
    {
        isStarted = true;
        if (hasQuickSteps)
        {
            // The two-point rule, on the start and the best point that the quick steps found.
            var decrease = Math.Max(run.StartValue - run.BestValue, run.Resolution);
            adaptive = new(opening.Modulus * opening.Gap / decrease, decrease, run.BestValue);
        }
        else if (run.IsAdaptive)
        {
            adaptive = new(opening.Modulus, opening.Gap, run.BestValue);
        }
        else
        {
            published = new(opening.Modulus, opening.Gap, opening.StartsAtSecondPoint);
        }
    }

    private void ReportToMethod(ref Run run, Outcome outcome)
    {
        if (trial.MovesCenter)
            trigger = 1;
        if (IsAbandoned(run, outcome))
            adaptive.Abandon(run.BestValue);
        else if (run.IsAdaptive)
            adaptive.Report(outcome, run.CenterValue, run.BestValue);
        else if (run.IsRunning)
            published.Report(outcome);
        run.CertifiedProduct = run.IsAdaptive ? adaptive.CertifiedProduct : published.CertifiedProduct;
    }

    /// <summary>The published search goes on as if untested, unless its gap has sunk into the noise.</summary>
    private void FailConfirmation(in Run run)
    {
        confirmation = default;
        if (run.IsAdaptive)
            adaptive = new(trial.Modulus, 4 * trial.Gap, run.BestValue);
        else if (published.Next.Gap <= run.Floor)
            published = new(trial.Modulus, 4 * trial.Gap, movesCenter: run.LastValue < run.CenterValue);
        else
            trigger /= 2;
    }

    private void GiveUp(ref Run run)
    {
        if (!hasQuickSteps)
        {
            run.Exhaust();
            return;
        }

        // The learned metric may resolve what the Euclidean one cannot, so the quick steps have the last word.
        run.PauseAt = run.Calls;
        (confirmation, isStarted) = (default, false);
    }
}

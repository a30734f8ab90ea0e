namespace Blw.CompilerServices;

/// <summary>
/// The search for the growth modulus, as a state machine: a trial goes out and an outcome comes in.
/// It wraps the method's own search in the opening and the stopping test.
/// </summary>
/// <param name="hasProximalSteps">Whether proximal steps take turns with this search, and decide when rounding ends the solve.</param>
internal struct TrialSearch(bool hasProximalSteps)
{
    /// <summary>An assessment costs as much as a few iterations, so far from the tolerance there is one in so many calls at most.</summary>
    private const int AssessmentInterval = 32;

    /// <summary>After a confirmation that found an improvement, the search takes up again at this many times its gap.</summary>
    private const double Reopening = 4;

    private Opening opening = new(needsSecondPoint: !hasProximalSteps);
    private PublishedSearch published;
    private AdaptiveSearch adaptive;
    private Confirmation confirmation;
    private Trial trial;
    private bool isStarted;
    private bool isCutShort;
    private bool hasImproved;
    private bool awaitsCall;
    private int callsAtProposal;
    private int nextAssessment;

    /// <summary>The share of the confirmation's gap that a certified gap must reach before the next confirmation.</summary>
    private double trigger = 1;

    public readonly double FirstStepSize => opening.StepSize;

    public readonly bool HasProximalSteps => hasProximalSteps;

    /// <summary>Drops what a solve does not keep of the search before it.</summary>
    public void Renew(ref Ledger ledger)
    {
        var kept = ledger.Inherited.Kept;
        if (kept < Kept.Cuts)
            this = new(hasProximalSteps);
        else if (kept < Kept.Search)
            (confirmation, trigger, nextAssessment, isCutShort, isStarted) = (default, 1, 0, false, isStarted && !hasProximalSteps);
        if (kept == Kept.Search && ledger.Phase >= Phase.Searching && !ledger.Shape.IsAdaptive)
            StandOnBest(ref ledger, keepsCut: false);
    }

    /// <summary>Writes the next of the opening points, or returns false when the search can begin.</summary>
    public bool TryOpen<TSet>(ref TSet set, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (ledger.Phase >= Phase.Searching)
        {
            if (ledger.Phase == Phase.Searching && !ledger.Shape.IsAdaptive)
                StandOnBest(ref ledger, keepsCut: ledger.Latest.HasCut && ledger.Latest.Point.SquaredDistance(ledger.Best.Point) == 0);
            point.CopyFrom(ledger.Phase == Phase.Checking ? ledger.Witness.Point : ledger.Best.Point);
            if (ledger.Phase == Phase.Searching)
                ledger.End(ledger.Inherited.Held);
            return ledger.Phase > Phase.Searching && ledger.IsRunning;
        }

        if (!ledger.IsRunning)
        {
            if (awaitsCall && ledger.Phase == Phase.Opening && (ledger.Calls == callsAtProposal || !ledger.Latest.HasCut))
                opening.Rewind();
            return awaitsCall = false;
        }

        (awaitsCall, callsAtProposal) = (opening.TryNext(ref set, ref ledger, point), ledger.Calls);
        if (!awaitsCall && ledger.Phase == Phase.Opening)
            ledger.Phase = Phase.Searching;
        return awaitsCall;
    }

    /// <summary>Gives the next trial, or returns false if the solve has ended or the search's turn is over.</summary>
    public bool TryNext(ref Ledger ledger, out Trial next)
    {
        if (!ledger.IsRunning || isCutShort)
        {
            next = trial with { MovesCenter = false, KeepsAggregate = true, IsResumed = true };
            if (!ledger.IsRunning)
                return false;
            isCutShort = false;
            if (!hasImproved)
                return true;
            Report(ref ledger, Outcome.Improved);
        }

        if (!isStarted)
            Start(ledger);

        // A trial is put together from its numbers, since a copy of a struct has to wait for a store to one of its fields.
        var isAdaptive = ledger.Shape.IsAdaptive;
        var (modulus, gap, movesCenter, keepsAggregate) =
            confirmation.IsActive ? (Confirmation.Gap(ledger.Resolution) / confirmation.Certifying, Confirmation.Gap(ledger.Resolution), isAdaptive, true)
            : isAdaptive ? (adaptive.Next.Modulus, adaptive.Next.Gap, adaptive.Next.MovesCenter, adaptive.Next.KeepsAggregate)
            : (published.Next.Modulus, published.Next.Gap, published.Next.MovesCenter, published.Next.KeepsAggregate);
        next = trial = new(modulus, gap, movesCenter && (!isAdaptive || ledger.Best.Value < ledger.Center.Value), keepsAggregate)
        {
            ImprovingShare = isAdaptive ? AdaptiveSearch.ImprovingShare : Trial.PublishedShare,
        };
        if (!(trial.Certifying > 0 && double.IsFinite(trial.Empty)))
            GiveUp(ref ledger);
        ledger.Schedule.BeginTrial(ledger.Calls, trial.Gap, ledger.Shape.IsAdaptive ? AdaptiveSearch.Patience(trial, ledger.Verdict.Tolerance, ledger.Calls) : int.MaxValue);
        callsAtProposal = ledger.Calls;
        return ledger.IsRunning && !ledger.IsInterrupted() && !ledger.Schedule.IsTurnOver(ledger.Calls);
    }

    /// <summary>Whether the aggregate of a trial that ended this way is worth assessing.</summary>
    public bool WantsAssessment(in Ledger ledger, Outcome outcome)
    {
        if (!(outcome == Outcome.Certified || IsAbandoned(ledger, outcome)) || !ledger.IsRunning || (trial.Gap > ledger.Resolution && ledger.Calls < nextAssessment))
            return false;
        nextAssessment = ledger.Calls + AssessmentInterval;
        return true;
    }

    /// <summary>Takes the outcome of the latest trial.</summary>
    public void Report(ref Ledger ledger, Outcome outcome)
    {
        // A later solve may take the trial up again.
        isCutShort = !ledger.IsRunning && outcome != Outcome.Improved;

        // A published trial does not test its first call, which in a short slice is its only one.
        hasImproved = !ledger.Shape.IsAdaptive && ledger.Calls > callsAtProposal && ledger.Latest.Value < ledger.Center.Value - trial.Improving;
        if (isCutShort)
            return;
        if (!confirmation.IsActive)
            ReportToMethod(ref ledger, outcome);
        else if (outcome != Outcome.Certified)
            FailConfirmation(ledger);

        var confirms = outcome == Outcome.Certified && (confirmation.IsActive || trial.Gap <= trigger * Confirmation.Gap(ledger.Resolution));
        if (confirms && !confirmation.TryWiden(trial.Certifying, ledger.Center.Point))
            GiveUp(ref ledger);
    }

    public void Carry(Archive archive, bool isAdaptive)
    {
        opening.Carry(archive["first"]);
        confirmation.Carry(archive["confirmation"]);
        if (isAdaptive)
            adaptive.Carry(archive);
        else
            published.Carry(archive);
        trial = trial.Carry(archive["present"]);
        isStarted = archive.Carry("started", isStarted);
        isCutShort = archive.Carry("cutShort", isCutShort);
        hasImproved = archive.Carry("improved", hasImproved);
        callsAtProposal = archive.Carry("callsBefore", callsAtProposal);
        nextAssessment = archive.Carry("nextAssessment", nextAssessment);
        trigger = archive.Carry("trigger", trigger);
    }

    /// <summary>The latest point lies in a vector that gets overwritten, and the best one is as good a center.</summary>
    private static void StandOnBest(ref Ledger ledger, bool keepsCut) =>
        (ledger.Latest.Point, ledger.Latest.Value, ledger.Latest.Worth, ledger.Latest.HasCut) = (ledger.Best.Point, ledger.Best.Value, ledger.Best.Worth, keepsCut);

    private static bool IsAbandoned(in Ledger ledger, Outcome outcome) => outcome == Outcome.Interrupted && ledger.Schedule.IsTrialOverdue(ledger.Calls);

    private void Start(in Ledger ledger)
    {
        isStarted = true;
        if (hasProximalSteps)
        {
            // The two-point rule, on the start and the best point that the proximal steps found.
            var decrease = Math.Max(ledger.Origin.Value - ledger.Best.Value, ledger.Resolution);
            adaptive = new(opening.Modulus * opening.Gap / decrease, decrease, ledger.Best.Value);
        }
        else if (ledger.Shape.IsAdaptive)
        {
            adaptive = new(opening.Modulus, opening.Gap, ledger.Best.Value);
        }
        else
        {
            published = new(opening.Modulus, opening.Gap, opening.StartsAtSecondPoint);
        }
    }

    private void ReportToMethod(ref Ledger ledger, Outcome outcome)
    {
        if (trial.MovesCenter)
            trigger = 1;
        if (IsAbandoned(ledger, outcome))
            adaptive.Abandon(ledger.Best.Value);
        else if (ledger.Shape.IsAdaptive)
            adaptive.Report(outcome, ledger.Center.Value, ledger.Best.Value);
        else if (ledger.IsRunning)
            published.Report(outcome);
        ledger.CertifiedProduct = ledger.Shape.IsAdaptive ? adaptive.CertifiedProduct : published.CertifiedProduct;
    }

    /// <summary>The published search goes on as if untested, unless its gap has sunk into the noise.</summary>
    private void FailConfirmation(in Ledger ledger)
    {
        confirmation = default;
        if (ledger.Shape.IsAdaptive)
            adaptive = new(trial.Modulus, Reopening * trial.Gap, ledger.Best.Value);
        else if (published.Next.Gap <= ledger.Floor)
            published = new(trial.Modulus, Reopening * trial.Gap, movesCenter: ledger.Latest.Value < ledger.Center.Value);
        else
            trigger /= 2;
    }

    private void GiveUp(ref Ledger ledger)
    {
        if (!hasProximalSteps)
        {
            ledger.End(ledger.Verdict.Exhaust());
            return;
        }

        // The learned metric may resolve what the Euclidean one cannot, so the proximal steps have the last word.
        ledger.Schedule.EndTurn();
        (confirmation, isStarted) = (default, false);
    }
}

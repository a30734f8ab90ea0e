namespace Blw.CompilerServices;

/// <summary>
/// Holds what a warm start has kept against the function, by one call at a witness: a point whose value an earlier solve
/// knew. That call comes first, unless the slice is too short to spare it. It always comes before a claim.
/// </summary>
internal static class Recheck
{
    /// <summary>A value that has changed by more than this share of the tolerance belongs to another function.</summary>
    private const double ChangeShare = 1e-3;

    /// <summary>A squared slope that has changed by this share is another subgradient, and not rounding.</summary>
    private const double SlopeChange = 1e-6;

    /// <summary>Short slices spare a call for a check after this many, and then whenever the calls have doubled.</summary>
    private const int Interval = 30;

    /// <summary>A slice of this many calls can spare its first.</summary>
    private const int LongSlice = 12;

    /// <summary>A contradiction that comes back after this many fresh starts is the function's own.</summary>
    private const int MostRestarts = 2;

    /// <summary>Whether a paused search can spare a call before it goes on. A budget that has been lifted counts as a long one.</summary>
    public static bool IsWorthACall(in Ledger ledger, SolveOptions next) =>
        !ledger.IsRetreating && (ledger.Calls - (2L * ledger.Inherited.CheckedAt) >= Interval
            || (ledger.Ending.Reason == Reason.CallLimit && next.TimeLimit is null && (next.MaxOracleCalls ?? int.MaxValue) >= LongSlice));

    /// <summary>Judges the call at the witness or at a new start, and ends the search if what was kept is of no use.</summary>
    public static bool Passes(ref Ledger ledger, double value, double squaredSlope, Flaw flaw)
    {
        var (now, then) = (ledger.Latest.Worth, ledger.Witness.Worth);
        var change = Math.Max(now.Oracle - now.Slack - then.Oracle, then.Oracle - then.Slack - now.Oracle);
        var allowed = ledger.Floor + (ChangeShare * ledger.Resolution) + (Noise.Margin * ledger.Verdict.Noise.At(2 * Math.Abs(then.Oracle)));

        // Another slope at the same value may be another side of a kink, so the start gets a say.
        var hasOtherSlope = Math.Abs(squaredSlope - ledger.Witness.SquaredSlope) > SlopeChange * squaredSlope && now.Slack + then.Slack == 0;
        var wantsSecond = hasOtherSlope || (double.IsNaN(ledger.Witness.SquaredSlope) && !ledger.Inherited.WasUnderWay);
        if (ledger.Phase == Phase.Moving ? flaw != Flaw.None
            : flaw == Flaw.NotFinite || !(change <= allowed) || (hasOtherSlope && !ledger.Witness.HasSecond && ledger.Inherited.Restarts < MostRestarts))
        {
            ledger.Latest.HasCut = false;
            ledger.End(new(Reason.Outdated));
            return false;
        }

        if (ledger.Phase == Phase.Moving)
        {
            ledger.Origin.Value = Math.Max(ledger.Origin.Value, value);
        }
        else if (wantsSecond && ledger.Witness.HasSecond)
        {
            ledger.Witness.Take(ledger.Origin.Point, ledger.Origin.Worth);
            return true;
        }
        else
        {
            ledger.Witness.Forget();
            ledger.Inherited.CheckedAt = ledger.Calls;
        }

        ledger.Phase = Phase.Searching;
        return true;
    }

    /// <summary>Looks at how a search has ended, and returns true if it has to be run again, to be checked or from the start.</summary>
    public static bool RunsAgain<TSet>(ref TSet set, ref Ledger ledger, ReadOnlySpan<double> start, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        ref var inherited = ref ledger.Inherited;
        var ending = ledger.Ending;

        // A small change of the function passes for noise.
        var isDoubtful = ending.Reason == Reason.Contradiction || (ending.Status == SolveStatus.PrecisionLimit && inherited.Kept != Kept.Search && ledger.Verdict.Noise != inherited.Noise);
        if (ending.Reason == Reason.Outdated || (isDoubtful && inherited.Restarts < MostRestarts))
        {
            Restart(ref set, ref ledger, start, scratch);
            return true;
        }

        if (ending.Status is not (SolveStatus.Optimal or SolveStatus.Converged or SolveStatus.TargetReached or SolveStatus.PrecisionLimit)
            || !ledger.Witness.IsKnown || double.IsInfinity(ledger.Best.Value) || ledger.Phase == Phase.Starting)
        {
            return false;
        }

        (inherited.Held, inherited.WasUnderWay, ledger.Ending, ledger.Phase) = (ending, inherited.WasUnderWay || ledger.Phase <= Phase.Searching, default, Phase.Checking);
        return true;
    }

    /// <summary>With no call left for the start, the latest point is the only one whose value is known to be the function's.</summary>
    private static void Restart<TSet>(ref TSet set, ref Ledger ledger, ReadOnlySpan<double> start, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        var (worth, isSpent) = (ledger.Latest.Worth, !ledger.Budget.HasRoom && double.IsFinite(ledger.Latest.Worth.Whole));
        (isSpent ? ledger.Latest.Point.ReadOnlySpan : start).CopyTo(scratch.Span);
        (ledger.Inherited, ledger.Ending) = (new() { IsDue = true, Rows = ledger.Inherited.Rows, Restarts = ledger.Inherited.Restarts + 1 }, default);
        ledger.Parts?.ClearPrices();
        ledger.Begin(ref set, scratch);
        if (isSpent)
            ledger.Best.Take(scratch, worth.Whole, worth, hasCut: false);
    }
}

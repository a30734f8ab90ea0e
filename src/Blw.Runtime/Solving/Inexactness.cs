namespace Blw.CompilerServices;

/// <summary>
/// Deals with an oracle that may err. Its cut stays as it is, and its value is raised by the error, so bounds hold on both
/// sides. The idea is from de Oliveira and Sagastizábal, "Level bundle methods for oracles with on-demand accuracy".
/// </summary>
internal static class Inexactness
{
    /// <summary>A call is asked for this share of the gap that it is to tell apart.</summary>
    private const double GapShare = 0.2;

    /// <summary>A published trial improves only within a fifth of its gap from the level, so its errors must stay well under that.</summary>
    private const double PublishedShare = 0.02;

    /// <summary>Sets the error that the next call may have. The first few have no gap to go by, and are exact.</summary>
    public static void Ask(in Ledger ledger) => ledger.Parts!.Errors!.Ask(Wanted(ledger));

    /// <summary>Returns the error of the latest call, and raises its terms' values by theirs.</summary>
    public static double Collect(ref Ledger ledger, double value)
    {
        var (errors, terms) = (ledger.Parts!.Errors!, ledger.Parts.Terms);
        var error = errors.Collect(terms.Count, Math.Abs(value) + Math.Abs(ledger.Origin.Value));
        for (var group = 0; group < terms.Count; group++)
            terms.Latest[group] += errors.OfGroups[group];

        // An error says nothing of the end if it did not keep the answer from ruling its point out.
        if (value <= ledger.Best.Worth.Oracle && double.IsFinite(error))
        {
            ledger.Verdict.Tolerance.NoteError(error, isUnasked: error > 2 * Wanted(ledger));
            ledger.Verdict.Refresh();
        }

        return error;
    }

    private static double Wanted(in Ledger ledger) =>
        ledger.Phase < Phase.Searching ? 0 : (ledger.Shape.IsAdaptive ? GapShare : PublishedShare) * (double.IsFinite(ledger.Schedule.Gap) ? ledger.Schedule.Gap : ledger.Resolution);
}

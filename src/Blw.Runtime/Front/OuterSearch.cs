namespace Blw.CompilerServices;

/// <summary>
/// What emitted code sees of the search for the growth modulus: a trial goes out and an outcome comes in, so a
/// synchronous and an asynchronous loop can share it.
/// </summary>
/// <param name="hasQuickSteps">Whether proximal steps take turns with this search, and decide when rounding ends the solve.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct OuterSearch(bool hasQuickSteps)
{
    internal TrialSearch Search = new(hasQuickSteps);

    /// <summary>Drops what a solve does not keep of the search before it.</summary>
    public void Renew(ref Run run) => Search.Renew(ref run.Ledger);

    /// <summary>Writes the next of the opening points, or returns false when the search can begin.</summary>
    public bool TryOpen<TSet>(ref TSet set, ref Run run, Block point)
        where TSet : struct, IFeasibleSet => Search.TryOpen(ref set, ref run.Ledger, point);

    /// <summary>Gives the next trial, or returns false if the solve has ended or the search's turn is over.</summary>
    public bool TryNext(ref Run run, out Trial next) => Search.TryNext(ref run.Ledger, out next);

    /// <summary>Whether the aggregate of a trial that ended this way is worth assessing.</summary>
    public bool WantsAssessment(in Run run, Outcome outcome) => Search.WantsAssessment(run.Ledger, outcome);

    /// <summary>Takes the outcome of the latest trial.</summary>
    public void Report(ref Run run, Outcome outcome) => Search.Report(ref run.Ledger, outcome);
}

namespace Blw.CompilerServices;

/// <summary>What emitted code sees of the proximal bundle steps, which make most of the default's calls.</summary>
/// <typeparam name="TSet">The feasible set.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct QuickSteps<TSet>
    where TSet : struct, IFeasibleSet
{
    internal Stepper Steps;

    /// <summary>Takes the storage from an arena.</summary>
    public QuickSteps(ref Arena arena, in ProblemShape shape, int memory) => Steps = new(ref arena, shape, memory);

    /// <summary>Drops what a solve does not keep of the steps before it.</summary>
    public void Renew(in Run run) => Steps.Renew(run.Ledger);

    /// <summary>Begins a turn of proximal steps.</summary>
    public void BeginTurn(ref Bundle<TSet> bundle, ref Run run, in OuterSearch search) =>
        Steps.BeginTurn(ref bundle.Model, ref run.Ledger, search.Search.FirstStepSize);

    /// <summary>Ends the turn, and begins one of full trials in the Euclidean metric.</summary>
    public void EndTurn(ref Bundle<TSet> bundle, ref Run run) => Steps.EndTurn(ref bundle.Model, ref run.Ledger);

    /// <summary>Writes the point of the next step, or returns false if the solve or the turn has ended.</summary>
    public bool TryPropose(ref TSet set, ref Bundle<TSet> bundle, ref Run run, Block point) =>
        Steps.TryPropose(ref set, ref bundle.Model, ref run.Ledger, point);

    /// <summary>Learns from the call at the proposed point, whose cut is already in the bundle, and moves the center there if it is better.</summary>
    public void Learn(ref Bundle<TSet> bundle, ref Run run, Block point) => Steps.Learn(ref bundle.Model, ref run.Ledger);
}

namespace Blw.CompilerServices;

/// <summary>What emitted code sees of the cuts of a solver that keeps more than one.</summary>
/// <typeparam name="TSet">The feasible set.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Bundle<TSet>
    where TSet : struct, IFeasibleSet
{
    internal CutModel Model;

    /// <summary>Takes the storage from an arena.</summary>
    /// <param name="arena">The arena.</param>
    /// <param name="shape">The problem.</param>
    /// <param name="memory">The cuts to keep beside the aggregate, or 0 to choose from the dimension.</param>
    public Bundle(ref Arena arena, in ProblemShape shape, int memory = 0) => Model = new(ref arena, shape, memory);

    /// <summary>The cuts kept beside the aggregate.</summary>
    public readonly int Memory => Model.Memory;

    /// <summary>Drops the cuts that a solve does not keep from the one before it.</summary>
    public void Renew(in Run run) => Model.Renew(run.Ledger);

    /// <summary>Begins a trial of a published method, with nothing but its first minorant.</summary>
    public void Restart(in Run run, in Trial trial)
    {
        // A trial that an earlier solve began goes on with its cuts.
        if (!trial.IsResumed || Model.Pool.Cuts.Count == 0)
            Model.Restart(run.CenterCut, trial.KeepsAggregate, run.Ledger);
    }

    /// <summary>Adds the cut of the latest call.</summary>
    public void AddCut(in Run run) => Model.Add(run.Ledger);

    /// <summary>Holds the cuts relative to the center that has just moved by <paramref name="step"/>.</summary>
    public readonly void Follow(ref Run run, Block step) => Model.Follow(ref run.Ledger, step);

    /// <summary>Writes the projection of the center onto the level set, unless the multipliers certify the trial first.</summary>
    /// <returns>False if they do.</returns>
    public bool Project(ref TSet set, ref Run run, double gap, double certifying, Block projection) =>
        Model.Project(ref set, ref run.Ledger, gap, certifying, projection);

    /// <summary>Draws bounds from the aggregate of the latest projection, which may end the solve.</summary>
    public void Assess(ref TSet set, ref Run run) => Model.Assess(ref set, ref run.Ledger);
}

using System.Diagnostics.CodeAnalysis;

namespace Blw.CompilerServices;

/// <summary>
/// The cuts of a solver that keeps more than one, and the projection onto their level set. The published methods keep
/// the aggregate and the latest cuts of one trial. Adaptive keeps cuts across trials, and drops the longest unused.
/// </summary>
/// <typeparam name="TSet">The feasible set.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Bundle<TSet>
    where TSet : struct, IFeasibleSet
{
    /// <summary>The published methods project exactly; this is as near as rounding reliably allows.</summary>
    private const double ExactAccuracy = 1e-9;

    /// <summary>A trial needs only part of the gap, so a cut that misses the level by this share costs it little.</summary>
    private const double TrialAccuracy = 1e-3;

    /// <summary>A cut unused for this many solves, and twice as many as there are active cuts, gives up its slot.</summary>
    private const int Staleness = 50;

    private const int AggregateSlot = 0;

    private readonly bool isAdaptive;
    private CutStore cuts;
    private DualSolver solver;
    private Minorant aggregate;
    private int solves;
    private int added;

    /// <summary>Takes the storage from an arena.</summary>
    /// <param name="arena">The arena.</param>
    /// <param name="shape">The problem.</param>
    /// <param name="memory">The cuts to keep beside the aggregate, or 0 to choose from the dimension.</param>
    public Bundle(ref Arena arena, in ProblemShape shape, int memory = 0)
    {
        isAdaptive = shape.IsAdaptive;
        Memory = memory > 0 ? memory : BundleSize.For(shape.Dimension);
        cuts = new(ref arena, shape, Memory + 1, canSteer: isAdaptive && shape.Kind == SetKind.Whole);
        solver = new(ref arena, shape, Memory + 1);
        aggregate = new(ref arena, shape.Dimension, shape.PrimalLength);
    }

    /// <summary>The cuts kept beside the aggregate.</summary>
    public int Memory { get; }

    /// <summary>The slot of the cut that was added last.</summary>
    internal int Newest { readonly get; private set; }

    [UnscopedRef]
    internal ref CutStore Cuts => ref cuts;

    [UnscopedRef]
    internal ref DualSolver Solver => ref solver;

    [UnscopedRef]
    internal readonly ref readonly Minorant Aggregate => ref aggregate;

    /// <summary>Begins a trial of a published method, with nothing but its first minorant.</summary>
    public void Restart(in Run run, in Trial trial)
    {
        solver.Active.Clear();
        cuts.Clear();
        added = 0;
        Put(AggregateSlot, trial.KeepsAggregate ? aggregate : run.CenterCut);
    }

    /// <summary>Adds the cut of the latest call.</summary>
    public void AddCut(in Run run)
    {
        if (isAdaptive)
            Put(Newest = MakeRoom(run), run.Cut);
        else if (cuts.Count > 0)
            Put(Newest = 1 + (added++ % Memory), run.Cut);
    }

    /// <summary>Holds the cuts relative to the center that has just moved by <paramref name="step"/>.</summary>
    public readonly void Follow(ref Run run, Block step)
    {
        for (var slot = 0; slot < cuts.Count; slot++)
            run.Follow(ref cuts[slot], step);
    }

    /// <summary>Writes the projection of the center onto the level set, unless the multipliers certify the trial first.</summary>
    /// <returns>False if they do.</returns>
    public bool Project(ref TSet set, ref Run run, double gap, double certifying, Block projection)
    {
        Solve(ref set, ref run, new(gap, Mass: 0, certifying, isAdaptive ? TrialAccuracy : ExactAccuracy));
        if (solver.Point.IsConstrained)
            projection.CopyFrom(solver.Point.Face.Projected);
        else
            projection.SetSum(run.Center, 1, solver.Point.Step);
        if (!isAdaptive)
        {
            Combine(run, fallback: AggregateSlot);
            Put(AggregateSlot, aggregate);
        }

        return solver.Value < certifying;
    }

    /// <summary>Draws bounds from the aggregate of the latest projection, which may end the solve.</summary>
    public void Assess(ref TSet set, ref Run run)
    {
        if (cuts.Count == 0)
            aggregate.CopyFrom(run.CenterCut);
        else if (isAdaptive)
            Combine(run, fallback: Newest);
        var (scratch, moreScratch) = solver.Scratch;
        run.Assess(ref set, aggregate, new Stride(solver.Mass, solver.Point.Metric, moreScratch), scratch);
    }

    internal void Solve(ref TSet set, ref Run run, in DualRequest request)
    {
        // A step of given mass needs some cut to put it on.
        if (request.Mass > 0 && solver.Active.Count == 0)
        {
            solver.Active.Append(ref set, solver.Point.Face, cuts.Rows, Newest, request.Mass);
            solver.Active.IsStale = solver.Point.IsConstrained;
        }

        solver.Solve(ref set, ref run, cuts, request);
        solves++;
        foreach (var slot in solver.Active.Slots)
            cuts.LastActive[slot] = solves;
    }

    private void Combine(in Run run, int fallback)
    {
        ref var active = ref solver.Active;
        double mass = 0;
        for (var j = 0; j < active.Count; j++)
            mass += active.Multipliers[j];
        if (mass > 0 && double.IsFinite(mass))
            cuts.Combine(active.Slots, active.Multipliers, mass, run.Noise, ref aggregate);
        else
            aggregate.CopyFrom(cuts[fallback]);
    }

    private void Put(int slot, in Minorant cut)
    {
        if (slot < cuts.Count && solver.Active.Contains(slot))
            solver.Active.RemoveAt(solver.Active.Slots.IndexOf(slot));
        cuts.Put(slot, cut);
        cuts.LastActive[slot] = solves;
        solver.Active.Forget(slot);
    }

    private int MakeRoom(in Run run)
    {
        var oldest = -1;
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (!solver.Active.Contains(slot) && (oldest < 0 || cuts.LastActive[slot] < cuts.LastActive[oldest]))
                oldest = slot;
        }

        // The opening's probes must not push out the cut at the start before it has been used.
        if (cuts.Count == cuts.Capacity && solves == 0)
            return Newest;
        if (cuts.Count == cuts.Capacity)
            return oldest >= 0 ? oldest : MergeLightest(run);
        return oldest >= 0 && solves - cuts.LastActive[oldest] > Staleness + (2 * solver.Active.Count) ? oldest : cuts.Count;
    }

    /// <summary>Frees a slot without changing the aggregate, which is all that the method's guarantee needs.</summary>
    private int MergeLightest(in Run run)
    {
        ref var active = ref solver.Active;
        var weights = active.Multipliers;
        var (lightest, next) = weights[0] <= weights[1] ? (0, 1) : (1, 0);
        for (var j = 2; j < active.Count; j++)
        {
            if (weights[j] < weights[next])
                (lightest, next) = weights[j] < weights[lightest] ? (j, lightest) : (lightest, j);
        }

        var (freed, total) = (active.Slots[lightest], weights[lightest] + weights[next]);
        cuts.Merge(active.Slots[next], freed, total > 0 ? weights[lightest] / total : 0, run.Noise);
        weights[next] = total;
        active.RemoveAt(lightest);
        active.IsStale = true;
        return freed;
    }
}

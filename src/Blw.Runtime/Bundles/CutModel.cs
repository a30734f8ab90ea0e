namespace Blw.CompilerServices;

/// <summary>
/// The cuts of a solver that keeps more than one, and the projection onto their level set. The published methods keep
/// the aggregate and the latest cuts of one trial. Adaptive keeps cuts across trials, and drops the longest unused.
/// </summary>
internal struct CutModel
{
    /// <summary>The published methods project exactly; this is as near as rounding reliably allows.</summary>
    private const double ExactAccuracy = 1e-9;

    /// <summary>A trial needs only part of the gap, so a cut that misses the level by this share costs it little.</summary>
    private const double TrialAccuracy = 1e-3;

    /// <summary>A miss of this share of the noise floor is too small to be worth a Newton step.</summary>
    private const double FloorShare = 1.0 / 32;

    /// <summary>A cut unused for this many solves, and twice as many as there are active cuts, gives up its slot.</summary>
    private const int Staleness = 50;

    private const int AggregateSlot = 0;

    public CutStore Cuts;
    public DualSolver Solver;

    private readonly bool isAdaptive;
    private Minorant aggregate;
    private int solves;
    private int added;

    /// <param name="arena">The arena.</param>
    /// <param name="shape">The problem.</param>
    /// <param name="memory">The cuts to keep beside the aggregate, or 0 to choose from the dimension.</param>
    public CutModel(ref Arena arena, in ProblemShape shape, int memory)
    {
        isAdaptive = shape.IsAdaptive;
        Memory = memory > 0 ? memory : BundleSize.For(shape.Dimension, shape.PrimalLength);
        Cuts = new(ref arena, shape.Dimension, shape.PrimalLength, Memory + 1, canSteer: isAdaptive && shape.Kind == SetKind.Whole);
        Solver = new(ref arena, shape, terms: 1, Memory + 1);
        aggregate = new(ref arena, shape.Dimension, shape.PrimalLength);
    }

    /// <summary>The cuts kept beside the aggregate.</summary>
    public int Memory { get; }

    /// <summary>The slot of the cut that was added last.</summary>
    public int Newest { readonly get; private set; }

    /// <summary>Begins a trial of a published method, with nothing but its first minorant.</summary>
    public void Restart(in Minorant centerCut, bool keepsAggregate)
    {
        Solver.Clear();
        Cuts.Clear();
        (added, Newest) = (0, AggregateSlot);
        Put(AggregateSlot, keepsAggregate ? aggregate : centerCut);
    }

    public void Add(in Minorant cut, Noise noise)
    {
        if (isAdaptive)
            Put(Newest = MakeRoom(noise), cut);
        else if (Cuts.Count > 0)
            Put(Newest = 1 + (added++ % Memory), cut);
    }

    /// <summary>Holds the cuts relative to the center that has just moved by <paramref name="step"/>.</summary>
    public readonly void Follow(ref Ledger ledger, Block step)
    {
        for (var slot = 0; slot < Cuts.Count; slot++)
            ledger.Follow(ref Cuts[slot], Cuts.Slopes[slot], step);
    }

    /// <summary>Writes the projection of the center onto the level set, and returns false if the multipliers certify the trial first.</summary>
    public bool Project<TSet>(ref TSet set, ref Ledger ledger, double gap, double certifying, Block projection)
        where TSet : struct, IFeasibleSet
    {
        Solve(ref set, ref ledger, new(gap, Mass: 0, certifying, isAdaptive ? TrialAccuracy : ExactAccuracy));
        if (Solver.Point.IsConstrained)
            projection.CopyFrom(Solver.Point.Face.Projected);
        else
            projection.SetSum(ledger.Center.Point, 1, Solver.Point.Step);
        if (!isAdaptive)
        {
            Combine(ledger.Verdict.Noise, fallback: AggregateSlot);
            Put(AggregateSlot, aggregate);
        }

        return Solver.Value < certifying;
    }

    /// <summary>Draws bounds from the aggregate of the latest projection, which may end the solve.</summary>
    public void Assess<TSet>(ref TSet set, ref Ledger ledger)
        where TSet : struct, IFeasibleSet
    {
        if (Cuts.Count == 0)
            aggregate.CopyFrom(ledger.CenterCut);
        else if (isAdaptive)
            Combine(ledger.Verdict.Noise, fallback: Newest);
        ledger.Assess(ref set, aggregate, new(Solver.Mass, Solver.Point.Metric, Solver.Scratch.First, Solver.Scratch.Second));
    }

    public void Solve<TSet>(ref TSet set, ref Ledger ledger, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        if (Solver.Active.Count == 0)
        {
            Solver.Clear();
            Solver.Active.Add(Newest, default, 0);
        }

        Solver.Solve(ref set, ledger.Center.Point, Cuts, request with { Slack = FloorShare * ledger.Floor }, ledger.Budget);
        ledger.IsInterrupted();
        solves++;
        foreach (var slot in Solver.Active.Slots)
            Cuts.LastActive[slot] = solves;
    }

    private void Combine(Noise noise, int fallback)
    {
        ref var active = ref Solver.Active;
        var mass = Solver.Mass;
        active.Rescale(mass, 1);
        if (active.Count > 0 && mass > 0 && double.IsFinite(mass))
            Cuts.Combine(active.Slots, active.Multipliers, mass, noise, ref aggregate);
        else
            aggregate.CopyFrom(Cuts.View(fallback));
    }

    private void Put(int slot, in Minorant cut)
    {
        if (slot < Cuts.Count && Solver.Active.Contains(slot))
        {
            if (Solver.Active.Members > 0)
                Solver.Drop(Solver.Active.Slots.IndexOf(slot), Cuts);
            else
                Solver.Clear();
        }

        Cuts.Put(slot, cut);
        Cuts.LastActive[slot] = solves;
        Solver.Forget(slot);
    }

    private int MakeRoom(Noise noise)
    {
        var oldest = -1;
        for (var slot = 0; slot < Cuts.Count; slot++)
        {
            if (!Solver.Active.Contains(slot) && (oldest < 0 || Cuts.LastActive[slot] < Cuts.LastActive[oldest]))
                oldest = slot;
        }

        // The opening's probes must not push out the cut at the start before it has been used.
        if (Cuts.Count == Cuts.Capacity && solves == 0)
            return Newest;
        if (Cuts.Count == Cuts.Capacity)
            return oldest >= 0 ? oldest : MergeLightest(noise);
        return oldest >= 0 && solves - Cuts.LastActive[oldest] > Staleness + (2 * Solver.Active.Count) ? oldest : Cuts.Count;
    }

    /// <summary>Frees a slot without changing the aggregate, which is all that the method's guarantee needs.</summary>
    private int MergeLightest(Noise noise)
    {
        ref var active = ref Solver.Active;
        var weights = active.Multipliers;
        var (lightest, next) = weights[0] <= weights[1] ? (0, 1) : (1, 0);
        for (var j = 2; j < active.Count; j++)
        {
            if (weights[j] < weights[next])
                (lightest, next) = weights[j] < weights[lightest] ? (j, lightest) : (lightest, j);
        }

        var (freed, total) = (active.Slots[lightest], weights[lightest] + weights[next]);
        Cuts.Merge(active.Slots[next], freed, total > 0 ? weights[lightest] / total : 0, noise);
        (weights[next], Solver.Curvature.IsStale) = (total, true);
        Solver.Drop(lightest, Cuts);
        return freed;
    }
}

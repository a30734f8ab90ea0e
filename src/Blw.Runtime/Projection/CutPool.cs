namespace Blw.CompilerServices;

/// <summary>A store of cuts with its dual solver, and the rule for which cut gives up its slot to a new one.</summary>
internal struct CutPool
{
    /// <summary>A cut unused for this many solves, and twice as many as there are active cuts, gives up its slot.</summary>
    private const int Staleness = 50;

    /// <summary>With fewer active cuts, the passes over them are a small part of a solve.</summary>
    private const int WorthNarrowing = 16;

    /// <summary>If variables still leave their bounds after this many narrow solves, the last one takes them all.</summary>
    private const int MostRounds = 4;

    public CutStore Cuts;
    public DualSolver Solver;

    /// <summary>The slots before this one are written by number, and never given away.</summary>
    private readonly int reserved;

    public CutPool(ref Arena arena, in ProblemShape shape, int terms, int capacity, bool canSteer, int reserved = 0)
    {
        this.reserved = reserved;
        Cuts = new(ref arena, shape.Dimension, shape.PrimalLength, capacity, canSteer, canNarrow: shape is { IsAdaptive: true, Kind: SetKind.Separable, Parts.HasConstraints: false });
        Solver = new(ref arena, shape, terms, capacity);
    }

    /// <summary>The number of times that the multipliers have been used, which dates the cuts.</summary>
    public int Age { readonly get; private set; }

    public void Clear()
    {
        Solver.Clear();
        Cuts.Clear();
    }

    /// <summary>Solves for the multipliers. Where most variables rest on a bound, it holds them there until the others have settled.</summary>
    public void Solve<TSet>(ref TSet set, Block center, in DualRequest request, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        ref var point = ref Solver.Point;
        Solver.Begin(ref set, center, Cuts, request);
        var mayNarrow = Cuts.Narrow.HasRoom && request.FixesMass && point.IsConstrained && Solver.Active.Count >= WorthNarrowing;
        for (var round = 0; mayNarrow && round < MostRounds && Cuts.Narrow.TryCover(point.Step, point.FindFreeVariables(ref set), Cuts.Slopes, Cuts.Count); round++)
        {
            Cuts.Narrow.IsUsed = true;
            Solver.Ascend(ref set, center, Cuts, request, budget);
            Cuts.Narrow.IsUsed = false;
            Solver.Recombine(ref set, center, Cuts, request);
            if (Cuts.Narrow.Covers(point.Step, point.FindFreeVariables(ref set)))
                return;
        }

        Solver.Ascend(ref set, center, Cuts, request, budget);
    }

    /// <summary>Projects in the Euclidean metric again.</summary>
    public void DropMetric()
    {
        (Solver.Curvature.IsStale, Cuts.IsSteered, Solver.Point.Metric) = (true, false, default);
        for (var slot = 0; slot < Cuts.Count; slot++)
            Cuts.Lengths[slot] = Cuts[slot].Magnitude;
    }

    /// <summary>Dates the cuts that have a multiplier.</summary>
    public void MarkActive()
    {
        Age++;
        foreach (var slot in Solver.Active.Slots)
            Cuts.LastActive[slot] = Age;
    }

    /// <summary>Dates one cut as the only one in use, which keeps it in its slot.</summary>
    public void MarkUsed(int slot) => Cuts.LastActive[slot] = ++Age + 1;

    /// <summary>Writes a slot, and drops the multiplier of the cut that was there.</summary>
    public void Put(int slot, in Minorant cut)
    {
        if (slot < Cuts.Count)
            Remove(slot);
        Cuts.Put(slot, cut);
        Cuts.LastActive[slot] = Age + 1;
        Solver.Forget(slot);
    }

    public void Remove(int slot)
    {
        if (!Cuts[slot].Group.IsNone && Solver.Active.Contains(slot))
        {
            var place = Solver.Active.Slots.IndexOf(slot);
            if (place >= Solver.Active.Terms || Solver.Active.HeaviestOf(place) >= 0)
                Solver.Drop(place, Cuts);
            else
                Solver.Clear();
        }

        Cuts[slot].Group = new(GroupKind.None, 0);
    }

    /// <summary>A slot for a new cut: a free one, or that of the longest unused. Returns -1 if every cut is in use or yet to be tried.</summary>
    public readonly int FindRoom()
    {
        var oldest = -1;
        for (var slot = reserved; slot < Cuts.Count; slot++)
        {
            if (Cuts[slot].Group.IsNone)
                return slot;
            if (!Solver.Active.Contains(slot) && Cuts.LastActive[slot] <= Age && (oldest < 0 || Cuts.LastActive[slot] < Cuts.LastActive[oldest]))
                oldest = slot;
        }

        var next = Math.Max(reserved, Cuts.Count);
        return next == Cuts.Capacity || (oldest >= 0 && Age - Cuts.LastActive[oldest] > Staleness + (2 * Solver.Active.Members)) ? oldest : next;
    }

    /// <summary>
    /// Frees a slot by merging the two lightest cuts of one function. That leaves the aggregate as it is, which is all
    /// that the method's guarantee needs. Returns -1 if no function has two active cuts.
    /// </summary>
    public int MergeLightest(Noise noise)
    {
        ref var active = ref Solver.Active;
        var (weights, lightest, partner) = (active.Multipliers, -1, -1);
        for (var j = 0; j < active.Count; j++)
        {
            if ((lightest < 0 || weights[j] < weights[lightest]) && LightestPartner(j) is >= 0 and var other)
                (lightest, partner) = (j, other);
        }

        if (lightest < 0)
            return -1;
        var (freed, total) = (active.Slots[lightest], weights[lightest] + weights[partner]);
        Cuts.Merge(active.Slots[partner], freed, total > 0 ? weights[lightest] / total : 0, noise);
        (weights[partner], Solver.Curvature.IsStale) = (total, true);
        Solver.Drop(lightest, Cuts);
        return freed;
    }

    private readonly int LightestPartner(int place)
    {
        var slots = Solver.Active.Slots;
        var (group, weights, partner) = (Cuts[slots[place]].Group, Solver.Active.Multipliers, -1);
        for (var j = 0; j < slots.Length && !group.IsRow; j++)
        {
            if (j != place && Cuts[slots[j]].Group == group && (partner < 0 || weights[j] < weights[partner]))
                partner = j;
        }

        return partner;
    }
}

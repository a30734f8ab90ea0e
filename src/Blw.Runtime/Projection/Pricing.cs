namespace Blw.CompilerServices;

/// <summary>Picks the next cut to activate. A pass over all cuts nominates a few, which then serve for several picks.</summary>
internal struct Pricing
{
    /// <summary>Checking this many again costs little beside a pass, and most of them are still violated when their turn comes.</summary>
    private const int Nominations = 8;

    /// <summary>The nominees and their misses, in falling order, with one more place for the one that drops out.</summary>
    private readonly Indices nominees;
    private readonly Block misses;

    /// <summary>For each slot, the number of the last solve in which it was passed over.</summary>
    private readonly Indices passedOver;
    private int count;
    private int solve;

    public Pricing(ref Arena arena, int terms, int cuts)
    {
        // The cuts of different terms seldom settle one another, so more terms bear more nominees.
        misses = arena.Take(Nominations + (terms / 2) + 1);
        nominees = arena.TakeIndices(misses.Length);
        passedOver = arena.TakeIndices(cuts);
    }

    public void Reset() => (count, solve) = (0, solve + 1);

    /// <summary>Takes a newly written slot.</summary>
    public readonly void Forget(int slot) => passedOver[slot] = 0;

    /// <summary>Leaves a cut alone for the rest of this solve.</summary>
    public readonly void PassOver(int slot) => passedOver[slot] = solve;

    /// <summary>An inactive cut that misses by more than <paramref name="least"/> times its allowance, or the slot -1.</summary>
    /// <param name="cuts">The cuts.</param>
    /// <param name="active">The active ones.</param>
    /// <param name="step">The step, in the columns of a pass.</param>
    /// <param name="levels">The height of each term's key at the step.</param>
    /// <param name="allowance">The misses allowed.</param>
    /// <param name="least">The multiple of those that counts.</param>
    public (int Slot, double Excess) MostViolated(in CutStore cuts, in ActiveSet active, Block step, Block levels, in Allowance allowance, double least)
    {
        var best = (Slot: -1, Excess: 0.0, Miss: least);
        foreach (var slot in nominees.Span[..count])
        {
            if (!active.Contains(slot) && passedOver[slot] != solve && Measure(cuts, slot, step, levels, allowance) is var (excess, miss) && miss > best.Miss)
                best = (slot, excess, miss);
        }

        if (best.Slot >= 0)
            return (best.Slot, best.Excess);

        count = 0;
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (active.Contains(slot) || passedOver[slot] == solve || Measure(cuts, slot, step, levels, allowance) is var (excess, miss) && !(miss > least))
                continue;
            Nominate(slot, miss);
            if (miss > best.Miss)
                best = (slot, excess, miss);
        }

        return (best.Slot, best.Excess);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Excess, double Miss) Measure(in CutStore cuts, int slot, Block step, Block levels, in Allowance allowance)
    {
        var group = cuts[slot].Group;
        if (group.IsNone)
            return default;
        var excess = step.Dot(cuts.PassRows[slot]) - cuts[slot].Error - (group.HasMass ? levels[group.Index] : 0);
        return (excess, (group.Kind == GroupKind.Equation ? Math.Abs(excess) : excess) / allowance.Of(cuts, slot));
    }

    private void Nominate(int slot, double miss)
    {
        var at = count;
        for (; at > 0 && misses[at - 1] < miss; at--)
            (nominees[at], misses[at]) = (nominees[at - 1], misses[at - 1]);
        (nominees[at], misses[at], count) = (slot, miss, Math.Min(count + 1, misses.Length - 1));
    }
}

namespace Blw.CompilerServices;

/// <summary>Picks the next cut to activate. A pass over all cuts nominates a few, which then serve for several picks.</summary>
internal struct Pricing(ref Arena arena)
{
    /// <summary>Checking this many again costs little beside a pass, and most of them are still violated when their turn comes.</summary>
    private const int Nominations = 8;

    /// <summary>The nominees and their violations, in falling order, with one more place for the one that drops out.</summary>
    private readonly Indices nominees = arena.TakeIndices(Nominations + 1);
    private readonly Block violations = arena.Take(Nominations + 1);
    private int count;

    public void Reset() => count = 0;

    /// <summary>An inactive cut that lies more than <paramref name="least"/> above the level at the step, or the slot -1.</summary>
    public (int Slot, double Violation) MostViolated(in CutStore cuts, in ActiveSet active, Block step, double gap, double least)
    {
        var rows = cuts.Rows;
        var best = (Slot: -1, Violation: least);
        foreach (var slot in nominees.Span[..count])
        {
            if (!active.Contains(slot) && rows[slot].Dot(step) + gap - cuts[slot].Error is var violation && violation > best.Violation)
                best = (slot, violation);
        }

        if (best.Slot >= 0)
            return best;

        count = 0;
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (!active.Contains(slot) && rows[slot].Dot(step) + gap - cuts[slot].Error is var violation && violation > least)
                Nominate(slot, violation);
        }

        return count > 0 ? (nominees[0], violations[0]) : best;
    }

    private void Nominate(int slot, double violation)
    {
        var at = count;
        for (; at > 0 && violations[at - 1] < violation; at--)
            (nominees[at], violations[at]) = (nominees[at - 1], violations[at - 1]);
        (nominees[at], violations[at], count) = (slot, violation, Math.Min(count + 1, Nominations));
    }
}

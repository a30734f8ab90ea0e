namespace Blw.CompilerServices;

/// <summary>Keeps rows among the cuts of a pool. A row comes in when a step violates it, and leaves like any unused cut.</summary>
internal static class RowCuts
{
    /// <summary>One pass over the rows brings in this many, and one for every few variables. More would mostly stay inactive.</summary>
    private const int LeastBatch = 16, VariablesPerRow = 8;

    /// <summary>Brings in the rows that a point violates most, and returns whether there was a new one.</summary>
    public static bool TryLoad(ref CutPool pool, RowTable rows, Block center, Block point)
    {
        var (loaded, batch) = (0, LeastBatch + (point.Length / VariablesPerRow));
        foreach (var side in rows.ViolatedBy(point, Allowance.RowShare))
        {
            var group = rows.GroupOf(side);
            if (Holds(pool.Cuts, group))
                continue;
            if (loaded == batch || pool.FindRoom() is not (>= 0 and var slot))
                break;
            Put(ref pool, slot, group, rows.Write(side, pool.Cuts.Slopes[slot]));
            Measure(pool.Cuts, slot, rows.Limit(side), center);
            loaded++;
        }

        return loaded > 0;
    }

    public static bool Holds(in CutStore cuts, CutGroup group)
    {
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (cuts[slot].Group == group)
                return true;
        }

        return false;
    }

    /// <summary>Takes a slot for a row whose slope has been written there.</summary>
    public static void Put(ref CutPool pool, int slot, CutGroup group, double length) =>
        pool.Put(slot, new(default, default, new() { Group = group, Magnitude = length, Allowed = Noise.OfDoubles(pool.Cuts.Slopes[slot].Length) }));

    /// <summary>Sets a row's slack at a center afresh, so that no rounding builds up as the center moves.</summary>
    public static void Measure(in CutStore cuts, int slot, double limit, Block center)
    {
        ref var cut = ref cuts[slot];
        (cut.Error, cut.Scale) = (limit - cuts.Slopes[slot].Dot(center), Math.Abs(limit) + cuts.Slopes[slot].AbsoluteDot(center));
    }
}

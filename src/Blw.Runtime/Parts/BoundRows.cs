namespace Blw.CompilerServices;

/// <summary>
/// A box's or a simplex's own bounds as rows among the cuts, which leaves the projection free of the set and so open to
/// any metric. Their groups have negative numbers: -1 for the simplex's total, then two for each variable.
/// </summary>
internal struct BoundRows(ref Arena arena, int dimension)
{
    private const int TotalIndex = -1;

    private readonly Block lower = arena.Take(dimension);
    private readonly Block upper = arena.Take(dimension);
    private double total = double.NaN;

    /// <summary>Learns the bounds from the set, which clamps an infinite point to them.</summary>
    public void Read<TSet>(ref TSet set, SetKind kind, Block center)
        where TSet : struct, IFeasibleSet
    {
        lower.Span.Fill(kind == SetKind.Simplex ? 0 : double.NegativeInfinity);
        upper.Span.Fill(double.PositiveInfinity);
        total = kind == SetKind.Simplex ? center.Sum() : double.NaN;
        if (kind == SetKind.Simplex)
            return;
        set.Project(lower.Span);
        set.Project(upper.Span);
    }

    /// <summary>The number that a row's slope times the point must not exceed.</summary>
    public readonly double Limit(int index) => index == TotalIndex ? total / Math.Sqrt(lower.Length)
        : IsUpper(index) ? upper[VariableOf(index)] : -lower[VariableOf(index)];

    /// <summary>Brings in the bounds that a point violates, and returns whether there was a new one.</summary>
    public readonly bool TryLoad(ref CutPool pool, Block center, Block point)
    {
        var hasLoaded = !double.IsNaN(total) && TryAdd(ref pool, new(GroupKind.Equation, TotalIndex), center);
        for (var i = 0; i < point.Length; i++)
        {
            if (point[i] < lower[i] || point[i] > upper[i])
                hasLoaded |= TryAdd(ref pool, new(lower[i] == upper[i] ? GroupKind.Equation : GroupKind.Row, -2 - (2 * i) - (point[i] > upper[i] || lower[i] == upper[i] ? 1 : 0)), center);
        }

        return hasLoaded;
    }

    /// <summary>Puts each variable whose bound has a multiplier exactly on it.</summary>
    public readonly void Snap(in CutPool pool, Block point)
    {
        foreach (var slot in pool.Solver.Active.Slots)
        {
            if (pool.Cuts[slot].Group is { IsRow: true, Index: < TotalIndex and var index })
                point[VariableOf(index)] = (IsUpper(index) ? upper : lower)[VariableOf(index)];
        }
    }

    private static int VariableOf(int index) => (-2 - index) / 2;

    private static bool IsUpper(int index) => index % 2 != 0;

    private readonly bool TryAdd(ref CutPool pool, CutGroup group, Block center)
    {
        if (RowCuts.Holds(pool.Cuts, group) || pool.FindRoom() is not (>= 0 and var slot))
            return false;
        var slope = pool.Cuts.Slopes[slot];
        slope.Clear();
        if (group.Index == TotalIndex)
            slope.Span.Fill(1 / Math.Sqrt(slope.Length));
        else
            slope[VariableOf(group.Index)] = IsUpper(group.Index) ? 1 : -1;
        RowCuts.Put(ref pool, slot, group, length: 1);
        RowCuts.Measure(pool.Cuts, slot, Limit(group.Index), center);
        return true;
    }
}

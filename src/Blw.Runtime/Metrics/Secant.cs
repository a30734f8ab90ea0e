namespace Blw.CompilerServices;

/// <summary>A step, and the slopes at its end.</summary>
/// <param name="Center">Where it began.</param>
/// <param name="Point">Where it ended.</param>
/// <param name="Slope">The objective's subgradient there.</param>
/// <param name="Parts">The further parts, which hold the constraints' subgradients there.</param>
/// <param name="IsWhole">Whether it ended where the multipliers led, and was not stepped back.</param>
internal readonly record struct Secant(Block Center, Block Point, Block Slope, ProblemParts? Parts, bool IsWhole)
{
    /// <summary>The mass at which the metric is to be right, if it is not that of the step; otherwise 0.</summary>
    public double Mass { get; init; }

    /// <summary>Writes how the Lagrangian's slope at the end differs from the aggregate that led there. Rows do not change.</summary>
    public void WriteChange(in CutPool pool, Block change)
    {
        ref readonly var active = ref pool.Solver.Active;
        change.CopyFrom(Slope);
        for (var place = 0; place < active.Count; place++)
        {
            var (slot, share) = (active.Slots[place], active.Multipliers[place] / pool.Solver.Mass);
            var group = pool.Cuts[slot].Group;
            if (!group.IsRow)
                change.Add(-share, pool.Cuts.Slopes[slot]);
            if (group.Kind == GroupKind.Constraint)
                change.Add(share, Parts!.Convex.Pieces.Slopes[group.Index]);
        }
    }
}

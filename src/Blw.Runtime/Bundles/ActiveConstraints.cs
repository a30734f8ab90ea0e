namespace Blw.CompilerServices;

/// <summary>What the constraints that have a multiplier tell the stopping test and the caller.</summary>
internal static class ActiveConstraints
{
    /// <summary>Ties the units of their variables together, and writes their shares of the aggregate. Returns how many fitted.</summary>
    public static int Show(in CutPool pool, in SlopeHistory history, in Matrix normals)
    {
        ref readonly var active = ref pool.Solver.Active;
        var count = 0;
        for (var place = active.Terms; place < active.Count; place++)
        {
            if (active.HasMass(place))
                continue;
            var (slope, group) = (pool.Cuts.Slopes[active.Slots[place]], pool.Cuts[active.Slots[place]].Group);
            if (group.Index >= 0)
                history.Tie(slope, active.Multipliers[place] / pool.Solver.Mass);
            if (count == normals.Rows)
                continue;

            // An equation holds however small its multiplier is.
            normals[count].CopyFrom(slope);
            normals[count++].Scale(group.Kind == GroupKind.Equation ? history.Sizes.Norm() : active.Multipliers[place] / pool.Solver.Mass);
        }

        return count;
    }

    /// <summary>Makes their multipliers the shadow prices.</summary>
    public static void Price(in CutPool pool, ProblemParts parts, double sign)
    {
        ref readonly var active = ref pool.Solver.Active;
        parts.ClearPrices();
        for (var place = active.Terms; place < active.Count; place++)
        {
            var (group, multiplier) = (pool.Cuts[active.Slots[place]].Group, sign * active.Multipliers[place] / pool.Solver.Mass);
            if (group.Kind == GroupKind.Constraint)
                parts.Convex.AddPrice(group.Index, multiplier);
            else if (group.IsRow && group.Index >= 0)
                parts.Rows.AddPrice(group.Index, multiplier);
        }
    }
}

namespace Blw.CompilerServices;

/// <summary>Checks Farkas' certificate: a combination of the constraints' cuts that lies above 0 on the whole set.</summary>
internal static class Conflict
{
    /// <summary>Entries that cancel to this share of their sizes cancel exactly, and a sum has to stand this far above 0.</summary>
    private const double Cancelled = 1e-10;

    /// <summary>A set that only projects is asked about a point this many times its size away, and the answer is trusted to the inverse root.</summary>
    private const double Far = 1e10;

    /// <summary>Whether the multipliers of the constraints prove that they conflict.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="kind">Its kind.</param>
    /// <param name="pool">The cuts with their multipliers.</param>
    /// <param name="center">The point that the cuts are held relative to.</param>
    /// <param name="rows">Rows that the center meets, over which a remnant of the slopes may be bounded, or null.</param>
    /// <param name="budget">The limits on the time.</param>
    public static bool IsProven<TSet>(ref TSet set, SetKind kind, in CutPool pool, Block center, Polyhedron? rows, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        var (sum, sizes) = pool.Solver.Scratch;
        sum.Clear();
        sizes.Clear();
        double height = 0, scale = 0, heaviest = Heaviest(pool);
        for (var place = 0; place < pool.Solver.Active.Count; place++)
        {
            if (!TakesPart(pool, place, heaviest))
                continue;
            var (slot, weight) = (pool.Solver.Active.Slots[place], pool.Solver.Active.Multipliers[place] / heaviest);
            var slope = pool.Cuts.Slopes[slot];
            for (var i = 0; i < sum.Length; i += Lanes.Count)
            {
                sum.Store(i, sum.Load(i).Plus(weight, slope.Load(i)));
                sizes.Store(i, sizes.Load(i) + (weight * slope.Load(i)).Abs());
            }

            (height, scale) = (height - (weight * pool.Cuts[slot].Error), scale + (Math.Abs(weight) * pool.Cuts[slot].Scale));
        }

        for (var i = 0; i < sum.Length; i++)
            sum[i] = Math.Abs(sum[i]) <= Cancelled * sizes[i] ? 0 : sum[i];
        var (room, isRemnant) = (height - (Cancelled * scale), sum.Norm() <= Cancelled * sizes.Norm());

        // An entry that is only a cut's rounding has nothing to cancel it, yet in a small unit it could be real.
        return scale > 0 && (Drop(ref set, kind, sum, center, sizes) < room
            || (isRemnant && room > 0 && rows?.Drop(ref set, sum, drift: 0, center, center.Norm() is > 0 and var size ? size : 1, budget) < room));
    }

    /// <summary>The largest multiplier of a constraint, times the length of its slope.</summary>
    public static double Heaviest(in CutPool pool)
    {
        double heaviest = 0;
        for (var place = pool.Solver.Active.Terms; place < pool.Solver.Active.Count; place++)
            heaviest = Math.Max(heaviest, Weight(pool, place));
        return heaviest;
    }

    /// <summary>Whether the cut at a place in the active set belongs to the certificate.</summary>
    public static bool TakesPart(in CutPool pool, int place, double heaviest) => Weight(pool, place) > Cancelled * heaviest;

    private static double Weight(in CutPool pool, int place) => pool.Solver.Active.HasMass(place) ? 0
        : Math.Abs(pool.Solver.Active.Multipliers[place]) * (pool.Cuts[pool.Solver.Active.Slots[place]].Magnitude is > 0 and var length ? length : 1);

    /// <summary>How far a linear function can fall from the center, over the set.</summary>
    private static double Drop<TSet>(ref TSet set, SetKind kind, Block slope, Block center, Block corner)
        where TSet : struct, IFeasibleSet
    {
        var length = slope.Norm();
        if (length == 0)
            return 0;
        corner.CopyFrom(center);
        set.Project(corner.Span);
        var (size, doubt) = (corner.Norm() + center.Norm() is > 0 and var norm ? norm : 1, Cancelled);
        if (!set.TryMinimizeLinear(slope.Span, corner.Span))
        {
            if (kind != SetKind.General)
                return double.PositiveInfinity;
            corner.SetSum(center, -Far * size / length, slope);
            set.Project(corner.Span);
            doubt = 1 / Math.Sqrt(Far);
        }

        corner.Add(-1, center);
        return (doubt * slope.AbsoluteDot(corner)) + (doubt > Cancelled ? doubt * length * (size + corner.Norm()) : 0) - slope.Dot(corner);
    }
}

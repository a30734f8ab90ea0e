namespace Blw.CompilerServices;

/// <summary>
/// Takes cuts from one solve into another. Those of the function stay as they are. A convex constraint may have
/// changed, so of its cuts only the points are trusted. Rows come in again when a step violates them.
/// </summary>
internal static class KeptCuts
{
    /// <summary>Takes the constraints' cuts again at their own points, and drops the rows if those have changed.</summary>
    public static void Retake(ref CutPool pool, in Matrix points, in Ledger ledger)
    {
        for (var slot = 0; slot < pool.Cuts.Count; slot++)
        {
            var group = pool.Cuts[slot].Group;
            if (group.IsRow ? ledger.Inherited.HasNewRows : group.Kind == GroupKind.Constraint && !TryRetake(ref pool, slot, points[slot], ledger))
                pool.Remove(slot);
        }
    }

    /// <summary>Saves the cuts from the highest rank down, since a smaller solver loads only the first.</summary>
    public static void Save(Archive archive, CutPool pool, Matrix points, Func<int, int> rank)
    {
        var cuts = pool.Cuts;
        var slots = Enumerable.Range(0, cuts.Count).OrderByDescending(rank).ToArray();
        var (ofTerms, ofConstraints) = (Array.FindAll(slots, slot => cuts[slot].Group.HasMass), Array.FindAll(slots, slot => cuts[slot] is { Group.Kind: GroupKind.Constraint, Drift: 0 }));
        var headers = new double[ofTerms.Length * CutHeader.Numbers];
        for (var k = 0; k < ofTerms.Length; k++)
            cuts[ofTerms[k]].WriteTo(headers.AsSpan(k * CutHeader.Numbers));
        archive.Write("headers", headers);
        archive.Write("terms", [.. ofTerms.Select(slot => (double)cuts[slot].Group.Index)]);
        archive.Write("ages", [.. ofTerms.Select(slot => (double)(pool.Age + 1 - cuts.LastActive[slot]))]);
        archive.Write("slopes", Join(ofTerms, slot => cuts.Slopes[slot]));
        archive.Write("primals", Join(ofTerms, slot => cuts.View(slot).Primal));
        archive.Write("constraints", [.. ofConstraints.Select(slot => (double)cuts[slot].Group.Index)]);
        archive.Write("points", Join(ofConstraints, slot => points[slot]));
    }

    /// <summary>Fills an empty pool with up to <paramref name="most"/> cuts of the function, and returns false if that leaves a term without any.</summary>
    public static bool TryLoad(Archive archive, ref CutPool pool, in Matrix points, int most)
    {
        var (dimension, primalLength) = (pool.Cuts.Slopes[0].Length, pool.Cuts.View(0).Primal.Length);
        ReadOnlySpan<double> terms = archive.Read("terms"), ages = archive.Read("ages"), constraints = archive.Read("constraints");
        var hasCut = new bool[pool.Solver.Active.Terms];
        for (var k = 0; k < terms.Length && pool.Cuts.Count < most; k++)
        {
            if (!(terms[k] < hasCut.Length))
                return false;
            var slot = Append(ref pool, CutHeader.From(archive.Read("headers")[(k * CutHeader.Numbers)..], new(GroupKind.Term, (int)terms[k])));
            archive.Read("slopes").Slice(k * dimension, dimension).CopyTo(pool.Cuts.Slopes[slot].Span);
            archive.Read("primals").Slice(k * primalLength, primalLength).CopyTo(pool.Cuts.View(slot).Primal.Span);
            (pool.Cuts.LastActive[slot], hasCut[(int)terms[k]]) = (pool.Age + 1 - (int)ages[k], true);
        }

        for (var k = 0; k < constraints.Length && pool.Cuts.Count < points.Rows; k++)
        {
            var point = points[Append(ref pool, new() { Group = new(GroupKind.Constraint, (int)constraints[k]) })];
            point.ClearPadding();
            archive.Read("points").Slice(k * dimension, dimension).CopyTo(point.Span);
        }

        return !hasCut.Contains(false);
    }

    private static int Append(ref CutPool pool, in CutHeader header)
    {
        var slot = pool.Cuts.Count;
        pool.Put(slot, new(default, default, header));
        pool.Cuts.Slopes[slot].Clear();
        return slot;
    }

    private static double[] Join(int[] slots, Func<int, Block> vector)
    {
        var length = slots.Length == 0 ? 0 : vector(slots[0]).Length;
        var joined = new double[checked(slots.Length * length)];
        for (var k = 0; k < slots.Length; k++)
            vector(slots[k]).Span.CopyTo(joined.AsSpan(k * length));
        return joined;
    }

    /// <summary>Returns false if the cut is a merged one, or its constraint is gone or no longer finite there.</summary>
    private static bool TryRetake(ref CutPool pool, int slot, Block point, in Ledger ledger)
    {
        var (constraints, group) = (ledger.Parts!.Convex, pool.Cuts[slot].Group);
        if (pool.Cuts[slot].Drift > 0 || group.Index >= constraints.Count)
            return false;
        var slope = constraints.Pieces.Slopes[group.Index];
        constraints.Pieces.Latest[group.Index] = constraints.Evaluate(group.Index, point, slope);
        var header = constraints.Pieces.Measure(group, 0, point, ledger.Center.Point, Noise.OfDoubles(slope.Length));
        if (slope.Span.SequenceEqual(pool.Cuts.Slopes[slot].Span))
            pool.Cuts[slot] = header;
        else
            pool.Put(slot, new(slope, default, header));
        return double.IsFinite(header.Error + header.Magnitude);
    }
}

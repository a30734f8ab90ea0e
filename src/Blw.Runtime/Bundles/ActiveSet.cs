namespace Blw.CompilerServices;

/// <summary>
/// The cuts that have a multiplier, with the Cholesky factor of G W G' + shift 1 1', where G holds their slopes and W
/// the weights of the face. The shift keeps the factor regular when the slopes cancel, as they do at a minimizer.
/// </summary>
internal struct ActiveSet
{
    /// <summary>Each row adds about this share of rounding to a pivot. As much on the diagonal keeps dependent slopes apart.</summary>
    private const double Ridge = 2 * Noise.Epsilon;

    private readonly Indices slots;
    private readonly Indices isActive;
    private readonly Block weights;
    private readonly Block weighted;
    private readonly Block column;
    private readonly Block secondColumn;
    private CholeskyFactor factor;
    private double damping;

    public ActiveSet(ref Arena arena, in ProblemShape shape, int cuts)
    {
        // At most n + 1 slopes are independent in this sense, and a dependent one is active only for a moment.
        var capacity = (int)Math.Min(cuts, shape.Dimension + 4L);
        slots = arena.TakeIndices(capacity);
        isActive = arena.TakeIndices(cuts);
        Multipliers = arena.Take(capacity);
        column = arena.Take(capacity);
        secondColumn = arena.Take(capacity);
        weights = arena.Take(shape.Kind == SetKind.Whole ? 0 : shape.Dimension);
        weighted = arena.Take(weights.Length);
        factor = new(ref arena, capacity);
    }

    /// <summary>The multiplier of each active cut, in the order of <see cref="Slots"/>.</summary>
    public Block Multipliers { get; }

    public double Shift { readonly get; private set; }

    /// <summary>Whether the factor has to be rebuilt before its next use.</summary>
    public bool IsStale { readonly get; set; }

    public readonly int Count => factor.Size;

    public readonly bool IsFull => Count == factor.Capacity;

    public readonly ReadOnlySpan<int> Slots => slots.Span[..Count];

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public readonly ref readonly CholeskyFactor Factor => ref factor;

    public readonly bool Contains(int slot) => isActive[slot] != 0;

    /// <summary>Raises the diagonal by a larger share, after a Newton direction that rounding spoiled.</summary>
    public void Damp() => (damping, IsStale) = (Math.Max(1e-12, 1e3 * damping), true);

    /// <summary>Takes back what <see cref="Damp"/> did.</summary>
    public void Undamp() => (damping, IsStale) = (0, IsStale || damping > 0);

    /// <summary>Marks a newly written slot as inactive.</summary>
    public readonly void Forget(int slot) => isActive[slot] = 0;

    public void Clear()
    {
        foreach (var slot in Slots)
            Forget(slot);
        factor.Clear();
    }

    public void Append<TSet>(ref TSet set, in Face face, in Matrix rows, int slot, double multiplier)
        where TSet : struct, IFeasibleSet
    {
        var isExact = weights.Length == 0 || face.IsKnown;
        var onFace = OnFace(ref set, face, rows[slot]);
        var diagonal = onFace.Dot(rows[slot]);

        // On the boundary itself, a one-sided difference can hide all of a slope's curvature, and leave nothing to damp.
        if (!isExact && damping > 0)
            diagonal = diagonal.AtLeast(1e6 * damping * rows[slot].Dot(rows[slot]));
        if (Count == 0)
            Shift = ShiftFor(diagonal, rows[slot]);
        rows.DotRows(Slots, onFace, column);
        for (var j = 0; j < Count; j++)
            column[j] += Shift;
        (slots[Count], isActive[slot], Multipliers[Count]) = (slot, 1, multiplier);
        var ridge = Math.Max(damping, isExact ? Ridge * (Count + 4) : 1e-9);
        factor.Append(column, (1 + ridge) * (Math.Max(diagonal, 0) + Shift), leastPivot: ridge);
    }

    public void RemoveAt(int index)
    {
        Forget(slots[index]);
        slots.Span[(index + 1)..Count].CopyTo(slots.Span[index..]);
        Multipliers.Span[(index + 1)..Count].CopyTo(Multipliers.Span[index..]);
        factor.Remove(index);
    }

    /// <summary>Rebuilds the factor with the heaviest cut first, whose length then sets the shift.</summary>
    public void Refactor<TSet>(ref TSet set, in Face face, in Matrix rows)
        where TSet : struct, IFeasibleSet
    {
        var (count, heaviest) = (Count, Heaviest());
        if (count > 0)
        {
            (slots[0], slots[heaviest]) = (slots[heaviest], slots[0]);
            (Multipliers[0], Multipliers[heaviest]) = (Multipliers[heaviest], Multipliers[0]);
        }

        factor.Clear();
        IsStale = false;
        for (var j = 0; j < count; j++)
            Append(ref set, face, rows, slots[j], Multipliers[j]);
    }

    /// <summary>Marks the factor stale once the shift is so far from the slopes' scale that one would drown the other.</summary>
    public void CheckShift(in Matrix rows)
    {
        if (Count == 0 || IsStale)
            return;
        var row = rows[slots[Heaviest()]];
        var fitting = ShiftFor(weights.Length == 0 ? row.Dot(row) : row.Dot(row, weights), row);
        IsStale = Shift > 1e3 * fitting || Shift < 1e-3 * fitting;
    }

    /// <summary>Follows a change of the face, one coordinate at a time while that is cheaper than starting anew.</summary>
    /// <returns>Whether the face had changed.</returns>
    public bool MoveTo(Block next, in Matrix rows)
    {
        var same = weights.Span.CommonPrefixLength(next.Span);
        if (same == weights.Length)
            return false;

        var (changes, ratio, isUniform) = (0, next[same] / weights[same], true);
        for (var i = 0; i < weights.Length; i++)
        {
            changes += next[i] != weights[i] ? 1 : 0;
            isUniform &= next[i] == next[0] & weights[i] == weights[0];
        }

        if (isUniform && ratio > 0 && double.IsFinite(ratio) && !IsStale)
        {
            factor.Scale(ratio);
            Shift *= ratio;
        }
        else if (IsStale || 8 * changes > weights.Length || Count < 4)
        {
            IsStale = true;
        }
        else
        {
            // Gains come first, so that the matrix stays definite on the way.
            UpdateCoordinates(next, rows, same, sign: 1);
            UpdateCoordinates(next, rows, same, sign: -1);
        }

        weights.CopyFrom(next);
        return true;
    }

    /// <summary>Follows the change of each slope g to g + (g . along) toward, given both products of the active slopes.</summary>
    public void Shear(in Matrix rows, Block along, Block toward)
    {
        // A small factor is as quickly rebuilt, and then free of accumulated rounding.
        if (IsStale |= Count < 6)
            return;

        Block a = column, b = secondColumn;
        rows.DotRows(Slots, along, a);
        rows.DotRows(Slots, toward, b);
        (a, b) = (factor.Trim(a), factor.Trim(b));
        b.Add(toward.Dot(toward) / 2, a);
        var balance = Math.Sqrt(b.Norm() / a.Norm());
        if (!(balance > 0 && double.IsFinite(balance)))
            return;

        // The change a b' + b a' is the difference of two squares.
        var (onA, onB) = (balance / Math.Sqrt(2), 1 / (balance * Math.Sqrt(2)));
        b.Mix(onB, onA, a);
        a.Mix(2 * onA, -1, b);
        factor.Update(b);
        IsStale = !factor.TryDowndate(a);
    }

    private static double ShiftFor(double squaredOnFace, Block slope) =>
        0.1 * (squaredOnFace > 0 ? squaredOnFace : (1e-12 * slope.Dot(slope)).AtLeast(1e-200));

    private readonly int Heaviest()
    {
        var heaviest = 0;
        for (var j = 1; j < Count; j++)
            heaviest = Multipliers[j] > Multipliers[heaviest] ? j : heaviest;
        return heaviest;
    }

    private readonly Block OnFace<TSet>(ref TSet set, in Face face, Block slope)
        where TSet : struct, IFeasibleSet
    {
        if (weights.Length == 0)
            return slope;
        if (face.IsKnown)
            weighted.SetProduct(slope, weights);
        else
            face.Apply(ref set, slope, weighted);
        return weighted;
    }

    private void UpdateCoordinates(Block next, in Matrix rows, int from, int sign)
    {
        for (var i = from; i < weights.Length && !IsStale; i++)
        {
            var change = sign * (next[i] - weights[i]);
            if (change <= 0)
                continue;
            var root = Math.Sqrt(change);
            for (var j = 0; j < Count; j++)
                column[j] = root * rows[slots[j]][i];
            if (sign > 0)
                factor.Update(factor.Trim(column));
            else
                IsStale = !factor.TryDowndate(factor.Trim(column));
        }
    }
}

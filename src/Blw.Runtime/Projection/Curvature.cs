using System.Diagnostics.CodeAnalysis;

namespace Blw.CompilerServices;

/// <summary>
/// The Cholesky factor of D W D', where D holds the members' differences from their keys and W the weights of the face.
/// It follows the members, the face and the metric as they change.
/// </summary>
internal struct Curvature
{
    /// <summary>Each row adds about this share of rounding to a pivot. As much on the diagonal keeps dependent slopes apart.</summary>
    private const double Ridge = 2 * Noise.Epsilon;

    /// <summary>The ridge where the face is known only by differences, which are good to about seven digits.</summary>
    private const double DifferenceRidge = 1e-9;

    /// <summary>The ridge after a spoiled Newton direction, and the factor on it for each further one.</summary>
    private const double FirstDamping = 1e-12, DampingGrowth = 1e3;

    /// <summary>A pivot within this factor of the ridge belongs to a slope that the others span.</summary>
    private const double Dependent = 100;

    /// <summary>A factor with fewer rows is as quickly rebuilt as updated, and then free of accumulated rounding.</summary>
    private const int WorthUpdating = 5;

    /// <summary>An update for each changed coordinate pays while at most one in so many has changed.</summary>
    private const int FewChanges = 8;

    /// <summary>Differences from a key this many times longer than the next one have lost too many digits to be reused.</summary>
    private const double Longer = 100;

    private readonly Block weights;
    private readonly Block difference;
    private readonly Block weighted;
    private readonly Block column;
    private readonly Block secondColumn;
    private CholeskyFactor factor;
    private double damping;

    public Curvature(ref Arena arena, int dimension, bool hasFaces, int members)
    {
        column = arena.Take(members);
        secondColumn = arena.Take(members);
        weights = arena.Take(hasFaces ? dimension : 0);
        weighted = arena.Take(weights.Length);
        difference = arena.Take(dimension);
        factor = new(ref arena, members);
    }

    /// <summary>Whether the factor has to be rebuilt before its next use.</summary>
    public bool IsStale { readonly get; set; }

    [UnscopedRef]
    public readonly ref readonly CholeskyFactor Factor => ref factor;

    /// <summary>Raises the diagonal by a larger share, after a Newton direction that rounding spoiled.</summary>
    public void Damp() => (damping, IsStale) = (Math.Max(FirstDamping, DampingGrowth * damping), true);

    /// <summary>Takes back what <see cref="Damp"/> did.</summary>
    public void Undamp() => (damping, IsStale) = (0, IsStale || damping > 0);

    /// <summary>Applies the diagonal part of the face to a vector. The result holds until the next call.</summary>
    public readonly Block OnFace<TSet>(ref TSet set, in DualPoint point, Block vector)
        where TSet : struct, IFeasibleSet
    {
        if (!point.IsConstrained)
            return vector;
        if (point.Face.IsKnown)
            weighted.SetProduct(vector, weights);
        else
            point.Face.Apply(ref set, vector, weighted);
        return weighted;
    }

    /// <summary>Adds the row of the first member that has none, and returns whether the others span it.</summary>
    public bool Append<TSet>(ref TSet set, in DualPoint point, in CutStore cuts, in ActiveSet active)
        where TSet : struct, IFeasibleSet
    {
        var count = factor.Size;
        var slots = active.Slots;
        var (row, key) = (cuts.Rows[slots[active.Terms + count]], active.KeyOf(count));
        if (key != ActiveSet.NoKey)
            difference.SetSum(row, -1, cuts.Rows[slots[key]]);
        var slope = key == ActiveSet.NoKey ? row : difference;
        var onFace = OnFace(ref set, point, slope);
        var (rows, along) = (cuts.PassRows, cuts.ForPass(onFace));
        for (int from = 0, to = 1; from < count; from = to++)
        {
            while (to < count && active.KeyOf(to) == active.KeyOf(from))
                to++;
            var picked = slots[(active.Terms + from)..(active.Terms + to)];
            if (active.KeyOf(from) == ActiveSet.NoKey)
                rows.DotRows(picked, along, column.From(from));
            else
                rows.DotDifferences(picked, rows[slots[active.KeyOf(from)]], along, column.Span[from..]);
        }

        // A slope that the face hides, or that repeats its key, has no curvature of its own to take a share of.
        var isExact = !point.IsConstrained || point.Face.IsKnown;
        var diagonal = onFace.Dot(slope).AtLeast(0);
        var size = diagonal > 0 && (isExact || damping == 0) ? diagonal : diagonal + point.SquaredLength(slope);
        var ridge = Math.Max(damping, isExact ? Ridge * (count + 4) : DifferenceRidge) * (size > 0 ? size : Noise.Epsilon * Noise.Epsilon * point.SquaredLength(row));
        return factor.Append(column, diagonal + ridge, leastPivot: ridge) <= Dependent * ridge;
    }

    /// <summary>Drops a member's row. Call it before the member leaves.</summary>
    public void Remove(int member)
    {
        if (!IsStale)
            factor.Remove(member);
    }

    /// <summary>Follows a member's taking the place of its key, which leaves. Call it before they do.</summary>
    public void Promote(int member, in ActiveSet active, in CutStore cuts)
    {
        var term = active.KeyOf(member);
        if (IsStale |= active.Members <= WorthUpdating || cuts[active.Slots[term]].Magnitude > Longer * cuts[active.Slots[active.Terms + member]].Magnitude)
            return;
        for (var j = 0; j < active.Members; j++)
            column[j] = j != member && active.KeyOf(j) == term ? 1 : 0;
        factor.Subtract(member, column);
    }

    /// <summary>Rebuilds the factor with each term's heaviest cut as its key, which is then the least likely to leave.</summary>
    public void Rebuild<TSet>(ref TSet set, in DualPoint point, in CutStore cuts, in ActiveSet active)
        where TSet : struct, IFeasibleSet
    {
        for (var j = 0; j < active.Members; j++)
        {
            if (active.KeyOf(j) is not ActiveSet.NoKey and var key && active.Multipliers[active.Terms + j] > active.Multipliers[key])
                active.SwapWithKey(j);
        }

        factor.Clear();
        IsStale = false;
        while (factor.Size < active.Members)
            Append(ref set, point, cuts, active);
    }

    /// <summary>Follows a change of the face, one coordinate at a time while that is cheaper than starting anew.</summary>
    /// <returns>Whether the face had changed.</returns>
    public bool MoveTo(Block next, in Matrix rows, in ActiveSet active)
    {
        var same = weights.Span.CommonPrefixLength(next.Span);
        if (same == weights.Length)
            return false;

        var (changes, ratio, isUniform) = (0, next[same] / weights[same], true);
        for (var i = 0; i < weights.Length && !IsStale && active.Members >= WorthUpdating; i++)
        {
            changes += next[i] != weights[i] ? 1 : 0;
            isUniform &= next[i] == next[0] & weights[i] == weights[0];
        }

        if (changes > 0 && isUniform && ratio > 0 && double.IsFinite(ratio))
        {
            factor.Scale(ratio);
        }
        else if (!(IsStale |= changes == 0 || FewChanges * changes > weights.Length))
        {
            // Gains come first, so that the matrix stays definite on the way.
            UpdateCoordinates(next, rows, active, same, sign: 1);
            UpdateCoordinates(next, rows, active, same, sign: -1);
        }

        weights.CopyFrom(next);
        return true;
    }

    /// <summary>Follows the change of each slope g to g + (g . along) toward, before the rows change.</summary>
    public void Shear(in Matrix rows, in ActiveSet active, Block along, Block toward)
    {
        if (IsStale |= active.Members < WorthUpdating)
            return;

        active.Dot(rows, along, column);
        active.Dot(rows, toward, secondColumn);
        var (a, b) = (factor.Trim(column), factor.Trim(secondColumn));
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

    private void UpdateCoordinates(Block next, in Matrix rows, in ActiveSet active, int from, int sign)
    {
        var slots = active.Slots;
        for (var i = from; i < weights.Length && !IsStale; i++)
        {
            var change = sign * (next[i] - weights[i]);
            if (change <= 0)
                continue;
            var root = Math.Sqrt(change);
            for (var j = 0; j < active.Members; j++)
                column[j] = root * (rows[slots[active.Terms + j]][i] - (active.KeyOf(j) == ActiveSet.NoKey ? 0 : rows[slots[active.KeyOf(j)]][i]));
            if (sign > 0)
                factor.Update(factor.Trim(column));
            else
                IsStale = !factor.TryDowndate(factor.Trim(column));
        }
    }
}

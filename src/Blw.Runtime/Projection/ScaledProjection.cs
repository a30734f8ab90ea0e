namespace Blw.CompilerServices;

/// <summary>Projects onto a set in a diagonal metric, where its <see cref="SetKind"/> allows one.</summary>
internal static class ScaledProjection
{
    /// <param name="set">The set.</param>
    /// <param name="kind">Its kind.</param>
    /// <param name="point">The point to project.</param>
    /// <param name="metric">How far each coordinate gives way, or an empty block for the Euclidean metric.</param>
    /// <param name="member">Any point of the set.</param>
    public static void Project<TSet>(ref TSet set, SetKind kind, Block point, Block metric, Block member)
        where TSet : struct, IFeasibleSet
    {
        if (kind == SetKind.Simplex && metric.Length > 0)
            OntoSimplex(point, metric, member.Sum());
        else
            set.Project(point.Span);
    }

    /// <summary>Finds max(point - threshold metric, 0) by Newton's method, in which the support can only shrink.</summary>
    [MethodImpl(Kernels.Hot)]
    private static void OntoSimplex(Block point, Block metric, double total)
    {
        // Each pass moves the point itself, so that the last, small shifts keep the digits of a sum that lay far out.
        var (threshold, support) = ((point.Sum() - total) / metric.Sum(), double.PositiveInfinity);
        for (var isLast = false; ;)
        {
            Lanes sum = 0.0, weight = 0.0, count = 0.0, shift = threshold, zero = 0.0;
            for (var i = 0; i < point.Length; i += Lanes.Count)
            {
                var entry = point.Load(i).Minus(shift, metric.Load(i));
                var isFree = entry.Above(zero);
                point.Store(i, isLast ? entry.AtLeast(zero) : entry);
                (sum, weight, count) = (sum.Plus(isFree, entry), weight.Plus(isFree, metric.Load(i)), count + isFree);
            }

            if (isLast)
            {
                if (sum.Sum() > 0)
                    point.Scale(total / sum.Sum());
                else
                    point[LaneExtensions.IndexOfLargestMagnitude(metric.Span)] = total;
                return;
            }

            (threshold, isLast, support) = ((sum.Sum() - total) / weight.Sum().AtLeast(Kernels.Tiny), !(count.Sum() < support && count.Sum() > 0), count.Sum());
            if (support == 0)
                threshold = 0;
        }
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// What one aggregate says about the optimum. Adding a normal of the set leaves a minorant on the set, and cancels the
/// part of the slope that only points outward; the remaining slope then tells how fast f can fall away from the center.
/// </summary>
/// <param name="ProvenDrop">How far the optimum can lie below the center's value, at most.</param>
/// <param name="EstimatedDrop">The same, if a minimizer lies within <see cref="Reach"/> times the way travelled.</param>
/// <param name="Left">The slope that remains.</param>
internal readonly record struct Evidence(double ProvenDrop, double EstimatedDrop, Block Left)
{
    /// <summary>How much farther than the solve has come a minimizer is still looked for.</summary>
    private const double Reach = 100;

    /// <summary>One variable's way down a wall says little of the others, so it counts for them up to this many times the value.</summary>
    private const double Farthest = 1e3;

    /// <summary>A long step of which the projection leaves only this share has met the end of the set.</summary>
    private const double CameBack = 1e-6;

    /// <summary>Slopes that cancel to this share of their length are taken to cancel exactly, as a linear program would.</summary>
    private const double Cancelled = 1e-10;

    /// <summary>
    /// Long steps, in sizes of the center. The last crosses a bounded set, and leaves its projection six digits. The others
    /// are for a projection that iterates, and may stop short from so far out.
    /// </summary>
    private static ReadOnlySpan<double> LongSteps => [1e1, 1e4, 1e10];

    /// <param name="set">The feasible set.</param>
    /// <param name="at">Where the solve stands.</param>
    /// <param name="aggregate">The aggregate.</param>
    /// <param name="error">Its error, with all noise allowed for.</param>
    /// <param name="step">The step against its slope that it was found for.</param>
    public static Evidence Of<TSet>(ref TSet set, in Standpoint at, in Minorant aggregate, double error, in Stride step)
        where TSet : struct, IFeasibleSet
    {
        var (scratch, magnitude) = (step.Scratch, aggregate.Header.Magnitude);
        var proven = error + DropOverSet(ref set, at.Center, aggregate, scratch);

        var slope = aggregate.Slope;
        var (drift, unseen) = (aggregate.Header.Drift, 0.0);
        if (at.Kind != SetKind.Whole && step.Mass > 0)
        {
            error += AddNormal(ref set, at.Center, slope, at.Kind == SetKind.Separable ? step : step with { Metric = default }, scratch, ref drift);

            // A step that is lost in the rounding of a projection makes any slope look like a normal.
            unseen = at.Kind == SetKind.Separable ? 0 : Math.Min(drift - aggregate.Header.Drift, slope.Norm());
            slope = step.MoreScratch;
        }

        var length = slope.Norm();
        if (length + drift == 0)
            return new(error, error, slope);
        if (at.Radius is { } radius)
        {
            scratch.SetSum(at.Center, -1, at.Start);
            proven = Math.Min(proven, error + slope.Dot(scratch) + (length * radius) + ((drift + (Noise.Epsilon * length)) * (radius + scratch.Norm())));
        }

        // The paper's gap bound, in the form gap <= error + length sqrt(2 gap / modulus).
        if (at.Modulus is { } modulus)
        {
            var half = (length + drift) / Math.Sqrt(2 * modulus);
            proven = Math.Min(proven, Math.Pow(half + Math.Sqrt((half * half) + error), 2));
        }

        var estimated = DropWithinReach(at, slope, length / magnitude);
        if (at.Kind == SetKind.General && double.IsInfinity(proven) && step.Mass > 0 && error <= at.Resolution
            && DropAcrossSet(ref set, at, slope, magnitude, scratch) is var across && across <= Math.Max(estimated, at.Resolution - error))
        {
            // A far step that comes back shows that the set, and not the function, has the last word.
            estimated = across;
            slope.CopyFrom(scratch);
            slope.Scale(scratch.Norm() <= CameBack * length ? 0 : -1);
        }

        if (at.DoubtsSizes || unseen > 0)
            estimated = Math.Max(estimated, (unseen + (at.DoubtsSizes ? slope.Norm() : 0)) * at.Center.Norm());
        return new(proven + (4 * Noise.Epsilon * Math.Abs(proven)), error + estimated, slope);
    }

    /// <summary>
    /// Stands in for the minimum over a set that only projects. A very long step against the slope comes back to about
    /// where that minimum is, and leaves almost no slope if the set is bounded that way.
    /// </summary>
    private static double DropAcrossSet<TSet>(ref TSet set, in Standpoint at, Block slope, double magnitude, Block step)
        where TSet : struct, IFeasibleSet
    {
        var (size, steepness) = (at.Center.Norm() + at.Start.Norm(), slope.Norm());
        double drop = 0, mass = 0;
        foreach (var length in LongSteps)
        {
            mass = length * (size > 0 ? size : 1) / steepness;
            if (!double.IsFinite(mass))
                return double.PositiveInfinity;
            step.SetSum(at.Center, -mass, slope);
            set.Project(step.Span);
            step.Add(-1, at.Center);
            drop = Math.Max(drop, -slope.Dot(step) - (step.Dot(step) / mass));
        }

        step.Scale(1 / mass);
        return drop + DropWithinReach(at, step, step.Norm() / magnitude);
    }

    private static double DropOverSet<TSet>(ref TSet set, Block center, in Minorant aggregate, Block corner)
        where TSet : struct, IFeasibleSet
    {
        corner.CopyFrom(center);
        if (!set.TryMinimizeLinear(aggregate.Slope.Span, corner.Span))
            return double.PositiveInfinity;
        corner.Add(-1, center);
        var rounding = aggregate.Header.Drift + (Math.Sqrt(corner.Length) * Noise.Epsilon * aggregate.Header.Magnitude);
        var drop = (2 * rounding * corner.Norm()) - aggregate.Slope.Dot(corner);
        return double.IsNaN(drop) ? double.PositiveInfinity : drop;
    }

    /// <summary>Leaves slope + normal in the stride's second scratch vector, and returns what that adds to the error.</summary>
    private static double AddNormal<TSet>(ref TSet set, Block center, Block slope, in Stride step, Block projected, ref double drift)
        where TSet : struct, IFeasibleSet
    {
        var normal = step.MoreScratch;
        normal.CopyFrom(slope);
        if (step.Metric.Length > 0)
            normal.SetProduct(slope, step.Metric);
        normal.SetSum(center, -step.Mass, normal);
        projected.CopyFrom(normal);
        set.Project(projected.Span);
        normal.Add(-1, projected);
        if (step.Metric.Length > 0)
            normal.SetQuotient(normal, step.Metric);
        else
            drift += 2 * Noise.Epsilon * projected.Norm() / step.Mass;

        normal.Scale(1 / step.Mass);
        drift += 2 * Noise.Epsilon * normal.Norm();
        projected.Add(-1, center);
        var error = Math.Max(0, normal.Dot(projected));
        normal.Add(1, slope);
        return error;
    }

    /// <summary>Measures each variable in its own units, since a gentle slope in a small unit can lead a long way down.</summary>
    [MethodImpl(Kernels.Hot)]
    private static double DropWithinReach(in Standpoint at, Block slope, double remainingShare)
    {
        Block sizes = at.Sizes, center = at.Center, start = at.Start, last = at.Latest;
        Lanes remaining = 0.0, typical = 0.0, travelled = 0.0, own = 0.0, farthest = Farthest * at.ValueScale, tiny = Kernels.Tiny;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
        {
            var size = sizes.Load(i);
            var unit = size.Above(tiny) / size.AtLeast(tiny);
            Lanes inUnits = slope.Load(i) * unit, lastInUnits = last.Load(i) * unit, way = (center.Load(i) - start.Load(i)).Abs();
            own = own.Plus(slope.Load(i).Abs(), way);
            way = (way * size).AtMost(farthest);
            remaining = remaining.Plus(inUnits, inUnits);
            typical = typical.Plus(lastInUnits, lastInUnits);
            travelled = travelled.Plus(way, way);
        }

        var length = Math.Sqrt(remaining.Sum());
        var magnitude = slope.Norm() / remainingShare * Math.Sqrt(typical.Sum()) / last.Norm();
        if (remainingShare <= Cancelled && !(length > Cancelled * magnitude))
            return own.Sum();
        return Reach * Math.Max(own.Sum(), length * Math.Max(Math.Sqrt(travelled.Sum()), at.ValueScale));
    }
}

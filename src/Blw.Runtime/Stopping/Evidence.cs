using System.Numerics.Tensors;

namespace Blw.CompilerServices;

/// <summary>
/// What one aggregate says about the optimum. Adding a normal of the set leaves a minorant on the set, and cancels the
/// part of the slope that only points outward; the remaining slope then tells how fast f can fall away from the center.
/// </summary>
/// <param name="ProvenDrop">How far the optimum can lie below the center's value, at most.</param>
/// <param name="EstimatedDrop">The same, if a minimizer lies within <see cref="Reach"/> times the way travelled.</param>
internal readonly record struct Evidence(double ProvenDrop, double EstimatedDrop)
{
    /// <summary>How much farther than the solve has come a minimizer is still looked for.</summary>
    private const double Reach = 100;

    /// <summary>Slopes that cancel to this share of their length are taken to cancel exactly, as a linear program would.</summary>
    private const double Cancelled = 1e-10;

    /// <summary>
    /// Long steps, in sizes of the center. The last crosses a bounded set, and leaves its projection six digits. The others
    /// are for a projection that iterates, and may stop short from so far out.
    /// </summary>
    private static ReadOnlySpan<double> LongSteps => [1e1, 1e4, 1e10];

    /// <param name="set">The feasible set.</param>
    /// <param name="run">The solve that the aggregate belongs to.</param>
    /// <param name="aggregate">The aggregate.</param>
    /// <param name="step">The step against its slope that it was found for.</param>
    /// <param name="scratch">A vector to overwrite.</param>
    public static Evidence Of<TSet>(ref TSet set, in Run run, in Minorant aggregate, in Stride step, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        var error = aggregate.Error + run.Noise.Beyond(aggregate.Allowed, aggregate.Scale);
        var proven = error + DropOverSet(ref set, run.Center, aggregate, scratch);

        var slope = aggregate.Slope;
        var drift = aggregate.Drift;
        if (!run.IsUnconstrained && step.Mass > 0)
        {
            error += AddNormal(ref set, run.Center, slope, step, scratch, ref drift);
            slope = step.Scratch;
        }

        var length = slope.Norm();
        if (length + drift == 0)
            return new(error, error);
        if (run.Options.SolutionRadius is { } radius)
        {
            scratch.SetSum(run.Center, -1, run.Start);
            proven = Math.Min(proven, error + slope.Dot(scratch) + (length * radius) + ((drift + (Noise.Epsilon * length)) * (radius + scratch.Norm())));
        }

        // The paper's gap bound, in the form gap <= error + length sqrt(2 gap / modulus).
        if (run.Options.GrowthModulus is { } modulus && run.CenterValue <= run.StartValue)
        {
            var half = (length + drift) / Math.Sqrt(2 * modulus);
            proven = Math.Min(proven, Math.Pow(half + Math.Sqrt((half * half) + error), 2));
        }

        var estimated = DropWithinReach(run, slope, length / aggregate.Magnitude);
        if (run.IsOnGeneralSet && double.IsInfinity(proven) && step.Mass > 0 && error <= run.Resolution)
            estimated = Math.Min(estimated, DropAcrossSet(ref set, run, slope, aggregate.Magnitude, scratch));
        return new(proven + (4 * Noise.Epsilon * Math.Abs(proven)), error + estimated);
    }

    /// <summary>
    /// Stands in for the minimum over a set that only projects. A very long step against the slope comes back to about
    /// where that minimum is, and leaves almost no slope if the set is bounded that way.
    /// </summary>
    private static double DropAcrossSet<TSet>(ref TSet set, in Run run, Block slope, double magnitude, Block step)
        where TSet : struct, IFeasibleSet
    {
        var (size, steepness) = (run.Center.Norm() + run.Start.Norm(), slope.Norm());
        double drop = 0, mass = 0;
        foreach (var length in LongSteps)
        {
            mass = length * (size > 0 ? size : 1) / steepness;
            if (!double.IsFinite(mass))
                return double.PositiveInfinity;
            step.SetSum(run.Center, -mass, slope);
            set.Project(step.Span);
            step.Add(-1, run.Center);
            drop = Math.Max(drop, -slope.Dot(step) - (step.Dot(step) / mass));
        }

        step.Scale(1 / mass);
        return drop + DropWithinReach(run, step, step.Norm() / magnitude);
    }

    private static double DropOverSet<TSet>(ref TSet set, Block center, in Minorant aggregate, Block corner)
        where TSet : struct, IFeasibleSet
    {
        corner.CopyFrom(center);
        if (!set.TryMinimizeLinear(aggregate.Slope.Span, corner.Span))
            return double.PositiveInfinity;
        corner.Add(-1, center);
        var rounding = aggregate.Drift + (Math.Sqrt(corner.Length) * Noise.Epsilon * aggregate.Magnitude);
        var drop = (2 * rounding * corner.Norm()) - aggregate.Slope.Dot(corner);
        return double.IsNaN(drop) ? double.PositiveInfinity : drop;
    }

    /// <summary>Leaves slope + normal in the stride's scratch vector, and returns what that adds to the error.</summary>
    private static double AddNormal<TSet>(ref TSet set, Block center, Block slope, in Stride step, Block projected, ref double drift)
        where TSet : struct, IFeasibleSet
    {
        var normal = step.Scratch;
        normal.CopyFrom(slope);
        if (step.Metric.Length > 0)
            normal.SetProduct(slope, step.Metric);
        normal.SetSum(center, -step.Mass, normal);
        projected.CopyFrom(normal);
        set.Project(projected.Span);
        normal.Add(-1, projected);
        if (step.Metric.Length > 0)
            TensorPrimitives.Divide(normal.Span, step.Metric.Span, normal.Span);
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
    private static double DropWithinReach(in Run run, Block slope, double remainingShare)
    {
        Block sizes = run.SlopeSizes.Sizes, center = run.Center, start = run.Start, last = run.Cut.Slope;
        Lanes remaining = 0.0, typical = 0.0, travelled = 0.0, tiny = 1e-300;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
        {
            var size = sizes.Load(i);
            var unit = size.Above(tiny) / size.AtLeast(tiny);
            Lanes inUnits = slope.Load(i) * unit, lastInUnits = last.Load(i) * unit, way = (center.Load(i) - start.Load(i)) * size;
            remaining = remaining.Plus(inUnits, inUnits);
            typical = typical.Plus(lastInUnits, lastInUnits);
            travelled = travelled.Plus(way, way);
        }

        var length = Math.Sqrt(remaining.Sum());
        var magnitude = slope.Norm() / remainingShare * Math.Sqrt(typical.Sum()) / last.Norm();
        if (remainingShare <= Cancelled && !(length > Cancelled * magnitude))
            return 0;
        return Reach * length * Math.Max(Math.Sqrt(travelled.Sum()), run.ValueScale);
    }
}

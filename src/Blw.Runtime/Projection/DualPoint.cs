namespace Blw.CompilerServices;

/// <summary>What a sum w of weighted slopes leads to: the step d = P(c - metric w) - c, and the face that it ends on.</summary>
internal struct DualPoint
{
    private readonly SetKind kind;
    private Face face;

    public DualPoint(ref Arena arena, in ProblemShape shape)
    {
        kind = shape.Kind;
        face = new(ref arena, shape);
        Sum = arena.Take(shape.Dimension);
        Step = arena.Take(shape.Dimension);
    }

    /// <summary>The sum w of the slopes times their multipliers.</summary>
    public Block Sum { get; }

    /// <summary>The step d from the center.</summary>
    public Block Step { get; }

    /// <summary>The factor on each coordinate of the step, where the set allows one; empty for the Euclidean metric.</summary>
    public Block Metric { readonly get; set; }

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public readonly ref readonly Face Face => ref face;

    public readonly bool IsConstrained => face.Point.Length > 0;

    /// <summary>The one further direction that the face forbids, or an empty block.</summary>
    public readonly Block Normal => IsConstrained && face.IsKnown ? face.Normal : default;

    /// <summary>The squared length of a slope in the metric.</summary>
    public readonly double SquaredLength(Block slope) => Metric.Length > 0 ? slope.Dot(slope, Metric) : slope.Dot(slope);

    /// <summary>Sets the step for <see cref="Sum"/>, and returns w.d + |d|^2 / 2, the part of the dual that depends on it.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly double Evaluate<TSet>(ref TSet set, Block center)
        where TSet : struct, IFeasibleSet
    {
        Block sum = Sum, step = Step, metric = Metric, point = face.Point, projected = face.Projected;
        Lanes value = 0.0, half = 0.5, tiny = Kernels.Tiny;
        if (!IsConstrained)
        {
            for (var i = 0; i < sum.Length; i += Lanes.Count)
            {
                step.Store(i, -sum.Load(i));
                value = value.Plus(sum.Load(i), sum.Load(i));
            }

            return -value.Sum() / 2;
        }

        for (var i = 0; i < sum.Length; i += Lanes.Count)
        {
            var lanes = center.Load(i) - (metric.Length > 0 ? metric.Load(i) * sum.Load(i) : sum.Load(i));
            point.Store(i, lanes);
            projected.Store(i, lanes);
        }

        ScaledProjection.Project(ref set, kind, projected, metric, center);
        for (var i = 0; i < sum.Length; i += Lanes.Count)
        {
            var lanes = projected.Load(i) - center.Load(i);
            step.Store(i, lanes);
            value = value.Plus(lanes, sum.Load(i).Plus(half, metric.Length > 0 ? lanes / metric.Load(i).AtLeast(tiny) : lanes));
        }

        return value.Sum();
    }

    /// <summary>Gives <see cref="Sum"/> without the normal that the set cancels, which the face does not feel but rounding would.</summary>
    public readonly Block FreeSum(Block scratch)
    {
        if (!IsConstrained)
            return Sum;
        scratch.CopyFrom(Step);
        if (Metric.Length > 0)
            scratch.SetQuotient(scratch, Metric);
        scratch.Scale(-1);
        return scratch;
    }

    /// <summary>Finds the face that the step ends on, with the metric folded into its weights.</summary>
    public void FindFace<TSet>(ref TSet set)
        where TSet : struct, IFeasibleSet
    {
        face.Find(ref set);
        if (Metric.Length == 0)
            return;
        face.Weights.SetProduct(face.Weights, Metric);
        face.Normal.CopyFrom(face.Weights);
        face.Normal.Scale(1 / Math.Sqrt(face.Weights.Sum().AtLeast(Kernels.Tiny)));
    }
}

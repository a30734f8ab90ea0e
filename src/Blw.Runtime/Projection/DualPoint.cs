namespace Blw.CompilerServices;

/// <summary>
/// What a sum w of weighted slopes leads to: the step d = P(c - metric w) - c, and the face that it ends on. An L1
/// term is a soft threshold before the projection.
/// </summary>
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

    /// <summary>The weights of the L1 term, or an empty block.</summary>
    public Block Penalty { readonly get; set; }

    /// <summary>Whether the set's bounds stand among the cuts as rows, so that no projection is needed.</summary>
    public bool IgnoresSet { readonly get; set; }

    /// <summary>How much the L1 term rises over the step.</summary>
    public double PenaltyRise { readonly get; private set; }

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public readonly ref readonly Face Face => ref face;

    public readonly bool IsConstrained => face.Point.Length > 0 && !IgnoresSet;

    /// <summary>The one further direction that the face forbids, or an empty block.</summary>
    public readonly Block Normal => IsConstrained && face.IsKnown ? face.Normal : default;

    /// <summary>The squared length of a slope in the metric.</summary>
    public readonly double SquaredLength(Block slope) => Metric.Length > 0 ? slope.Dot(slope, Metric) : slope.Dot(slope);

    /// <summary>Sets the step for <see cref="Sum"/>, and returns the part of the dual that depends on it: w.d + |d|^2 / 2, and the L1 term's rise.</summary>
    [MethodImpl(Kernels.Hot)]
    public double Evaluate<TSet>(ref TSet set, Block center, double mass)
        where TSet : struct, IFeasibleSet
    {
        Block sum = Sum, step = Step, metric = Metric, penalty = Penalty, point = face.Point, projected = face.Projected;
        Lanes value = 0.0, rise = 0.0, half = 0.5, tiny = Kernels.Tiny;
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
            var factor = metric.Length > 0 ? metric.Load(i) : 1.0;
            var lanes = center.Load(i) - (factor * sum.Load(i));
            if (penalty.Length > 0)
                lanes -= lanes.Within(mass * factor * penalty.Load(i));
            point.Store(i, lanes);
            projected.Store(i, lanes);
        }

        ScaledProjection.Project(ref set, kind, projected, metric, center);
        for (var i = 0; i < sum.Length; i += Lanes.Count)
        {
            var lanes = projected.Load(i) - center.Load(i);
            step.Store(i, lanes);
            value = value.Plus(lanes, sum.Load(i).Plus(half, metric.Length > 0 ? lanes / metric.Load(i).AtLeast(tiny) : lanes));
            if (penalty.Length > 0)
                rise = rise.Plus(penalty.Load(i), projected.Load(i).Abs() - center.Load(i).Abs());
        }

        PenaltyRise = rise.Sum();
        return value.Sum() + (mass * PenaltyRise);
    }

    /// <summary>Writes the point that the step leads to, where the slopes are not steered.</summary>
    public readonly void Place(Block center, Block point)
    {
        if (IsConstrained)
            point.CopyFrom(face.Projected);
        else
            point.SetSum(center, 1, Step);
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

    /// <summary>
    /// Adds to an aggregate the cut of the L1 term that a step of the given mass against it rests on. Writes how much more
    /// slope it would take to move each variable that the term holds at 0.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void AddPenaltyCut<TSet>(ref TSet set, ref Minorant aggregate, Block center, double mass, Block margins)
        where TSet : struct, IFeasibleSet
    {
        Block slope = aggregate.Slope, metric = Metric, penalty = Penalty, nearestToZero = margins;
        nearestToZero.Clear();
        set.Project(nearestToZero.Span);
        Lanes error = 0.0, scale = 0.0;
        for (var i = 0; i < penalty.Length; i += Lanes.Count)
        {
            var entry = ((center.Load(i) / (mass * (metric.Length > 0 ? metric.Load(i) : 1.0)).AtLeast(Kernels.Tiny)) - slope.Load(i)).Within(penalty.Load(i));

            // Where the bounds leave out 0 the term is linear, whatever the threshold did before the clamp.
            var sign = nearestToZero.Load(i).Above(0.0) - (-nearestToZero.Load(i)).Above(0.0);
            entry = ((1.0 - sign.Abs()) * entry) + (sign * penalty.Load(i));
            slope.Store(i, slope.Load(i) + entry);
            margins.Store(i, (penalty.Load(i) - entry.Abs()).WhereEqual(center.Load(i), 0.0));
            error += (penalty.Load(i) * center.Load(i).Abs()) - (entry * center.Load(i));
            scale = scale.Plus(penalty.Load(i), center.Load(i).Abs());
        }

        aggregate.Header.Error += error.Sum() + (aggregate.Header.Allowed.Relative * scale.Sum());
        aggregate.Header.Scale += scale.Sum();
    }

    /// <summary>Finds the face that the step ends on, and gives its plain weights. On a box these are 1 for a free variable.</summary>
    public Block FindFreeVariables<TSet>(ref TSet set)
        where TSet : struct, IFeasibleSet
    {
        if (Penalty.Length > 0)
            face.FindThresholded(Penalty);
        else
            face.Find(ref set);
        return face.Weights;
    }

    /// <summary>Finds the face that the step ends on, with the metric folded into its weights.</summary>
    public void FindFace<TSet>(ref TSet set)
        where TSet : struct, IFeasibleSet
    {
        FindFreeVariables(ref set);
        if (Metric.Length == 0)
            return;
        face.Weights.SetProduct(face.Weights, Metric);
        if (face.Normal.Length == 0)
            return;
        face.Normal.CopyFrom(face.Weights);
        face.Normal.Scale(1 / Math.Sqrt(face.Weights.Sum().AtLeast(Kernels.Tiny)));
    }
}

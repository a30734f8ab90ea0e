namespace Blw.CompilerServices;

/// <summary>
/// The metric of the proximal steps, as much of it as the set's projection allows: units and secants without constraints,
/// units on a box or a simplex, and nothing on any other set. It keeps a bundle's view of its cuts in step with that metric.
/// </summary>
internal struct LearnedMetric
{
    /// <summary>On a box, the units are reviewed after this many steps.</summary>
    private const int ReviewInterval = 10;

    private readonly SetKind kind;
    private readonly Block squaredUnits;
    private DiagonalScale scale;
    private SecantMetric secants;
    private int steps;
    private int nextEquilibration;

    public LearnedMetric(ref Arena arena, in ProblemShape shape, int memory)
    {
        kind = shape.Kind;
        scale = new(ref arena, kind == SetKind.General ? 0 : shape.Dimension);
        squaredUnits = arena.Take(kind is SetKind.Separable or SetKind.Simplex ? shape.Dimension : 0);
        secants = kind == SetKind.Whole ? new(ref arena, shape.Dimension, memory) : default;
    }

    /// <summary>Forgets all that was learned from secants, and takes the units from the subgradients' sizes.</summary>
    public void Reset(Block sizes)
    {
        scale.Reset();
        secants.Reset();
        if (kind != SetKind.General)
            scale.TryEquilibrate(sizes);
        nextEquilibration = steps + 1;
    }

    /// <summary>Stretches the directions in which the subgradients have hardly varied, where a dense metric can.</summary>
    public void Whiten(in SlopeHistory history, in HiddenSlopes hidden)
    {
        if (kind != SetKind.Whole || !history.ShowsAllDirections)
            return;
        scale.Freeze();
        hidden.Whiten(history, secants.Overwrite());
    }

    /// <summary>Makes the bundle project in this metric.</summary>
    public readonly void Attach(ref CutStore cuts, ref DualSolver solver)
    {
        solver.Curvature.IsStale = true;
        cuts.IsSteered = kind == SetKind.Whole;
        for (var slot = 0; slot < cuts.Count && cuts.IsSteered; slot++)
            Steer(cuts, slot);
        if (squaredUnits.Length > 0)
        {
            squaredUnits.SetProduct(scale.Units, scale.Units);
            solver.Point.Metric = squaredUnits;
        }
    }

    /// <summary>Makes the bundle project in the Euclidean metric again.</summary>
    public static void Detach(ref CutStore cuts, ref DualSolver solver) =>
        (solver.Curvature.IsStale, cuts.IsSteered, solver.Point.Metric) = (true, false, default);

    /// <summary>The squared length of a slope in the present units.</summary>
    public readonly double SquaredLength(Block slope, Block scratch)
    {
        if (kind == SetKind.General)
            return slope.Dot(slope);
        scratch.SetProduct(slope, scale.Units);
        return scratch.Dot(scratch);
    }

    /// <summary>Writes the point that the dual solver's step leads to.</summary>
    public readonly void Place(in DualPoint dual, Block center, Block point)
    {
        if (dual.IsConstrained)
        {
            point.CopyFrom(dual.Face.Projected);
            return;
        }

        point.CopyFrom(dual.Step);
        if (kind == SetKind.Whole)
        {
            secants.FromSteered(point);
            point.SetProduct(point, scale.Units);
        }

        point.Add(1, center);
    }

    /// <summary>Learns from the cut at the end of a step.</summary>
    /// <returns>The factor on the mass that keeps the next step's predicted decrease as it would have been.</returns>
    public double Learn(ref CutModel model, in Answer answer, Block center, Block sizes)
    {
        ref var cuts = ref model.Cuts;
        ref var solver = ref model.Solver;
        var slot = model.Newest;
        if (kind == SetKind.General)
            return 1;
        if (scale.TrySizeNewcomers(sizes))
            squaredUnits.SetProduct(scale.Units, scale.Units);
        if (cuts.IsSteered)
            Steer(cuts, slot);

        // After a step back, the cut is not from the end of the step.
        if (answer.Share == 1 && solver.Mass > 0)
        {
            if (!cuts.IsSteered || secants.CanFill || scale.IsInDoubt)
                ObserveUnits(answer, center, cuts, solver);
            if (cuts.IsSteered)
                UpdateSecants(ref cuts, ref solver, slot);
        }

        return ReviewUnits(sizes, ref cuts, ref solver);
    }

    private readonly void Steer(in CutStore cuts, int slot)
    {
        cuts.Steered[slot].SetProduct(cuts.Slopes[slot], scale.Units);
        secants.ToSteered(cuts.Steered[slot]);
    }

    private void ObserveUnits(in Answer answer, Block center, in CutStore cuts, in DualSolver solver)
    {
        var (step, change) = solver.Scratch;
        step.SetSum(answer.Point, -1, center);
        solver.CombineSlopes(cuts.Slopes, change);
        change.Mix(-1 / solver.Mass, 1, answer.Cut.Slope);
        if (kind == SetKind.Simplex)
            RemoveCommonPart(change, solver.Point.Face.Weights);
        scale.Observe(step, change, solver.Gap);
    }

    /// <summary>A change that all free variables of a simplex share moves nothing.</summary>
    private static void RemoveCommonPart(Block change, Block weights)
    {
        var mean = change.Dot(weights) / weights.Sum().AtLeast(Kernels.Tiny);
        foreach (ref var entry in change.Span)
            entry -= mean;
    }

    private void UpdateSecants(ref CutStore cuts, ref DualSolver solver, int slot)
    {
        // The step is minus mass times the aggregate slope, so this is mass times the change from that slope.
        var (step, change) = (solver.Point.Step, solver.Scratch.First);
        change.SetSum(step, solver.Mass, cuts.Steered[slot]);
        if (!secants.TryUpdate(step, change))
            return;
        solver.Curvature.Shear(cuts.Steered, solver.Active, step, change);
        for (var other = 0; other < cuts.Count; other++)
            cuts.Steered[other].Shear(step, change);
    }

    private double ReviewUnits(Block sizes, ref CutStore cuts, ref DualSolver solver)
    {
        var equilibrates = ++steps >= nextEquilibration && !scale.FollowsSecants;
        var followsSecants = kind == SetKind.Whole ? secants.IsFull : steps % ReviewInterval == 0;
        if (equilibrates)
            nextEquilibration = 2 * steps;
        if (!equilibrates && !followsSecants)
            return 1;

        var (aggregate, scratch) = solver.Scratch;
        solver.CombineSlopes(cuts.Slopes, aggregate);
        var before = kind == SetKind.Whole ? solver.Point.Sum.Dot(solver.Point.Sum) : SquaredLength(aggregate, scratch);
        var isNew = equilibrates && scale.TryEquilibrate(sizes);
        var hasMoved = !isNew && followsSecants && scale.TryFollowSecants();
        if (!isNew && !hasMoved && !(kind == SetKind.Whole && followsSecants))
            return 1;

        secants.Reset();
        Attach(ref cuts, ref solver);
        var factor = before / SquaredLength(aggregate, scratch);
        return (isNew || kind == SetKind.Whole) && factor > 0 && double.IsFinite(factor) ? factor : 1;
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// The metric of the quick steps, as much of it as the set's projection allows: units and secants without constraints,
/// units on a box, and nothing on any other set. It keeps a bundle's view of its cuts in step with that metric.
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
        squaredUnits = arena.Take(kind == SetKind.Separable ? shape.Dimension : 0);
        secants = kind == SetKind.Whole ? new(ref arena, shape.Dimension, memory) : default;
    }

    /// <summary>Forgets all that was learned from secants, and takes the units from the subgradients' sizes.</summary>
    public void Reset(in Run run)
    {
        scale.Reset();
        secants.Reset();
        if (kind != SetKind.General)
            scale.TryEquilibrate(run.SlopeSizes.Sizes);
        nextEquilibration = steps + 1;
    }

    /// <summary>Makes the bundle project in this metric.</summary>
    public readonly void Attach(ref CutStore cuts, ref DualSolver solver)
    {
        solver.Active.IsStale = true;
        cuts.IsSteered = kind == SetKind.Whole;
        for (var slot = 0; slot < cuts.Count && cuts.IsSteered; slot++)
            Steer(cuts, slot);
        if (kind == SetKind.Separable)
        {
            squaredUnits.SetProduct(scale.Units, scale.Units);
            solver.Point.Metric = squaredUnits;
        }
    }

    /// <summary>Makes the bundle project in the Euclidean metric again.</summary>
    public static void Detach(ref CutStore cuts, ref DualSolver solver) =>
        (solver.Active.IsStale, cuts.IsSteered, solver.Point.Metric) = (true, false, default);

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
    public double Learn(in Run run, ref CutStore cuts, ref DualSolver solver, int slot, Block point)
    {
        if (kind == SetKind.General)
            return 1;
        if (scale.TrySizeNewcomers(run.SlopeSizes.Sizes))
            squaredUnits.SetProduct(scale.Units, scale.Units);
        if (cuts.IsSteered)
            Steer(cuts, slot);

        // After a step back, the cut is not from the end of the step.
        if (run.LastShare == 1 && solver.Mass > 0)
        {
            if (kind == SetKind.Separable || secants.CanFill || scale.IsInDoubt)
                ObserveUnits(run, cuts, solver, point);
            if (cuts.IsSteered)
                UpdateSecants(ref cuts, ref solver, slot);
        }

        return ReviewUnits(run, ref cuts, ref solver);
    }

    private readonly void Steer(in CutStore cuts, int slot)
    {
        cuts.Steered[slot].SetProduct(cuts.Slopes[slot], scale.Units);
        secants.ToSteered(cuts.Steered[slot]);
    }

    private void ObserveUnits(in Run run, in CutStore cuts, in DualSolver solver, Block point)
    {
        var (step, change) = solver.Scratch;
        step.SetSum(point, -1, run.Center);
        solver.CombineSlopes(cuts.Slopes, change);
        change.Mix(-1 / solver.Mass, 1, run.Cut.Slope);
        scale.Observe(step, change, solver.Gap);
    }

    private void UpdateSecants(ref CutStore cuts, ref DualSolver solver, int slot)
    {
        // The step is minus mass times the aggregate slope, so this is mass times the change from that slope.
        var (step, change) = (solver.Point.Step, solver.Scratch.First);
        change.SetSum(step, solver.Mass, cuts.Steered[slot]);
        if (!secants.TryUpdate(step, change))
            return;
        solver.Active.Shear(cuts.Steered, step, change);
        for (var other = 0; other < cuts.Count; other++)
            cuts.Steered[other].Shear(step, change);
    }

    private double ReviewUnits(in Run run, ref CutStore cuts, ref DualSolver solver)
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
        var isNew = equilibrates && scale.TryEquilibrate(run.SlopeSizes.Sizes);
        var hasMoved = !isNew && followsSecants && scale.TryFollowSecants();
        if (!isNew && !hasMoved && !(kind == SetKind.Whole && followsSecants))
            return 1;

        secants.Reset();
        Attach(ref cuts, ref solver);
        var factor = before / SquaredLength(aggregate, scratch);
        return (isNew || kind == SetKind.Whole) && factor > 0 && double.IsFinite(factor) ? factor : 1;
    }
}

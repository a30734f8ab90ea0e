namespace Blw.CompilerServices;

/// <summary>
/// The metric of the proximal steps, as much of it as the set allows: units and secants without a set or with its
/// bounds as rows, units alone on a box or a simplex, and nothing on any other. It keeps a pool's view of its cuts in step.
/// </summary>
internal struct LearnedMetric
{
    /// <summary>Without secants, the units are reviewed after this many steps.</summary>
    private const int ReviewInterval = 10;

    private readonly SetKind kind;

    /// <summary>Constraints add to the sizes of the slopes, so that only the first subgradient then tells the units.</summary>
    private readonly bool hasConstraints;
    private readonly Block squaredUnits;
    private DiagonalScale scale;
    private SecantMetric secants;
    private int steps;
    private int nextEquilibration;

    public LearnedMetric(ref Arena arena, in ProblemShape shape, int memory)
    {
        (kind, hasConstraints) = (shape.Kind, shape.Parts.HasConstraints);
        CanSteerOnSet = BundleSize.HasBoundsAsRows(memory, shape);
        scale = new(ref arena, kind == SetKind.General ? 0 : shape.Dimension);
        squaredUnits = arena.Take(kind is SetKind.Separable or SetKind.Simplex ? shape.Dimension : 0);
        secants = kind == SetKind.Whole || CanSteerOnSet ? new(ref arena, shape.Dimension, memory) : default;
    }

    /// <summary>Whether secants can be used once the set's bounds stand among the cuts.</summary>
    public bool CanSteerOnSet { get; }

    /// <summary>Whether the secants fill a dense matrix, and so are never forgotten.</summary>
    public readonly bool IsDense => (kind == SetKind.Whole || CanSteerOnSet) && !secants.CanFill;

    /// <summary>Forgets all that was learned from secants, and takes the units from the subgradients' sizes.</summary>
    public void Reset(Block sizes)
    {
        scale.Reset();
        secants.Reset();
        if (kind != SetKind.General && (!hasConstraints || steps == 0))
            scale.TryEquilibrate(sizes);
        nextEquilibration = steps + 1;
    }

    /// <summary>Prepares for another function, before <see cref="Reset"/>.</summary>
    public void Forget()
    {
        scale.Forget();
        steps = 0;
    }

    /// <summary>Keeps the units for a solve that begins near its end, where the sizes of the slopes say little of them.</summary>
    public void HoldUnits() => nextEquilibration = int.MaxValue;

    /// <summary>Stretches the directions in which the subgradients have hardly varied, where a dense metric can.</summary>
    public void Whiten(in SlopeHistory history, in HiddenSlopes hidden)
    {
        if (!(kind == SetKind.Whole || CanSteerOnSet) || !history.ShowsAllDirections)
            return;
        scale.Freeze();
        hidden.Whiten(history, secants.Overwrite());
    }

    /// <summary>Makes the pool project in this metric.</summary>
    public readonly void Attach(ref CutPool pool)
    {
        ref var point = ref pool.Solver.Point;
        (pool.Solver.Curvature.IsStale, pool.Cuts.IsSteered) = (true, !point.IsConstrained);
        pool.Cuts.IsFresh.Span[..pool.Cuts.Count].Fill(1);
        SteerFresh(pool.Cuts);
        squaredUnits.SetProduct(scale.Units, scale.Units);
        point.Metric = point.IsConstrained ? squaredUnits : default;
    }

    /// <summary>Brings the cuts that are new into the metric's coordinates.</summary>
    public readonly void SteerFresh(in CutStore cuts)
    {
        for (var slot = 0; slot < cuts.Count && cuts.IsSteered; slot++)
        {
            if (cuts.IsFresh[slot] == 0 || cuts[slot].Group.IsNone)
                continue;
            Steer(cuts.Slopes[slot], cuts.Steered[slot]);
            cuts.IsFresh[slot] = 0;
            if (!cuts[slot].Group.HasMass)
                cuts.Lengths[slot] = cuts.Steered[slot].Norm();
        }
    }

    /// <summary>The squared length of a slope in this metric.</summary>
    public readonly double SquaredLength(Block slope, Block scratch)
    {
        if (kind == SetKind.General)
            return slope.Dot(slope);
        Steer(slope, scratch);
        return scratch.Dot(scratch);
    }

    /// <summary>Writes the point that the dual solver's step leads to.</summary>
    public readonly void Place(in DualPoint dual, Block center, Block point)
    {
        if (dual.IsConstrained)
        {
            dual.Place(center, point);
            return;
        }

        point.CopyFrom(dual.Step);
        secants.FromSteered(point);
        point.SetProduct(point, scale.Units);
        point.Add(1, center);
    }

    /// <summary>Learns from the call at the end of a step.</summary>
    /// <returns>The factor on the mass that keeps the next step's predicted decrease as it would have been.</returns>
    public double Learn(ref CutModel model, in Secant secant, Block sizes)
    {
        if (kind == SetKind.General)
            return 1;
        ref var pool = ref model.Pool;
        var hasNewcomers = !hasConstraints && scale.TrySizeNewcomers(sizes);
        if (hasNewcomers)
            squaredUnits.SetProduct(scale.Units, scale.Units);

        // No earlier cut of the objective involves a newcomer, but a constraint may.
        var isSpoiled = hasNewcomers && (secant.Parts is not null || pool.Solver.Point.IgnoresSet);
        if (isSpoiled)
            Attach(ref pool);
        SteerFresh(pool.Cuts);

        if (secant.IsWhole && !isSpoiled && pool.Solver.Mass > 0)
        {
            if (!pool.Cuts.IsSteered || secants.CanFill || scale.IsInDoubt)
                ObserveUnits(pool, secant);
            if (pool.Cuts.IsSteered)
                UpdateSecants(ref pool, secant, model.Newest);
        }

        return ReviewUnits(ref pool, sizes);
    }

    public void Carry(Archive archive)
    {
        scale.Carry(archive);
        secants.Carry(archive);
        steps = archive.Carry("updates", steps);
        nextEquilibration = archive.Carry("nextEquilibration", nextEquilibration);
    }

    /// <summary>A change that all free variables of a simplex share moves nothing.</summary>
    private static void RemoveCommonPart(Block change, Block step)
    {
        double sum = 0, count = 0;
        for (var i = 0; i < step.Length; i++)
            (sum, count) = (sum + (change[i] * Math.Abs(step[i])), count + Math.Abs(step[i]));
        foreach (ref var entry in change.Span)
            entry -= sum / count.AtLeast(Kernels.Tiny);
    }

    private readonly void Steer(Block slope, Block steered)
    {
        steered.SetProduct(slope, scale.Units);
        secants.ToSteered(steered);
    }

    private void ObserveUnits(in CutPool pool, in Secant secant)
    {
        var (step, change) = pool.Solver.Scratch;
        step.SetSum(secant.Point, -1, secant.Center);
        secant.WriteChange(pool, change);
        if (kind == SetKind.Simplex)
            RemoveCommonPart(change, step);
        scale.Observe(step, change, pool.Solver.Gap);
    }

    private void UpdateSecants(ref CutPool pool, in Secant secant, int newest)
    {
        // The step is minus mass times the aggregate slope, so with one model and no constraint the change needs no sum.
        var (cuts, step, change) = (pool.Cuts, pool.Solver.Point.Step, pool.Solver.Scratch.First);
        if (secant.Parts is null && !pool.Solver.Point.IgnoresSet)
        {
            change.SetSum(step, pool.Solver.Mass, cuts.Steered[newest]);
        }
        else
        {
            secant.WriteChange(pool, change);
            if (kind == SetKind.Simplex)
                RemoveCommonPart(change, secant.Point);
            Steer(change, change);
            change.Scale(pool.Solver.Mass);
        }

        if (secant.Mass > 0)
            change.Scale(secant.Mass / pool.Solver.Mass);
        if (!secants.TryUpdate(step, change))
            return;
        pool.Solver.Curvature.Shear(cuts.Steered, pool.Solver.Active, step, change);
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (cuts[slot].Group.IsNone)
                continue;
            cuts.Steered[slot].Shear(step, change);
            if (!cuts[slot].Group.HasMass)
                cuts.Lengths[slot] = cuts.Steered[slot].Norm();
        }
    }

    private double ReviewUnits(ref CutPool pool, Block sizes)
    {
        var isSteered = pool.Cuts.IsSteered;
        var equilibrates = ++steps >= nextEquilibration && !scale.FollowsSecants && (!hasConstraints || scale.IsRefuted);
        var followsSecants = isSteered ? secants.IsFull : steps % ReviewInterval == 0;
        if (equilibrates)
            nextEquilibration = 2 * steps;
        if (!equilibrates && !followsSecants)
            return 1;

        var (aggregate, scratch) = pool.Solver.Scratch;
        pool.Solver.CombineSlopes(pool.Cuts.Slopes, aggregate);
        var before = isSteered ? pool.Solver.Point.Sum.Dot(pool.Solver.Point.Sum) : SquaredLength(aggregate, scratch);
        var isNew = equilibrates && scale.TryEquilibrate(sizes);
        var hasMoved = !isNew && followsSecants && scale.TryFollowSecants();
        if (!isNew && !hasMoved && !(isSteered && followsSecants))
            return 1;

        secants.Reset();
        Attach(ref pool);
        var factor = before / SquaredLength(aggregate, scratch);
        return (isNew || isSteered) && factor > 0 && double.IsFinite(factor) ? factor : 1;
    }
}

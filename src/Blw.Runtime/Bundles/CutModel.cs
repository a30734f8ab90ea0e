namespace Blw.CompilerServices;

/// <summary>
/// The cuts of a solver that keeps more than one, and the steps that they allow. The published methods keep the
/// aggregate and the latest cuts of one trial. Adaptive keeps cuts across trials, and drops the longest unused.
/// </summary>
internal struct CutModel
{
    /// <summary>The published methods project exactly; this is as near as rounding reliably allows.</summary>
    private const double ExactAccuracy = 1e-9;

    /// <summary>A trial needs only part of the gap, so a cut that misses the level by this share costs it little.</summary>
    private const double TrialAccuracy = 1e-3;

    /// <summary>A miss of this share of the noise floor is too small to be worth a Newton step.</summary>
    private const double FloorShare = 1.0 / 32;

    /// <summary>A ray that proves no conflict may end on a farther face, so the solve is taken up again this often.</summary>
    private const int MostRays = 4;

    private const int AggregateSlot = 0;

    public CutPool Pool;

    private readonly bool isAdaptive;

    /// <summary>Where each cut of a convex constraint was taken.</summary>
    private readonly Matrix points;
    private BoundRows bounds;
    private Minorant aggregate;
    private int added;

    /// <summary>Whether a published method's latest multipliers have yet to be folded into the aggregate's slot.</summary>
    private bool isUnfolded;

    /// <param name="arena">The arena.</param>
    /// <param name="shape">The problem.</param>
    /// <param name="memory">The cuts to keep beside the aggregate, or 0 to choose from the dimension.</param>
    public CutModel(ref Arena arena, in ProblemShape shape, int memory)
    {
        isAdaptive = shape.IsAdaptive;
        Memory = memory > 0 ? memory : BundleSize.For(shape.Dimension, shape.PrimalLength);
        var hasBounds = BundleSize.HasBoundsAsRows(Memory, shape);
        var capacity = Memory + 1 + BundleSize.Beyond(Memory, shape, hasBounds);
        Pool = new(ref arena, shape, Math.Max(1, shape.Parts.Terms), capacity, canSteer: hasBounds || (isAdaptive && shape.Kind == SetKind.Whole), reserved: isAdaptive ? 0 : Memory + 1);
        points = arena.TakeMatrix(shape.Parts.Convex > 0 ? capacity : 0, shape.Dimension);
        bounds = new(ref arena, hasBounds ? shape.Dimension : 0);
        aggregate = new(ref arena, shape.Dimension, shape.PrimalLength);
    }

    /// <summary>The cuts kept beside the aggregate.</summary>
    public int Memory { get; }

    /// <summary>The slot of the objective's cut that was added last.</summary>
    public int Newest { readonly get; private set; }

    /// <summary>Drops the cuts that a solve does not keep. The set and the constraints may have changed, so their cuts are made anew.</summary>
    public void Renew(in Ledger ledger)
    {
        if (ledger.Shape.Parts.HasPenalty)
            Pool.Solver.Point.Penalty = ledger.Parts!.PenaltyWeights;

        Fold();
        if (ledger.Inherited.Kept < Kept.Cuts)
        {
            Pool.Clear();
            Pool.DropMetric();
            if (!isAdaptive)
                aggregate.CopyFrom(ledger.CenterCut);
        }

        if (ledger.Inherited.Kept == Kept.Cuts || ledger.Inherited.HasNewRows)
            Pool.Solver.Clear();
        if (Pool.Solver.Point.IgnoresSet)
            DropBoundsAsRows();
        KeptCuts.Retake(ref Pool, points, ledger);
    }

    /// <summary>Carries the cuts, and returns false if those loaded leave a term without any.</summary>
    /// <param name="archive">The archive.</param>
    /// <param name="first">The slot of a cut that is to load into the first one.</param>
    public bool Carry(Archive archive, int first)
    {
        Fold();
        if (!isAdaptive)
            aggregate.Carry(archive["aggregate"]);
        if (!archive.IsLoading)
        {
            // A published method's cuts go round a ring, so after the aggregate they are saved from the oldest on.
            var (cuts, isRing, memory, next) = (Pool.Cuts, !isAdaptive, Memory, added % Memory);
            KeptCuts.Save(archive["cuts"], Pool, points, slot => slot == first ? int.MaxValue : isRing ? (memory + next - slot) % memory : cuts.LastActive[slot]);
            return true;
        }

        var isWhole = KeptCuts.TryLoad(archive["cuts"], ref Pool, points, isAdaptive ? Pool.Cuts.Capacity : Memory + 1);
        added = Math.Max(0, Pool.Cuts.Count - 1);
        return isWhole;
    }

    /// <summary>Begins a trial of a published method, with nothing but its first minorant and the rows.</summary>
    public void Restart(in Minorant centerCut, bool keepsAggregate, in Ledger ledger)
    {
        Fold();
        Pool.Solver.Clear();
        for (var slot = 0; slot < Pool.Cuts.Count; slot++)
        {
            if (Pool.Cuts[slot].Group.IsRow)
                MeasureRow(slot, ledger);
            else
                Pool.Remove(slot);
        }

        (added, Newest) = (0, AggregateSlot);
        Pool.Put(AggregateSlot, keepsAggregate ? aggregate : centerCut);
    }

    /// <summary>Adds the cuts of the latest call.</summary>
    public void Add(in Ledger ledger)
    {
        var noise = ledger.Verdict.Noise;
        Fold();
        if (!isAdaptive && Pool.Cuts.Count > 0)
            Pool.Put(Newest = 1 + (added++ % Memory), ledger.Latest.Cut);
        if (isAdaptive && ledger.Shape.Parts.Terms == 0)
            Pool.Put(Newest = FindRoom(noise) is >= 0 and var slot ? slot : Newest, ledger.Latest.Cut);
        if (ledger.Parts is not { } parts)
            return;
        for (var term = 0; term < parts.Terms.Count; term++)
            AddPiece(parts.Terms.CutOf(term), noise);
        foreach (var constraint in parts.Convex.Nearest(ledger.Shape.Dimension))
        {
            if (AddPiece(parts.Convex.Pieces.CutOf(constraint), noise) is >= 0 and var place)
                points[place].CopyFrom(ledger.Latest.Point);
        }
    }

    /// <summary>Holds the cuts relative to the center that has just moved by <paramref name="step"/>.</summary>
    public readonly void Follow(ref Ledger ledger, Block step)
    {
        ref readonly var cuts = ref Pool.Cuts;
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (cuts[slot].Group.IsRow)
                MeasureRow(slot, ledger);
            else if (!cuts[slot].Group.IsNone)
                CutCheck.Follow(ref ledger, ref cuts[slot], cuts.Slopes[slot], step);
        }
    }

    /// <summary>Lets the set's bounds stand among the cuts, in place of the projection.</summary>
    public void TakeBoundsAsRows<TSet>(ref TSet set, in Ledger ledger)
        where TSet : struct, IFeasibleSet
    {
        bounds.Read(ref set, ledger.Shape.Kind, ledger.Center.Point);
        (Pool.Solver.Point.IgnoresSet, Pool.Solver.Curvature.IsStale) = (true, true);
    }

    /// <summary>Leaves the set to the projection again.</summary>
    public void DropBoundsAsRows()
    {
        (Pool.Solver.Point.IgnoresSet, Pool.Solver.Curvature.IsStale) = (false, true);
        for (var slot = 0; slot < Pool.Cuts.Count; slot++)
        {
            if (Pool.Cuts[slot].Group is { IsRow: true, Index: < 0 })
                Pool.Remove(slot);
        }
    }

    /// <summary>Writes the projection of the center onto the level set, and returns false if the multipliers certify the trial first.</summary>
    public bool Project<TSet>(ref TSet set, ref Ledger ledger, double gap, double certifying, Block projection)
        where TSet : struct, IFeasibleSet
    {
        var passes = 0;
        do
        {
            Solve(ref set, ref ledger, new(gap, Mass: 0, certifying, isAdaptive ? TrialAccuracy : ExactAccuracy));
            Pool.Solver.Point.Place(ledger.Center.Point, projection);
        }
        while (Pool.Solver.Value < certifying && TryLoadRows(ledger, projection, ref passes));

        if (Pool.Solver.Value < certifying)
            Settle(ref set, ledger, projection);
        if (!isAdaptive)
        {
            Combine(ledger.Verdict.Noise, fallback: AggregateSlot);
            isUnfolded = ledger.Shape.Parts.Rows > 0;
            if (!isUnfolded)
                Pool.Put(AggregateSlot, aggregate);
        }

        return Pool.Solver.Value < certifying;
    }

    /// <summary>Solves for the cuts and the rows that are there, and ends the solve if the constraints' cuts conflict.</summary>
    public void Solve<TSet>(ref TSet set, ref Ledger ledger, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref Pool.Solver;
        if (solver.Active.Count == 0 || solver.HasRay)
            PickKeys();
        if (ledger.Shape.Parts.HasPenalty)
            solver.Point.Penalty = ledger.Parts!.PenaltyWeights;
        var penalty = ledger.Center.Value - ledger.Center.Worth.Whole;
        var (rays, convex) = (0, ledger.Shape.Parts.Convex > 0 ? ledger.Parts!.Convex : null);
        do
        {
            convex?.Tighten(Pool.Cuts);
            Pool.Solve(ref set, ledger.Center.Point, request with { Slack = FloorShare * ledger.Floor, Penalty = penalty }, ledger.Budget);
            if (convex?.Loosen(Pool.Cuts, hasFailed: solver.HasRay) == false)
            {
                PickKeys();
                Solve(ref set, ref ledger, request);
                return;
            }

            if (!ledger.IsInterrupted() && ledger.Feasible.Worth.IsInfeasible && Conflict.IsProven(ref set, ledger.Parts!.Kind, Pool, ledger.Center.Point, ledger.Shape.Parts.Rows > 0 ? ledger.Parts.Polyhedron : null, ledger.Budget))
                ledger.End(new(Reason.Infeasible, Detail: ledger.Parts.NameConflict(Pool)));
        }
        while (solver.HasRay && ledger.IsRunning && ++rays < MostRays);

        Pool.MarkActive();
    }

    /// <summary>Brings in rows that the end of a step violates, and returns whether it has to be solved again.</summary>
    public bool TryLoadRows(in Ledger ledger, Block point, ref int passes) =>
        ledger.IsRunning && !Pool.Solver.HasRay && passes++ < ledger.Shape.Parts.Rows + (2 * point.Length) + 1
        && ((Pool.Solver.Point.IgnoresSet && bounds.TryLoad(ref Pool, ledger.Center.Point, point))
            | (ledger.Shape.Parts.Rows > 0 && RowCuts.TryLoad(ref Pool, ledger.Parts!.Rows, ledger.Center.Point, point)));

    /// <summary>Removes what rounding has left of a step's violation of the set and the rows.</summary>
    public readonly void Settle<TSet>(ref TSet set, in Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        var ignoresSet = Pool.Solver.Point.IgnoresSet;
        if (ignoresSet || ledger.Shape.Parts.Rows > 0)
        {
            if (ignoresSet)
                bounds.Snap(Pool, point);
            ledger.Project(ref set, point);
        }
    }

    /// <summary>Draws bounds from the aggregate of the latest projection, which may end the solve.</summary>
    public void Assess<TSet>(ref TSet set, ref Ledger ledger)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref Pool.Solver;
        if (Pool.Cuts.Count == 0)
            aggregate.CopyFrom(ledger.CenterCut);
        else if (isAdaptive && !Combine(ledger.Verdict.Noise, fallback: Newest) && (ledger.Shape.Parts.Terms > 0 || ledger.Shape.Parts.HasConstraints || !(solver.Mass > 0)) && ledger.Parts is not null)
            return;
        AddPenaltyCut(ref set, ledger, solver.Mass);
        if (ledger.Shape.Parts.Convex > 0)
            Merit.Follow(ref ledger, Pool, double.PositiveInfinity, mayEase: false);

        var stride = new Stride(solver.Point.IgnoresSet ? 0 : solver.Mass, solver.Point.Metric, solver.Scratch.First, solver.Scratch.Second);
        if (Assessment.Make(ref set, ref ledger, aggregate, stride with { Normals = ActiveConstraints.Show(Pool, ledger.History, ledger.Assessor.Hidden.Normals) }).SaysMost && ledger.Parts is { } parts)
            ActiveConstraints.Price(Pool, parts, ledger.Sign);
    }

    /// <summary>Draws bounds from one cut, as from a step of the given mass against it, and returns how far f may still fall.</summary>
    public double AssessCut<TSet>(ref TSet set, ref Ledger ledger, int slot, double mass)
        where TSet : struct, IFeasibleSet
    {
        ref readonly var solver = ref Pool.Solver;
        aggregate.CopyFrom(Pool.Cuts.View(slot));
        AddPenaltyCut(ref set, ledger, mass);
        return Assessment.Make(ref set, ref ledger, aggregate, new(mass, solver.Point.Metric, solver.Scratch.First, solver.Scratch.Second)).Drop;
    }

    /// <summary>Drops all cuts but two. None may have a multiplier.</summary>
    public void KeepOnly(int first, int second)
    {
        for (var slot = 0; slot < Pool.Cuts.Count; slot++)
        {
            if (slot != first && slot != second)
                Pool.Remove(slot);
        }

        Pool.Cuts.Trim();
    }

    private void AddPenaltyCut<TSet>(ref TSet set, in Ledger ledger, double mass)
        where TSet : struct, IFeasibleSet
    {
        if (!ledger.Shape.Parts.HasPenalty)
            return;
        Pool.Solver.Point.AddPenaltyCut(ref set, ref aggregate, ledger.Center.Point, mass, Pool.Solver.Scratch.First);
        ledger.Assessor.Hidden.Margins.CopyFrom(Pool.Solver.Scratch.First);
    }

    /// <summary>The rows stay out of the kept aggregate, so that their multipliers are whole shadow prices.</summary>
    private void Fold()
    {
        if (!isUnfolded)
            return;
        isUnfolded = false;
        for (var place = Pool.Solver.Active.Count - 1; place >= Pool.Solver.Active.Terms; place--)
        {
            if (!Pool.Solver.Active.HasMass(place))
                Pool.Solver.Drop(place, Pool.Cuts);
        }

        Combine(aggregate.Header.Allowed, fallback: AggregateSlot);
        Pool.Put(AggregateSlot, aggregate);
    }

    /// <summary>Gives each term its latest cut as its key.</summary>
    private void PickKeys()
    {
        Pool.Solver.Clear();
        for (var term = 0; term < Pool.Solver.Active.Terms; term++)
        {
            var (group, key) = (new CutGroup(GroupKind.Term, term), Pool.Cuts[Newest].Group == new CutGroup(GroupKind.Term, term) ? Newest : -1);
            for (var slot = 0; slot < Pool.Cuts.Count; slot++)
                key = Pool.Cuts[slot].Group == group && (key < 0 || Pool.Cuts.LastActive[slot] > Pool.Cuts.LastActive[key]) ? slot : key;
            Pool.Solver.Active.Add(key, group, 0);
        }
    }

    /// <summary>Returns false if there were no multipliers, so that one cut has to stand in.</summary>
    private bool Combine(Noise noise, int fallback)
    {
        var (active, mass) = (Pool.Solver.Active, Pool.Solver.Mass);
        if (!(active.Count > 0 && mass > 0 && double.IsFinite(mass)))
        {
            aggregate.CopyFrom(Pool.Cuts.View(fallback));
            return false;
        }

        active.Rescale(mass, 1);
        Pool.Cuts.Combine(active.Slots, active.Multipliers, mass, noise, ref aggregate);
        return true;
    }

    private int FindRoom(Noise noise) => Pool.FindRoom() is >= 0 and var slot ? slot : Pool.MergeLightest(noise);

    /// <summary>A piecewise linear function gives the same cut again and again, which is kept only once. Returns its slot, or -1.</summary>
    private int AddPiece(in Minorant cut, Noise noise)
    {
        ref var cuts = ref Pool.Cuts;
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (cuts[slot].Magnitude == cut.Header.Magnitude && cuts[slot].Group == cut.Header.Group && cuts[slot].Drift == 0 && cuts.Slopes[slot].Span.SequenceEqual(cut.Slope.Span))
            {
                cuts.LastActive[slot] = Pool.Age + 1;
                if (cut.Error < cuts[slot].ErrorUnder(noise))
                    cuts.Put(slot, cut);
                return slot;
            }
        }

        var free = FindRoom(noise);
        if (free >= 0)
            Pool.Put(free, cut);
        return free;
    }

    private readonly void MeasureRow(int slot, in Ledger ledger)
    {
        var index = Pool.Cuts[slot].Group.Index;
        RowCuts.Measure(Pool.Cuts, slot, index < 0 ? bounds.Limit(index) : ledger.Parts!.Rows.Limit(index), ledger.Center.Point);
    }
}

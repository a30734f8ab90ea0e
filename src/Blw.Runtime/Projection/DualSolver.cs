namespace Blw.CompilerServices;

/// <summary>
/// Projects the center onto a level set, or takes a proximal step, by maximizing the dual over multipliers l >= 0 that
/// add up to the same mass t in every term: phi(l) = |d|^2 / 2 + sum l (slope.d - error) + t gap, where
/// d = P(c - sum l slope) - c. It is an active-set Newton method. Residuals always come from the slopes themselves, so
/// the factor only has to point the way, and any multipliers that it stops at give a valid aggregate.
/// </summary>
internal struct DualSolver
{
    /// <summary>After this many Newton steps on one face, what is left of the residuals is rounding.</summary>
    private const int MostRefinements = 3;

    /// <summary>A solve ends after this many steps for each cut, and ten cuts' worth more. Only cycling takes that long.</summary>
    private const int StepsPerCut = 10;

    /// <summary>Updates let rounding build up in the factor. Rebuilding it after this many solves, and one for each row, costs no more than they do.</summary>
    private const int RebuildInterval = 20;

    /// <summary>Where the set does not describe its faces, a gain of this share of the dual is taken for a change of face.</summary>
    private const double FaceGain = 1e-9;

    /// <summary>A direction with almost no curvature is followed for this many Newton steps at once, at most.</summary>
    private const double LongestStep = 1e6;

    /// <summary>A constraint that the active ones span, and that misses by under this many allowances, misses by their rounding.</summary>
    private const double SpannedMiss = 1e3;

    /// <summary>The same for a convex constraint's cut, whose miss is paid for in the value, and so hides an optimum of 0.</summary>
    private const double SpannedCutMiss = 2;

    /// <summary>An active constraint is refined to this share of its allowance, which is about the rounding of its own numbers.</summary>
    private const double ActiveRowMiss = 0.004;

    /// <summary>A free mass stays above this share of where it began, so that there is always an aggregate.</summary>
    private const double LeastMassShare = 1e-9;

    public ActiveSet Active;
    public Curvature Curvature;
    public DualPoint Point;

    private readonly NewtonSystem system;
    private readonly Block levels;
    private readonly Block direction;
    private readonly Block move;
    private readonly Block origin;
    private Pricing pricing;
    private int sinceRebuilding;
    private MassState state;
    private double leastMass;
    private double stepValue;

    /// <summary>How far the aggregate lies above the level at the step, where the mass is free.</summary>
    private double levelExcess;

    public DualSolver(ref Arena arena, in ProblemShape shape, int terms, int cuts)
    {
        // At most n differences are independent, and a dependent one is active only for a moment.
        var members = (int)Math.Min(cuts - terms, shape.Dimension + 3L);
        Active = new(ref arena, terms, members, cuts);
        Curvature = new(ref arena, shape.Dimension, shape.Kind != SetKind.Whole, members);
        Point = new(ref arena, shape);
        system = new(ref arena, members);
        levels = arena.Take(terms);
        direction = arena.Take(terms + members);
        move = arena.Take(shape.Dimension);
        origin = arena.Take(shape.Dimension);
        pricing = new(ref arena, terms, cuts);
    }

    private enum MassState
    {
        Fixed,
        Free,

        /// <summary>At its least, since the step lies below the level without it.</summary>
        Spent,

        /// <summary>Free again after that. The constraints then carry the step, and do not grow with it.</summary>
        Released,
    }

    /// <summary>The sum of each term's multipliers.</summary>
    public double Mass { readonly get; private set; }

    /// <summary>The depth of the level that the step reaches.</summary>
    public double Gap { readonly get; private set; }

    /// <summary>The dual value phi.</summary>
    public double Value { readonly get; private set; }

    /// <summary>The most by which the active cuts of the terms miss the level, as a share of the gap.</summary>
    public double Miss { readonly get; private set; }

    /// <summary>Whether the latest solve found a direction in which the dual rises without end, as conflicting constraints give.</summary>
    public bool HasRay { readonly get; private set; }

    /// <summary>Whether the latest solve ended because no cut was left to bring in, and the active constraints were met.</summary>
    public bool HasConverged { readonly get; private set; }

    /// <summary>Vectors that are free between solves.</summary>
    public readonly (Block First, Block Second) Scratch => (move, origin);

    /// <summary>Writes the sum of the active rows times their multipliers.</summary>
    public readonly void CombineSlopes(in Matrix rows, Block sum) => rows.CombineRows(Active.Slots, Active.Multipliers, sum);

    /// <summary>Follows a rise of the penalty at the center, which a step of given mass sheds too.</summary>
    public void Deepen(double rise) => Gap += rise;

    /// <summary>Takes a newly written slot as inactive.</summary>
    public readonly void Forget(int slot)
    {
        Active.Forget(slot);
        pricing.Forget(slot);
    }

    /// <summary>Drops all multipliers. The caller then gives each term a key.</summary>
    public void Clear()
    {
        Active.Clear();
        Curvature.IsStale = true;
    }

    /// <summary>Drops the cut at a place in the active set. A key needs a member to take its place.</summary>
    public void Drop(int place, in CutStore cuts)
    {
        var member = place < Active.Terms ? Active.HeaviestOf(place) : place - Active.Terms;
        if (place < Active.Terms)
        {
            Curvature.Promote(member, Active, cuts);
            Active.SwapWithKey(member);
        }
        else
        {
            Curvature.Remove(member);
        }

        Active.RemoveMember(member);
    }

    /// <summary>Starts from the last multipliers, scaled to suit the request.</summary>
    public void Begin<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        Curvature.IsStale |= ++sinceRebuilding > RebuildInterval + Active.Members;
        Curvature.Undamp();
        pricing.Reset();
        var isWarm = state != MassState.Spent && Active.Members > 0 && Mass > 0 && double.IsFinite(Mass);
        (HasRay, HasConverged, state) = (false, false, request.FixesMass || Active.Terms == 0 ? MassState.Fixed : MassState.Free);
        Rescale(ref set, center, cuts, request, state == MassState.Fixed ? request.Mass : isWarm ? Mass : MassOfKeys(cuts, request), withRows: isWarm);

        // Multipliers from a deeper level can be far too large, and coming down by subtraction would lose their digits.
        var least = state == MassState.Free && isWarm && !(Value >= 0) ? MassOfKeys(cuts, request) : Mass;
        for (var tries = 0; !(Value >= 0) && Mass > least; tries++)
            Rescale(ref set, center, cuts, request, Math.Max(least, Mass * Math.ScaleB(1, -1 - (2 * tries))), withRows: true);
        leastMass = LeastMassShare * Mass;
    }

    /// <summary>Takes the step from the slopes again, after passes that left some of their columns out.</summary>
    public void Recombine<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet => Rescale(ref set, center, cuts, request, Mass, withRows: true);

    /// <summary>Raises the dual until the request is met.</summary>
    public void Ascend<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        var (refinements, setbacks, previous, drifted) = (0, 0, double.NegativeInfinity, double.NegativeInfinity);
        for (var left = StepsPerCut * (cuts.Count + 10L); left > 0 && setbacks <= MostRefinements && !HasRay && budget.Interruption == Reason.None; left--)
        {
            if (Value >= request.Certifying)
                return;
            if (FollowFace(ref set, cuts, hasGained: Value > previous + (FaceGain * Math.Abs(Value))))
                refinements = 0;
            previous = Value;

            var allowance = new Allowance((((request.Accuracy * Gap).AtLeast(0) + request.Slack) / Math.Max(1, Active.Terms)) + Kernels.Tiny, Point.Step.Norm());
            var (ofTerms, ofRows) = FindResiduals(cuts, request, allowance);
            var ofLevel = levelExcess / Math.Max(1, Active.Terms) / allowance.OfTerm;
            var isJoining = (ofTerms <= 1 && ofRows <= ActiveRowMiss && (state < MassState.Free || state == MassState.Spent || Math.Abs(ofLevel) <= 1)) || refinements >= MostRefinements;
            if (isJoining && ofRows > SpannedMiss && setbacks < MostRefinements)
            {
                // Newton's method should have met the active constraints by now, so its factor has drifted.
                (refinements, Curvature.IsStale) = (0, true);
                setbacks += Value > drifted ? 0 : 1;
                drifted = Value + (FaceGain * Math.Abs(Value));
                continue;
            }

            if (isJoining && state == MassState.Spent && ofLevel > 1)
            {
                state = MassState.Released;
                system.Residuals.Head(Active.Members).Clear();
            }
            else if (isJoining && !TryJoin(ref set, cuts, allowance, Math.Max(1, 2 * Math.Max(ofTerms, ofRows))))
            {
                HasConverged = ofRows <= SpannedMiss;
                return;
            }

            refinements = isJoining ? 1 : refinements + 1;
            var before = (Active.Count, state);
            if (!TryAscend(ref set, center, cuts, request))
            {
                setbacks++;
                Curvature.Damp();
            }
            else if ((Active.Count, state) != before)
            {
                refinements = 0;
            }
        }
    }

    private readonly double MassOfKeys(in CutStore cuts, in DualRequest request)
    {
        direction.Span[..Active.Terms].Fill(1);
        cuts.Rows.CombineRows(Active.Slots[..Active.Terms], direction, move);
        var excess = request.Gap - request.Penalty;
        foreach (var key in Active.Slots[..Active.Terms])
            excess -= cuts[key].Error;
        return (excess.AtLeast(request.Accuracy * request.Gap) / Point.SquaredLength(move).AtLeast(Kernels.Tiny)).AtMost(request.Certifying / request.Gap);
    }

    private void Rescale<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request, double mass, bool withRows)
        where TSet : struct, IFeasibleSet
    {
        Active.Rescale(mass, withRows ? mass / Mass : Active.Terms == 0 ? 1 : 0);
        Mass = mass;
        CombineSlopes(cuts.Rows, Point.Sum);
        stepValue = Point.Evaluate(ref set, center, mass);
        Total(cuts, request);
    }

    private void Total(in CutStore cuts, in DualRequest request)
    {
        double error = 0;
        var slots = Active.Slots;
        var headers = cuts.Headers;
        var multipliers = Active.Multipliers;
        for (var j = 0; j < slots.Length; j++)
            error += multipliers[j] * headers[slots[j]].Error;

        Gap = request.FixesMass ? ((error - Point.Sum.Dot(Point.Step)) / Mass) + request.Penalty - Point.PenaltyRise : request.Gap;
        Value = stepValue - error + (Mass * (request.Gap - request.Penalty));
    }

    /// <summary>Returns whether the face has changed.</summary>
    private bool FollowFace<TSet>(ref TSet set, in CutStore cuts, bool hasGained)
        where TSet : struct, IFeasibleSet
    {
        var hasChanged = false;
        if (Point.IsConstrained)
        {
            Point.FindFace(ref set);
            if (Point.Face.IsKnown)
                hasChanged = Curvature.MoveTo(Point.Face.Weights, cuts.Rows, Active);
            else
                (hasChanged, Curvature.IsStale) = (hasGained, true);
        }

        if (Curvature.IsStale)
        {
            Curvature.Rebuild(ref set, Point, cuts, Active);
            sinceRebuilding = 0;
        }

        return hasChanged;
    }

    /// <summary>Finds the residuals and the keys' levels, and returns the largest misses, as multiples of their allowances.</summary>
    private (double OfTerms, double OfRows) FindResiduals(in CutStore cuts, in DualRequest request, in Allowance allowance)
    {
        var slots = Active.Slots;
        var products = Active.Dot(cuts.PassRows, cuts.ForPass(Point.Step), system.Residuals);
        var height = Gap - request.Penalty + Point.PenaltyRise;
        for (var term = 0; term < Active.Terms; term++)
            height += levels[term] = products[term] - cuts[slots[term]].Error;

        double ofTerms = 0, ofRows = 0, mass = Mass;
        Block residuals = system.Residuals, multipliers = Active.Multipliers.From(Active.Terms);
        ReadOnlySpan<int> keys = Active.Keys, members = slots[Active.Terms..];
        var headers = cuts.Headers;
        for (var j = 0; j < keys.Length; j++)
        {
            var (slot, key) = (members[j], keys[j]);
            var residual = residuals[j] -= headers[slot].Error - (key == ActiveSet.NoKey ? 0 : headers[slots[key]].Error);
            if (key == ActiveSet.NoKey)
                ofRows = ofRows.AtLeast(Math.Abs(residual) / allowance.Of(cuts, slot));
            else
                (ofTerms, height) = (ofTerms.AtLeast(Math.Abs(residual)), height + (multipliers[j] / mass * residual));
        }

        levelExcess = state == MassState.Fixed ? 0 : height;
        Miss = Math.Max(ofTerms, levelExcess) / Gap;
        return (ofTerms / allowance.OfTerm, ofRows);
    }

    /// <summary>Activates a cut that misses by more than <paramref name="least"/> times its allowance, if there is one.</summary>
    private bool TryJoin<TSet>(ref TSet set, in CutStore cuts, in Allowance allowance, double least)
        where TSet : struct, IFeasibleSet
    {
        while (Active.Members < Active.Capacity && pricing.MostViolated(cuts, Active, cuts.ForPass(Point.Step), levels, allowance, least) is ( >= 0 and var slot, var excess))
        {
            var group = cuts[slot].Group;
            Active.Add(slot, group, 0);
            if (Curvature.Append(ref set, Point, cuts, Active) && !group.HasMass && Math.Abs(excess) <= (group.IsRow ? SpannedMiss : SpannedCutMiss) * allowance.Of(cuts, slot))
            {
                Drop(Active.Count - 1, cuts);
                pricing.PassOver(slot);
                continue;
            }

            // With the others counted as met, the new multiplier is sure to grow, so it cannot be dropped at once.
            system.Residuals.Head(Active.Members).Clear();
            (system.Residuals[Active.Members - 1], levelExcess) = (excess, 0);
            return true;
        }

        return false;
    }

    /// <summary>Moves along the Newton direction, and drops a cut whose multiplier reaches 0. Returns false if nothing was gained.</summary>
    private bool TryAscend<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        var (sum, growthSlope) = Growing(cuts);
        var growth = system.Solve(cuts.Rows, Active, Curvature.Factor, Point.Normal, sum, sum.Length > 0 ? Curvature.OnFace(ref set, Point, sum) : sum, growthSlope);
        var slope = system.Changes.Head(Active.Members).Dot(system.Residuals) + (growth * growthSlope);
        if (!(slope > 0 && double.IsFinite(slope)))
            return false;

        Active.Spread(system.Changes, 0, 0, direction);
        cuts.CombineRows(Active.Slots, direction, move);
        if (growth != 0)
        {
            move.Add(growth, state == MassState.Released ? sum : Point.Sum);
            Active.Spread(system.Changes, growth, state == MassState.Released ? 0 : growth, direction);
        }

        var (longest, blocking) = FindLongest(cuts, request.Certifying / slope, growth);
        origin.CopyFrom(Point.Sum);
        var massChange = growth * Mass;
        var (before, linear) = (stepValue, slope - move.Dot(Point.Step) - (massChange * Point.PenaltyRise));
        var search = new LineSearch(slope, longest);
        do
        {
            Point.Sum.SetSum(origin, search.Step, move);
            stepValue = Point.Evaluate(ref set, center, Mass + (search.Step * massChange));
        }
        while (!search.Accepts(stepValue - before + (search.Step * linear), linear + move.Dot(Point.Step) + (massChange * Point.PenaltyRise)));

        var (multipliers, changes, step) = (Active.Multipliers.Head(Active.Count), direction, search.Step);
        for (var j = 0; j < multipliers.Length; j++)
        {
            if ((multipliers[j] += step * changes[j]) < 0 && cuts[Active.Slots[j]].Group.Kind != GroupKind.Equation)
                multipliers[j] = 0;
        }

        Mass += search.Step * massChange;
        if (search.Step == longest && blocking == Active.Count)
        {
            // Coming down that far by subtraction leaves the terms' multipliers few digits.
            state = MassState.Spent;
            Active.Rescale(Mass = leastMass, 1);
        }
        else if (search.Step == longest && blocking >= 0)
        {
            Drop(blocking, cuts);
        }

        HasRay = search.Step == LongestStep && sum.Length == 0;
        Total(cuts, request);
        return true;
    }

    /// <summary>The sum of slopes that grows with the mass, if it is free, and the dual's slope in that growth.</summary>
    private readonly (Block Sum, double Slope) Growing(in CutStore cuts)
    {
        if (state == MassState.Fixed)
            return default;
        var slope = Mass * levelExcess;
        if (state == MassState.Released)
        {
            system.Changes.Clear();
            Active.Spread(system.Changes, 1, 0, direction);
            cuts.Rows.CombineRows(Active.Slots, direction, origin);
            return (origin, slope);
        }

        for (var j = 0; j < Active.Members; j++)
            slope += Active.KeyOf(j) == ActiveSet.NoKey ? Active.Multipliers[Active.Terms + j] * system.Residuals[j] : 0;
        return state == MassState.Free ? (Point.FreeSum(origin), slope) : default;
    }

    /// <summary>The longest step along the direction, and the place of the multiplier that limits it; the count stands for the mass.</summary>
    private readonly (double Longest, int Blocking) FindLongest(in CutStore cuts, double toCertificate, double growth)
    {
        // There is no need to go far beyond a certificate, and larger multipliers would only cost digits.
        var (longest, blocking) = ((4 * toCertificate).AtMost(LongestStep), -1);
        if (Mass * (1 + (longest * growth)) < leastMass)
            (longest, blocking) = ((((leastMass / Mass) - 1) / growth).AtLeast(0), Active.Count);
        var (multipliers, changes) = (Active.Multipliers.Head(Active.Count), direction);
        for (var j = 0; j < multipliers.Length; j++)
        {
            if (multipliers[j] + (longest * changes[j]) < 0 && cuts[Active.Slots[j]].Group.Kind != GroupKind.Equation && (j >= Active.Terms || Active.HeaviestOf(j) >= 0))
                (longest, blocking) = (-multipliers[j] / changes[j], j);
        }

        return (longest, blocking);
    }
}

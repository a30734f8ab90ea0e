namespace Blw.CompilerServices;

/// <summary>Projects onto the points of the set that meet the rows, with a pool of its own that holds nothing but rows.</summary>
internal sealed class Polyhedron(RowTable rows)
{
    /// <summary>A projection is exact to a share of its own length, so one from far out is repeated from where it ends.</summary>
    private const int MostRounds = 4;

    /// <summary>Rows that depend on one another can be met only to this share of their numbers.</summary>
    private const double LooseShare = 1e-9;

    /// <summary>Rows that are almost parallel meet far out, where that share is a real excess. Beyond this distance, only the smaller share passes.</summary>
    private const double LooseExcess = 1e-6, FarShare = 10 * Allowance.RowShare;

    /// <summary>Two long steps, in sizes of the center. If both come back to about one place, the rows bound the set that way.</summary>
    private const double Far = 1e6, Farther = 1e9;

    /// <summary>A solve that neither converges nor proves a conflict is taken up again this often.</summary>
    private const int MostRays = 8;

    /// <summary>The room for rows beyond the variables' number, in which new ones wait their turn.</summary>
    private const int Spare = 40;

    private readonly PinnedMemory memory = new();
    private CutPool pool;
    private BoundRows bounds;
    private ImpliedBounds implied;
    private Block units;
    private Block squaredUnits;
    private Block from;
    private Block to;
    private SetKind kind;
    private bool hasBoundsAsRows;
    private bool isScaled;

    /// <summary>The cuts and the multipliers of the latest projection.</summary>
    public ref readonly CutPool Pool => ref pool;

    /// <summary>Whether the latest projection proved that no point meets the rows.</summary>
    public bool IsEmpty { get; private set; }

    /// <summary>The slots that rows can fill at once.</summary>
    public static int SlotsFor(int rows, int dimension) => (int)Math.Min(2L * rows, dimension + (dimension / 4L) + Spare);

    /// <summary>Makes room for the rows as they are now.</summary>
    public void Prepare(int dimension, SetKind kind)
    {
        var (shape, counter) = (new ProblemShape("", dimension, 0, this.kind = kind, IsAdaptive: true, Maximize: false), default(Arena));
        hasBoundsAsRows = shape.AllowsBoundsAsRows;
        LayOut(ref counter, shape);
        var arena = memory.Reserve(counter.Size);
        LayOut(ref arena, shape);
        (IsEmpty, isScaled) = (false, false);
    }

    /// <summary>Moves a point to the nearest one that is feasible, and returns false, with the point on the set alone, if none was found.</summary>
    public bool TryProject<TSet>(ref TSet set, Span<double> point, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        point.CopyTo(from.Span);
        set.Project(point);
        point.CopyTo(to.Span);

        // A projection that ends at the origin has no size of its own to be exact beside.
        var size = LooseShare * from.Norm();
        for (var round = 0; round < MostRounds && !rows.ViolatedBy(to, round == 0 ? Allowance.RowShare : 2 * Allowance.RowShare, size).IsEmpty; round++)
        {
            if (round > 0)
                from.CopyFrom(to);
            Begin(ref set);
            if (!Solve(ref set, budget))
                return false;
            if (double.IsFinite(to.Dot(to)) && rows.ViolatedBy(to, round == 0 ? Far * LooseShare : LooseShare, Far * from.Norm()).IsEmpty)
                continue;

            // Variables in very different units make rows look parallel. Any feasible point is then better than none.
            if (!isScaled && TryScale())
                (round, isScaled) = (0, true);
            if (round == 0 || !double.IsFinite(to.Dot(to)))
                point.CopyTo(to.Span);
        }

        if (!rows.ViolatedBy(to, LooseShare, size).IsEmpty || !rows.ViolatedBy(to, FarShare, size, LooseExcess).IsEmpty)
            return false;
        to.Span.CopyTo(point);
        return true;
    }

    /// <summary>How far a linear function can fall from a feasible center; infinite if the rows and the set do not bound it.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="slope">The function's slope.</param>
    /// <param name="drift">A limit on the length of the slope's rounding error.</param>
    /// <param name="center">The center.</param>
    /// <param name="size">The size of the points that matter.</param>
    /// <param name="budget">The limits on the time.</param>
    public double Drop<TSet>(ref TSet set, Block slope, double drift, Block center, double size, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        if (kind > SetKind.Separable)
            return DropByLongSteps(ref set, slope, drift, center, size, budget);

        var byBox = implied.Drop(ref set, rows, slope, drift, center);
        if (double.IsFinite(byBox) && !hasBoundsAsRows)
            return byBox;

        // Long steps are exact only to a share of the slope's length, so they get the blocked entries only if the rest is unbounded.
        var bySteps = implied.BlockedDrop + DropByLongSteps(ref set, implied.Unblocked, drift, center, size, budget);
        return double.MinNumber(byBox, double.IsFinite(bySteps) ? bySteps : DropByLongSteps(ref set, slope, drift, center, size, budget));
    }

    private double DropByLongSteps<TSet>(ref TSet set, Block slope, double drift, Block center, double size, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        var (length, reach, mass) = (slope.Norm(), double.PositiveInfinity, 0.0);
        to.CopyFrom(center);
        Begin(ref set);
        foreach (var distance in (ReadOnlySpan<double>)[Far * size, Farther * size])
        {
            from.CopyFrom(slope);
            if (isScaled)
                from.SetProduct(from, squaredUnits);
            mass = distance / from.Norm();
            from.SetSum(center, -mass, from);
            for (var slot = 0; slot < pool.Cuts.Count; slot++)
                RowCuts.Measure(pool.Cuts, slot, LimitOf(slot), from);
            pool.Solver.Active.Rescale(0, Farther / Far);
            to.CopyFrom(from);
            set.Project(to.Span);
            Solve(ref set, budget, mayConflict: false);
            var next = Math.Sqrt(to.SquaredDistance(center));
            if (!(next <= (2 * reach) + size && next <= distance / 2))
                return double.PositiveInfinity;
            reach = next;
        }

        // Any multipliers give Lagrange's bound, so what the solver left undone is paid for by the rows' slack.
        double slack = 0;
        for (var place = 0; place < pool.Solver.Active.Count; place++)
        {
            var slot = pool.Solver.Active.Slots[place];
            slack += Math.Abs(pool.Solver.Active.Multipliers[place] * (LimitOf(slot) - pool.Cuts.Slopes[slot].Dot(to)));
        }

        to.Add(-1, center);
        return (slack / mass) + (((length * Far / Farther) + (2 * drift)) * (reach + size)) - slope.Dot(to);
    }

    private double LimitOf(int slot) => pool.Cuts[slot].Group.Index is >= 0 and var side ? rows.Limit(side) : bounds.Limit(pool.Cuts[slot].Group.Index);

    /// <summary>Empties the pool. The set's bounds come in as rows where there is room, since faces make degenerate rows slow.</summary>
    private void Begin<TSet>(ref TSet set)
        where TSet : struct, IFeasibleSet
    {
        pool.Clear();
        if (pool.Solver.Point.IgnoresSet = hasBoundsAsRows)
            bounds.Read(ref set, kind, to);
        pool.Cuts.IsSteered = isScaled && !pool.Solver.Point.IsConstrained;
        pool.Solver.Point.Metric = isScaled && pool.Solver.Point.IsConstrained ? squaredUnits : default;
    }

    /// <summary>Gives each variable the unit that makes its largest entries in the rows alike, if the set allows a metric.</summary>
    private bool TryScale()
    {
        if (kind == SetKind.General)
            return false;
        rows.WriteUnits(units, squaredUnits);
        squaredUnits.SetProduct(units, units);
        return true;
    }

    /// <summary>Projects <see cref="from"/> to <see cref="to"/>, which starts as its projection onto the set. Returns false at a conflict.</summary>
    private bool Solve<TSet>(ref TSet set, in Budget budget, bool mayConflict = true)
        where TSet : struct, IFeasibleSet
    {
        ref var solver = ref pool.Solver;
        RowCuts.TryLoad(ref pool, rows, from, to);
        for (var (passes, rays) = (rows.Count + (2 * from.Length), 0); passes > 0 && rays < MostRays && budget.Interruption == Reason.None; passes--)
        {
            for (var slot = 0; slot < pool.Cuts.Count && pool.Cuts.IsSteered; slot++)
            {
                if (pool.Cuts.IsFresh[slot] == 0)
                    continue;
                pool.Cuts.Steered[slot].SetProduct(pool.Cuts.Slopes[slot], units);
                (pool.Cuts.Lengths[slot], pool.Cuts.IsFresh[slot]) = (pool.Cuts.Steered[slot].Norm(), 0);
            }

            pool.Solve(ref set, from, new(Gap: 0, Mass: 0, Certifying: double.PositiveInfinity, Accuracy: 0), budget);
            pool.MarkActive();
            if (pool.Cuts.IsSteered)
                solver.Point.Step.SetProduct(solver.Point.Step, units);
            solver.Point.Place(from, to);
            if (mayConflict && (solver.HasRay || !solver.HasConverged) && (IsEmpty = Conflict.IsProven(ref set, kind, pool, from, rows: null, budget)))
                return false;
            if (!((hasBoundsAsRows && bounds.TryLoad(ref pool, from, to)) | RowCuts.TryLoad(ref pool, rows, from, to)) && (solver.HasConverged || ++rays == MostRays))
                break;
        }

        if (hasBoundsAsRows && mayConflict)
        {
            bounds.Snap(pool, to);
            set.Project(to.Span);
        }

        return true;
    }

    private void LayOut(ref Arena arena, in ProblemShape shape)
    {
        var dimension = shape.Dimension;
        pool = new(ref arena, shape, terms: 0, SlotsFor(rows.Count + (hasBoundsAsRows ? dimension : 0), dimension), canSteer: hasBoundsAsRows || kind == SetKind.Whole);
        bounds = new(ref arena, hasBoundsAsRows ? dimension : 0);
        implied = new(ref arena, kind <= SetKind.Separable ? dimension : 0);
        (from, to, units, squaredUnits) = (arena.Take(dimension), arena.Take(dimension), arena.Take(dimension), arena.Take(dimension));
    }
}

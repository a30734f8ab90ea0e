namespace Blw.CompilerServices;

/// <summary>
/// The convex constraints g(x) &lt;= 0. Their cuts bind each step as rows do, but a step's end may still violate them.
/// Points are then compared by an exact penalty, whose weights follow the multipliers.
/// </summary>
internal sealed class ConvexConstraints
{
    /// <summary>A penalty is exact above the multiplier. This factor makes violating cost as much as it gains.</summary>
    private const double Margin = 2;

    /// <summary>A constraint without a multiplier is still worth this share of the objective's slope, so that no step runs up its wall.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Weights fall to follow the multipliers only in this many first steps. After that they rise, so the penalty settles.</summary>
    private const int FirstEasings = 100;

    /// <summary>A weight far too high lets the steps only creep along the constraint. So each time that the steps have grown by half, this many may ease again.</summary>
    private const int LaterEasings = 20;

    /// <summary>An excess of this share of a constraint's numbers is a step's rounding. If it is above the tolerance, later steps aim inside.</summary>
    private const double Rounding = 10 * Allowance.RowShare;

    private readonly List<Entry> entries = [];
    private double[] weights = [];
    private double[] wanted = [];
    private double[] slopeAtCenter = [];
    private double[] insets = [];
    private double[] distances = [];
    private int[] order = [];
    private int easings;
    private int steps;
    private long nextRenewal;
    private bool hasInside;

    public Pieces Pieces { get; } = new();

    public int Count => entries.Count;

    /// <summary>The constraint that is being evaluated, or whose answer was not finite; otherwise -1.</summary>
    public int Failing { get; set; } = -1;

    /// <summary>The constraints that give a cut in one call. No more than about one for each variable can matter at once.</summary>
    public static int CutsPerCall(int count, int dimension) => (int)Math.Min(count, dimension + 16L);

    public void Clear() => entries.Clear();

    public void Add(in ConstraintName name, Condition condition) => entries.Add(new(name, condition));

    public ConstraintName NameOf(int constraint) => entries[constraint].Name;

    public void Prepare(int dimension)
    {
        Pieces.Resize(Count, dimension, 0);
        if (weights.Length != Count)
            (weights, wanted, slopeAtCenter, insets, distances, order) = (new double[Count], new double[Count], new double[Count], new double[Count], new double[Count], new int[Count]);
        Failing = -1;
    }

    public void ForgetPenalty()
    {
        Array.Clear(weights);
        Array.Clear(insets);
        ReopenPenalty();
    }

    /// <summary>Lets the weights fall again, for constraints that may have moved.</summary>
    public void ReopenPenalty() => (easings, steps, nextRenewal, hasInside) = (FirstEasings, 0, FirstEasings, true);

    /// <summary>Evaluates one constraint in the form g(x) &lt;= 0.</summary>
    public double Evaluate(int constraint, Block point, Block slope)
    {
        var (name, condition) = entries[constraint];
        slope.Clear();
        var value = condition.Difference(Math.Max(0, name.Index), point.ReadOnlySpan, slope.Span);
        if (condition.Relation == Relation.AtMost)
            return value;
        slope.Scale(-1);
        return -value;
    }

    /// <summary>Evaluates them all, and returns the largest excess; NaN at the first whose answer is not finite.</summary>
    public (double Violation, bool IsInfeasible) EvaluateAll(Block point, double tolerance)
    {
        var (violation, isInfeasible) = (0.0, false);
        for (Failing = 0; Failing < Count; Failing++)
        {
            var slope = Pieces.Slopes[Failing];
            var value = Pieces.Latest[Failing] = Evaluate(Failing, point, slope);
            if (!double.IsFinite(value + slope.Dot(slope)))
                return (double.NaN, true);
            violation = Math.Max(violation, value);
            isInfeasible |= value > tolerance;
            if (hasInside && (value > tolerance || insets[Failing] > 0) && Rounding * slope.AbsoluteDot(point) is var rounding)
                insets[Failing] = Math.Min(rounding, insets[Failing] + (value > tolerance && value <= rounding ? 2 * value : 0));
        }

        Failing = -1;
        return (violation, isInfeasible);
    }

    public double Penalty(Block values)
    {
        double sum = 0;
        for (var i = 0; i < values.Length; i++)
            sum += values[i] > 0 ? weights[i] * values[i] : 0;
        return sum;
    }

    public void AddPrice(int constraint, double multiplier) =>
        entries[constraint].Name.AddPrice(entries[constraint].Condition.Relation == Relation.AtMost ? -multiplier : multiplier);

    /// <summary>The constraints whose latest cuts are worth keeping: those that the point is farthest beyond, or nearest to.</summary>
    public ReadOnlySpan<int> Nearest(int dimension)
    {
        for (var i = 0; i < Count; i++)
            (order[i], distances[i]) = (i, -Pieces.Latest[i] / Pieces.CutOf(i).Header.Magnitude.AtLeast(Kernels.Tiny));
        if (CutsPerCall(Count, dimension) < Count)
            distances.AsSpan().Sort(order.AsSpan());
        return order.AsSpan(0, CutsPerCall(Count, dimension));
    }

    /// <summary>Moves the center to the point of the latest values.</summary>
    public void MoveCenter()
    {
        Pieces.MoveCenter();
        for (var i = 0; i < Count; i++)
            slopeAtCenter[i] = Pieces.Slopes[i].Norm();
    }

    /// <summary>Moves the cuts inward for a step, so that its rounding leaves no excess above the tolerance.</summary>
    public void Tighten(in CutStore cuts) => Shift(cuts, -1);

    /// <summary>Moves them back, since only the true cuts prove anything. Returns false if the step failed for want of room inside, which is then not tried again.</summary>
    public bool Loosen(in CutStore cuts, bool hasFailed)
    {
        Shift(cuts, 1);
        if (!hasFailed || !insets.AsSpan().ContainsAnyExcept(0))
            return true;
        Array.Clear(insets);
        return hasInside = false;
    }

    /// <summary>Lets the weights follow the multipliers of a step.</summary>
    /// <param name="pool">The cuts with their multipliers.</param>
    /// <param name="objectiveSlope">The length of the objective's slope.</param>
    /// <param name="stepLength">The length of the step.</param>
    /// <param name="mayEase">Whether weights may fall too.</param>
    public void Follow(in CutPool pool, double objectiveSlope, double stepLength, bool mayEase)
    {
        Array.Clear(wanted);
        var slots = pool.Solver.Active.Slots;
        for (var place = 0; place < slots.Length; place++)
        {
            if (pool.Cuts[slots[place]].Group is { Kind: GroupKind.Constraint } group)
                wanted[group.Index] += Margin * pool.Solver.Active.Multipliers[place] / pool.Solver.Mass;
        }

        if (mayEase && ++steps == nextRenewal)
            (easings, nextRenewal) = (LaterEasings, nextRenewal + (nextRenewal / 2));
        mayEase = mayEase && easings-- > 0;
        for (var i = 0; i < Count; i++)
        {
            var least = LeastShare * objectiveSlope / Math.Max(slopeAtCenter[i], Math.Abs(Pieces.AtCenter[i]) / stepLength);
            var weight = Math.Max(wanted[i], double.IsFinite(least) ? least : 0);
            if (double.IsFinite(weight))
                weights[i] = Math.Max(weight, mayEase ? Math.Sqrt(weight) * Math.Sqrt(weights[i]) : weights[i]);
        }
    }

    /// <summary>Raises the weight of each constraint that is exceeded by more than a tolerance, until that costs at least an amount.</summary>
    public void Insist(Block values, double tolerance, double cost)
    {
        for (var i = 0; i < Count; i++)
        {
            if (values[i] > tolerance)
                (weights[i], easings) = (Math.Max(weights[i], Math.Min(cost / values[i], double.MaxValue)), 0);
        }
    }

    public void Carry(Archive archive)
    {
        Pieces.Carry(archive);
        archive.Carry("weights", weights);
        archive.Carry("insets", insets);
        archive.Carry("slopeAtCenter", slopeAtCenter);
        easings = archive.Carry("easings", easings);
        steps = archive.Carry("steps", steps);
        nextRenewal = archive.Carry("nextRenewal", nextRenewal);
        hasInside = archive.Carry("hasInside", hasInside);
    }

    private void Shift(in CutStore cuts, int sign)
    {
        for (var slot = 0; slot < cuts.Count; slot++)
        {
            if (cuts[slot].Group is { Kind: GroupKind.Constraint, Index: var i })
                cuts[slot].Error += sign * insets[i];
        }
    }

    private readonly record struct Entry(ConstraintName Name, Condition Condition);
}

using System.Diagnostics.CodeAnalysis;

namespace Blw.CompilerServices;

/// <summary>
/// Projects the center onto a level set by maximizing the dual over multipliers l >= 0:
/// phi(l) = |d|^2 / 2 + sum l (slope.d - error + gap), where d = P(c - sum l slope) - c.
/// It is an active-set Newton method. Residuals always come from the slopes themselves, so the factor only has to
/// point the way, and any multipliers that it stops at give a valid aggregate.
/// </summary>
internal struct DualSolver
{
    /// <summary>After this many Newton steps on one face, what is left of the residuals is rounding.</summary>
    private const int MostRefinements = 3;

    private readonly Block residuals;
    private readonly Block direction;
    private readonly Block ones;
    private readonly Block outward;
    private readonly Block move;
    private readonly Block origin;
    private ActiveSet active;
    private DualPoint point;
    private Pricing pricing;
    private int sinceRefactoring;
    private double stepValue;

    public DualSolver(ref Arena arena, in ProblemShape shape, int cuts)
    {
        active = new(ref arena, shape, cuts);
        point = new(ref arena, shape);
        residuals = arena.Take(active.Multipliers.Length);
        direction = arena.Take(residuals.Length);
        ones = arena.Take(residuals.Length);
        outward = arena.Take(residuals.Length);
        move = arena.Take(shape.Dimension);
        origin = arena.Take(shape.Dimension);
        pricing = new(ref arena);
    }

    [UnscopedRef]
    public ref ActiveSet Active => ref active;

    [UnscopedRef]
    public ref DualPoint Point => ref point;

    /// <summary>The sum of the multipliers.</summary>
    public double Mass { readonly get; private set; }

    /// <summary>The depth of the level that the step reaches.</summary>
    public double Gap { readonly get; private set; }

    /// <summary>The dual value phi.</summary>
    public double Value { readonly get; private set; }

    /// <summary>The most by which an active cut misses the level, as a share of the gap.</summary>
    public double Miss { readonly get; private set; }

    /// <summary>Vectors that are free between solves.</summary>
    public readonly (Block First, Block Second) Scratch => (move, origin);

    /// <summary>Writes the sum of the active rows times their multipliers.</summary>
    public readonly void CombineSlopes(in Matrix rows, Block sum) => rows.CombineRows(active.Slots, active.Multipliers, sum);

    public void Solve<TSet>(ref TSet set, ref Run run, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        var rows = cuts.Rows;
        WarmStart(ref set, run.Center, cuts, request);
        var (refinements, setbacks, previous) = (0, 0, double.NegativeInfinity);
        pricing.Reset();
        for (var left = 100 + (10L * cuts.Count); left > 0 && setbacks <= MostRefinements && !run.IsInterrupted(); left--)
        {
            if (Value >= request.Certifying)
                return;
            if (FollowFace(ref set, rows, hasGained: Value > previous + (1e-9 * Math.Abs(Value))))
                refinements = 0;
            previous = Value;

            var worst = FindResiduals(cuts);
            Miss = worst / Gap;
            var allowed = (request.Accuracy * Gap) + (run.Floor / 32);
            var isJoining = worst <= allowed || refinements >= MostRefinements;
            if (isJoining && !TryJoin(ref set, cuts, Math.Max(allowed, 2 * worst)))
                return;

            refinements = isJoining ? 1 : refinements + 1;
            FindDirection(rows, request.Mass > 0);
            var before = active.Count;
            if (!TryAscend(ref set, run.Center, cuts, request))
            {
                setbacks++;
                active.Damp();
            }
            else if (active.Count < before)
            {
                refinements = 0;
            }
        }
    }

    /// <summary>Starts from the last multipliers, scaled to suit the request.</summary>
    private void WarmStart<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        // Updates let rounding build up in the factor. Rebuilding it this rarely costs no more than they do.
        if (++sinceRefactoring > 20 + active.Count)
            active.IsStale = true;
        active.Undamp();
        active.CheckShift(cuts.Rows);
        var multipliers = active.Factor.Trim(active.Multipliers);
        double mass = 0;
        foreach (var multiplier in multipliers.Span)
            mass += multiplier;
        if (request.Mass > 0 && mass > 0)
            multipliers.Scale(request.Mass / mass);
        else if (request.Mass > 0)
            multipliers.Span.Fill(request.Mass / multipliers.Length);

        CombineSlopes(cuts.Rows, point.Sum);
        stepValue = point.Evaluate(ref set, center);
        Total(cuts, request);

        // Multipliers from a deeper level can be far too large, and coming down by subtraction would lose their digits.
        for (var tries = 0; request.Mass == 0 && Value < 0 && tries < 10; tries++)
        {
            var factor = Math.ScaleB(1, -1 - (2 * tries));
            multipliers.Scale(factor);
            point.Sum.Scale(factor);
            stepValue = point.Evaluate(ref set, center);
            Total(cuts, request);
        }
    }

    private void Total(in CutStore cuts, in DualRequest request)
    {
        double mass = 0, error = 0;
        var slots = active.Slots;
        for (var j = 0; j < slots.Length; j++)
        {
            mass += active.Multipliers[j];
            error += active.Multipliers[j] * cuts[slots[j]].Error;
        }

        Mass = mass;
        Gap = request.Mass > 0 ? (error - point.Sum.Dot(point.Step)) / mass : request.Gap;
        Value = stepValue + (mass * Gap) - error;
    }

    /// <summary>Returns whether the face has changed. Where the set does not say, a gain in the dual is taken to mean so.</summary>
    private bool FollowFace<TSet>(ref TSet set, in Matrix rows, bool hasGained)
        where TSet : struct, IFeasibleSet
    {
        var hasChanged = false;
        if (point.IsConstrained)
        {
            point.FindFace(ref set);
            if (point.Face.IsKnown)
                hasChanged = active.MoveTo(point.Face.Weights, rows);
            else
                (hasChanged, active.IsStale) = (hasGained, true);
        }

        if (active.IsStale)
        {
            active.Refactor(ref set, point.Face, rows);
            sinceRefactoring = 0;
        }

        return hasChanged;
    }

    /// <summary>Finds how far each active cut lies above the level at the step, and returns the largest miss.</summary>
    private readonly double FindResiduals(in CutStore cuts)
    {
        var slots = active.Slots;
        cuts.Rows.DotRows(slots, point.Step, residuals);
        double worst = 0;
        for (var j = 0; j < slots.Length; j++)
            worst = worst.AtLeast(Math.Abs(residuals[j] += Gap - cuts[slots[j]].Error));
        return worst;
    }

    /// <summary>Activates a cut that lies more than <paramref name="least"/> above the level, if there is one.</summary>
    private bool TryJoin<TSet>(ref TSet set, in CutStore cuts, double least)
        where TSet : struct, IFeasibleSet
    {
        var (slot, violation) = pricing.MostViolated(cuts, active, point.Step, Gap, least);
        if (slot < 0 || active.IsFull)
            return false;

        // With the others counted as met, the new multiplier is sure to grow, so it cannot be dropped at once.
        residuals.Head(active.Count).Clear();
        residuals[active.Count] = violation;
        active.Append(ref set, point.Face, cuts.Rows, slot, 0);
        return true;
    }

    /// <summary>Solves the Newton system, taking the face's normal and the factor's shift out as terms of rank one.</summary>
    private readonly void FindDirection(in Matrix rows, bool keepsMass)
    {
        ref readonly var factor = ref active.Factor;
        var hasNormal = point.Face.IsKnown && point.Face.Normal.Length > 0;
        ones.Head(active.Count).Span.Fill(1);
        if (hasNormal)
            rows.DotRows(active.Slots, point.Face.Normal, outward);
        Block newton = direction.Head(active.Count), shifted = factor.Trim(ones), normal = factor.Trim(outward);
        newton.CopyFrom(factor.Trim(residuals));
        factor.SolveLower(newton, shifted, normal);

        double alongResiduals = shifted.Dot(newton), alongOnes = shifted.Dot(shifted);
        if (hasNormal)
        {
            var remaining = (1 - normal.Dot(normal)).AtLeast(1e-12);
            var (ofResiduals, ofOnes) = (normal.Dot(newton), normal.Dot(shifted));
            alongResiduals += ofOnes * ofResiduals / remaining;
            alongOnes += ofOnes * ofOnes / remaining;
            newton.Add(ofResiduals / remaining, normal);
            shifted.Add(ofOnes / remaining, normal);
        }

        // A vanishing denominator means that the slopes cancel: the dual is unbounded, and the level set is empty.
        newton.Add(keepsMass ? -alongResiduals / alongOnes : active.Shift * alongResiduals / (1 - (active.Shift * alongOnes)).AtLeast(1e-15), shifted);
        factor.SolveUpper(newton);
        if (keepsMass)
        {
            double drift = 0;
            foreach (var entry in newton.Span)
                drift += entry;
            newton.Add(-drift / Mass, factor.Trim(active.Multipliers));
        }
    }

    /// <summary>Moves along the direction, and drops a cut whose multiplier reaches 0. Returns false if nothing was gained.</summary>
    private bool TryAscend<TSet>(ref TSet set, Block center, in CutStore cuts, in DualRequest request)
        where TSet : struct, IFeasibleSet
    {
        Block newton = direction.Head(active.Count), multipliers = active.Multipliers;
        var slope = newton.Dot(residuals);
        if (!(slope > 0 && double.IsFinite(slope)))
            return false;

        // There is no need to go far beyond a certificate, and larger multipliers would only cost digits.
        var (longest, blocking) = (4 * request.Certifying / slope, -1);
        for (var j = 0; j < newton.Length; j++)
        {
            if (multipliers[j] + (longest * newton[j]) < 0)
                (longest, blocking) = (-multipliers[j] / newton[j], j);
        }

        cuts.Rows.CombineRows(active.Slots, newton, move);
        origin.CopyFrom(point.Sum);
        var (before, linear) = (stepValue, slope - move.Dot(point.Step));
        var search = new LineSearch(slope, Math.Min(longest, 1e6));
        do
        {
            point.Sum.SetSum(origin, search.Step, move);
            stepValue = point.Evaluate(ref set, center);
        }
        while (!search.Accepts(stepValue - before + (search.Step * linear), linear + move.Dot(point.Step)));

        for (var j = 0; j < newton.Length; j++)
            multipliers[j] = (multipliers[j] + (search.Step * newton[j])).AtLeast(0);
        if (blocking >= 0 && search.Step == longest)
            active.RemoveAt(blocking);
        Total(cuts, request);
        return true;
    }
}

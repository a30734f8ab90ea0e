namespace Blw.CompilerServices;

/// <summary>The value by which points are compared: the oracle's, the L1 term, and the penalty for violated constraints.</summary>
internal static class Merit
{
    /// <summary>A point that only its violation keeps from a success pays this many tolerances for it.</summary>
    private const double ViolationCost = 16;

    /// <summary>Evaluates the parts at the latest point, sets its worth, and returns its merit.</summary>
    /// <param name="ledger">The solve.</param>
    /// <param name="value">The oracle's value.</param>
    /// <param name="sums">The sums over its subgradient, which change if the L1 term goes into the cut.</param>
    /// <param name="hasCut">Whether there is a subgradient.</param>
    public static double Of(ref Ledger ledger, double value, ref SlopeSums sums, bool hasCut)
    {
        var (parts, point) = (ledger.Parts!, ledger.Latest.Point);
        for (var term = 0; term < parts.Terms.Count && hasCut && ledger.Shape.Maximize; term++)
        {
            parts.Terms.Latest[term] *= -1;
            parts.Terms.Slopes[term].Scale(-1);
        }

        var slack = parts.Errors is not null ? Inexactness.Collect(ref ledger, value) : 0;
        value += slack;
        var penalty = parts.HasPenalty ? parts.PenaltyWeights.AbsoluteDot(point) : 0;
        var isFolded = parts.HasPenalty && !ledger.Shape.Parts.HasPenalty;
        if (isFolded && hasCut)
        {
            AddSigns(ledger.Latest.Cut.Slope, parts.PenaltyWeights, point);
            sums = SlopeSums.Of(ledger.Latest.Cut.Slope, point, ledger.Center.Point);
            if (parts.Terms.Count > 0)
            {
                AddSigns(parts.Terms.Slopes[0], parts.PenaltyWeights, point);
                parts.Terms.Latest[0] += penalty;
            }
        }

        var (violation, isInfeasible) = parts.Convex.EvaluateAll(point, ledger.Options.FeasibilityTolerance);
        var whole = value + penalty;
        ledger.Latest.Worth = new(isFolded ? whole : value, whole, violation, isInfeasible) { Slack = slack };
        if (!(violation > 0 && double.IsFinite(whole)))
            return whole + violation;

        // A point below the bound owes that to its violation, which therefore costs too little.
        var values = parts.Convex.Pieces.Latest;
        if (whole + parts.Convex.Penalty(values) < ledger.Verdict.Bound)
        {
            parts.Convex.Insist(values, 0, 2 * (ledger.Verdict.Bound - whole));
            Reprice(ref ledger);
        }

        return whole + parts.Convex.Penalty(values);
    }

    /// <summary>Lets the penalty follow the multipliers of a step of the given length.</summary>
    public static void Follow(ref Ledger ledger, in CutPool pool, double stepLength, bool mayEase)
    {
        ledger.Parts!.Convex.Follow(pool, ledger.Latest.Cut.Header.Magnitude, stepLength, mayEase);
        Reprice(ref ledger);
    }

    /// <summary>Raises the penalty of a best point that violates, if it lies below a bound, or if it would otherwise pass for the optimum.</summary>
    public static void Weigh(ref Ledger ledger, double bound, double estimate)
    {
        var (constraints, best) = (ledger.Parts!.Convex, ledger.Best);
        if (best.Worth.IsInfeasible && best.Value - Math.Max(bound, estimate) <= ledger.Resolution)
            constraints.Insist(constraints.Pieces.AtBest, ledger.Options.FeasibilityTolerance, (ViolationCost * ledger.Resolution) + Math.Max(0, 2 * (Math.Max(bound, estimate) - best.Worth.Whole)));
        else if (best.Value < bound)
            constraints.Insist(constraints.Pieces.AtBest, 0, 2 * (bound - best.Worth.Whole));
        else
            return;
        Reprice(ref ledger);
    }

    /// <summary>Brings the center's and the best point's merits up to date with the weights.</summary>
    private static void Reprice(ref Ledger ledger)
    {
        var (constraints, bound) = (ledger.Parts!.Convex, ledger.Verdict.Bound);
        ref var center = ref ledger.Center;
        ref var best = ref ledger.Best;
        if (best.Worth.Whole + constraints.Penalty(constraints.Pieces.AtBest) < bound)
            constraints.Insist(constraints.Pieces.AtBest, 0, 2 * (bound - best.Worth.Whole));
        if (center.Worth.Whole + constraints.Penalty(constraints.Pieces.AtCenter) < bound)
            constraints.Insist(constraints.Pieces.AtCenter, 0, 2 * (bound - center.Worth.Whole));
        center.Value = center.Worth.Whole + constraints.Penalty(constraints.Pieces.AtCenter);
        best.Value = best.Worth.Whole + constraints.Penalty(constraints.Pieces.AtBest);
        if (center.Value < best.Value)
        {
            best.Take(center.Point, center.Value, center.Worth, hasCut: true);
            constraints.Pieces.AtBest.CopyFrom(constraints.Pieces.AtCenter);
            ledger.Parts.Terms.AtBest.CopyFrom(ledger.Parts.Terms.AtCenter);
        }

        ledger.NoteBest();
    }

    private static void AddSigns(Block slope, Block weights, Block point)
    {
        for (var i = 0; i < slope.Length; i++)
            slope[i] += point[i] == 0 ? -Math.Clamp(slope[i], -weights[i], weights[i]) : Math.CopySign(weights[i], point[i]);
    }
}

namespace Blw.CompilerServices;

/// <summary>Holds each cut below its own function at the center. One that is not is put down to noise, or ends the solve.</summary>
internal static class CutCheck
{
    /// <summary>Over a step this short, relative to the center, a contradiction says more of rounding than of convexity.</summary>
    private const double ShortStep = 1e-3;

    /// <summary>Measures the latest cuts of the terms and the constraints.</summary>
    public static void MeasurePieces(ref Ledger ledger)
    {
        var (terms, constraints, point, center) = (ledger.Parts!.Terms, ledger.Parts.Convex.Pieces, ledger.Latest.Point, ledger.Center.Point);
        for (var term = 0; term < terms.Count; term++)
        {
            ref var cut = ref terms.Measure(new(GroupKind.Term, term), terms.AtCenter[term], point, center, ledger.Verdict.Noise);
            cut.Error += ledger.Parts!.Errors?.OfGroups[term] ?? 0;
            if (cut.Error < 0)
                Reconcile(ref ledger, ref cut, terms.Slopes[term], Change(terms.Slopes[term], point, center), isPiece: true);
        }

        for (var i = 0; i < constraints.Count; i++)
        {
            ref var cut = ref constraints.Measure(new(GroupKind.Constraint, i), 0, point, center, Noise.OfDoubles(center.Length));
            if (cut.Error + constraints.AtCenter[i] < 0)
                ReconcileConstraint(ref ledger, ref cut, constraints.Slopes[i], Change(constraints.Slopes[i], point, center));
        }
    }

    /// <summary>Holds a cut relative to the center that has just moved by <paramref name="step"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Follow(ref Ledger ledger, ref CutHeader cut, Block slope, Block step)
    {
        if (cut.Group.HasMass)
        {
            var isPiece = ledger.Shape.Parts.Terms > 0;
            var spread = ledger.Center.Carry(ref cut, slope, step, isPiece ? ledger.Parts!.Terms.Rises[cut.Group.Index] : ledger.Center.Rise, ledger.Verdict.Noise);
            if (cut.Error < 0)
                Reconcile(ref ledger, ref cut, slope, spread, isPiece);
        }
        else if (ledger.Center.Carry(ref cut, slope, step, rise: 0, cut.Allowed) is var spread && cut.Error + ledger.Parts!.Convex.Pieces.AtCenter[cut.Group.Index] < 0)
        {
            ReconcileConstraint(ref ledger, ref cut, slope, spread);
        }
    }

    /// <summary>Deals with a cut of the objective that lies above it, given a limit on its change over the step that showed this.</summary>
    public static void Reconcile(ref Ledger ledger, ref CutHeader cut, Block slope, double spread, bool isPiece = false)
    {
        var excess = -cut.Error;
        var doubt = ledger.Verdict.Doubt(excess, cut.Scale, mayCancel: IsShort(ledger, slope, spread));
        if (doubt.Reason != Reason.None)
            ledger.End(isPiece ? doubt with { Detail = TermGroups.Describe(cut.Group.Index, ledger.Shape.Parts.Terms, ledger.Parts!.SeparateTerms) } : doubt);
        (cut.Error, cut.Allowed) = (excess, ledger.Verdict.Noise);
    }

    /// <summary>A constraint's noise is in its own units, so it lowers only the cut that showed it.</summary>
    private static void ReconcileConstraint(ref Ledger ledger, ref CutHeader cut, Block slope, double spread)
    {
        var constraints = ledger.Parts!.Convex;
        var value = constraints.Pieces.AtCenter[cut.Group.Index];
        var excess = -(cut.Error + value);
        if (excess > ledger.Options.FeasibilityTolerance && cut.Allowed.Explaining(excess, cut.Scale + Math.Abs(value), IsShort(ledger, slope, spread), startValue: 0) is null)
        {
            ledger.Verdict.Retract();
            ledger.End(new(Reason.Contradiction, Amount: excess, Detail: constraints.NameOf(cut.Group.Index)));
        }

        cut.Error += 2 * excess;
    }

    private static bool IsShort(in Ledger ledger, Block slope, double spread) => spread <= ShortStep * slope.AbsoluteDot(ledger.Center.Point);

    private static double Change(Block slope, Block point, Block center) => SlopeSums.Of(slope, point, center).Spread - slope.AbsoluteDot(center);
}

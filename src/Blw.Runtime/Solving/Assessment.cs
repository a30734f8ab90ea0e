namespace Blw.CompilerServices;

/// <summary>Takes an aggregate through the evidence to the verdict.</summary>
internal static class Assessment
{
    /// <summary>Where the rows bound the set, an estimate waits this many assessments for the proof.</summary>
    private const int MostNearProofs = 8;

    /// <summary>Draws the bound and the estimate from an aggregate, and ends the solve if they meet the tolerance.</summary>
    /// <returns>Whether this aggregate says most about the optimum so far, so that its multipliers are the ones to report, and how far it lets f fall.</returns>
    public static (bool SaysMost, double Drop) Make<TSet>(ref TSet set, ref Ledger ledger, in Minorant aggregate, in Stride stride)
        where TSet : struct, IFeasibleSet
    {
        ref var verdict = ref ledger.Verdict;
        ledger.History.Cover(aggregate.Slope, hasConstraints: ledger.Shape.Parts.HasConstraints);
        var (at, center, best) = (StandpointOf(ledger), ledger.Center.Worth.Whole, ledger.Best.Value);
        var error = aggregate.Header.ErrorUnder(verdict.Noise);
        var evidence = Evidence.Of(ref set, at, aggregate, error, stride);
        var (proven, estimated) = (center - evidence.ProvenDrop, center - evidence.EstimatedDrop);
        var saysMost = ledger.Assessor.OfferPrimal(aggregate.Primal, proven > estimated ? proven : estimated, best);

        var needsEstimate = estimated > proven && best - proven > verdict.Tolerance.Wanted;
        if (needsEstimate && ledger.Assessor.WantsToVet(best - estimated, verdict.EstimatedGap, at.Resolution, isLast: !ledger.IsRunning))
        {
            var hidden = verdict.Tolerance.IsNearZero && best < ledger.Origin.Value ? 0
                : at.ValueScale * ledger.Assessor.Hidden.Share(ledger.History, aggregate.Slope, evidence.Left, at.Kind == SetKind.Separable, stride.Normals, stride.Scratch);
            verdict.SuspectsHiddenSlope = double.IsInfinity(hidden) && best - estimated < at.ValueScale;

            // An estimate that is only reported allows for kinks too, where the gain goes with the share and not its square.
            estimated -= best - estimated + hidden <= at.Resolution ? hidden : Math.Max(hidden, Math.Sqrt(hidden * at.ValueScale));
        }
        else
        {
            estimated = double.NegativeInfinity;
        }

        if (ledger.Shape.Parts.Rows > 0 && needsEstimate && best - estimated <= at.Resolution)
        {
            var size = at.Center.Norm() + at.Start.Norm();
            var drop = ledger.Parts!.Polyhedron.Drop(ref set, aggregate.Slope, aggregate.Header.Drift, at.Center, size > 0 ? size : 1, ledger.Budget);
            proven = Math.Max(proven, double.IsNaN(drop) ? proven : center - (error + drop));
            if (double.IsFinite(drop) && best - proven > verdict.Tolerance.Wanted && ledger.Assessor.NearProofs++ < MostNearProofs)
                estimated = double.NegativeInfinity;
        }

        if (ledger.Shape.Parts.Convex > 0)
            Merit.Weigh(ref ledger, proven, estimated);
        ledger.End(verdict.Weigh(proven, estimated, aggregate.Header.Scale));
        ledger.Budget.NoteBound(verdict.Bound, ledger.Resolution);
        return (saysMost, Math.Min(evidence.ProvenDrop, evidence.EstimatedDrop));
    }

    private static Standpoint StandpointOf(in Ledger ledger) => new()
    {
        Kind = ledger.Shape.Kind,
        Center = ledger.Center.Point,
        Start = ledger.Origin.Point,
        Latest = ledger.Latest.Cut.Slope,
        Sizes = ledger.History.Sizes,
        DoubtsSizes = ledger.History.HasMetCliff && (ledger.Shape.Kind != SetKind.Whole || ledger.Shape.Parts.HasConstraints)
            && StartSearch.CliffStep * ledger.History.Sizes.Span.Largest() * ledger.Center.Point.Norm() > Math.Abs(ledger.Origin.Value) + Math.Abs(ledger.Center.Value),
        ValueScale = ledger.Verdict.Tolerance.ValueScale(ledger.Center.Value),
        Resolution = ledger.Resolution,
        Radius = ledger.Options.SolutionRadius + ledger.Origin.Offset,
        Modulus = ledger.Center.Value <= ledger.Origin.Value && ledger.Center.Worth.Violation == 0 ? ledger.Options.GrowthModulus : null,
    };
}

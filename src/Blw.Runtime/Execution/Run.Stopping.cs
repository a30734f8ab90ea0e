namespace Blw.CompilerServices;

// The part of a run that gathers bounds and decides on success; docs/statuses.md gives the reasoning.
public partial struct Run
{
    /// <summary>A trial whose gap is within this factor of the noise floor may never finish.</summary>
    private const double NearFloor = 2;

    /// <summary>Such trials get this many calls, and as many again as the solve took to get there.</summary>
    private const int CallsAtFloor = 100;

    private double bound = double.NegativeInfinity;
    private double boundScale;
    private double estimate = double.NegativeInfinity;
    private double estimateScale;
    private double primalMerit = double.NegativeInfinity;
    private double wanted;
    private double floor;
    private double trialGap = double.PositiveInfinity;
    private double valueAtFloor = double.PositiveInfinity;
    private int callsLeftAtFloor;

    /// <summary>Whether a last look at the aggregate may still tighten the reported bound.</summary>
    public readonly bool WantsLastAssessment => !IsOpening && ending.Status is SolveStatus.OracleCallLimit or SolveStatus.TargetReached;

    /// <summary>The smallest difference of values that rounding and noise leave visible.</summary>
    public readonly double Floor => floor;

    /// <summary>Whether the first points are still being chosen, so that no subgradient is believed yet.</summary>
    internal bool IsOpening { readonly get; set; } = true;

    /// <summary>The smallest gap worth looking for: the tolerance, or the noise floor if that is higher.</summary>
    internal readonly double Resolution => wanted.AtLeast(floor);

    /// <summary>The size of the values that matter. At a value near 0, the gap that is asked for stands in.</summary>
    internal readonly double ValueScale =>
        Math.Max(Math.Abs(CenterValue) + tolerance.Assumed, Resolution / Math.Max(Options.RelativeTolerance, SolveOptions.Default.RelativeTolerance));

    private readonly double ProvenGap => Math.Max(0, BestValue - bound);

    /// <summary>An estimate that a later value has fallen below is void.</summary>
    internal readonly double EstimatedGap => Math.Min(ProvenGap, estimate <= BestValue ? BestValue - estimate : double.PositiveInfinity);

    /// <summary>Draws the bound and the estimate from an aggregate, and ends the solve if they meet the tolerance.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="aggregate">The aggregate of the latest projection.</param>
    /// <param name="mass">The sum of that projection's multipliers.</param>
    /// <param name="scratch">A vector to overwrite.</param>
    /// <param name="moreScratch">Another vector to overwrite.</param>
    public void Assess<TSet>(ref TSet set, in Minorant aggregate, double mass, Block scratch, Block moreScratch)
        where TSet : struct, IFeasibleSet => Assess(ref set, aggregate, new Stride(mass, default, moreScratch), scratch);

    internal void Assess<TSet>(ref TSet set, in Minorant aggregate, in Stride stride, Block scratch)
        where TSet : struct, IFeasibleSet
    {
        var evidence = Evidence.Of(ref set, this, aggregate, stride, scratch);
        var proven = CenterValue - evidence.ProvenDrop;
        var estimated = CenterValue - evidence.EstimatedDrop;
        if (proven > bound)
            (bound, boundScale) = (proven, aggregate.Scale);
        budget.NoteBound(bound, Resolution);
        if (estimated > estimate || estimate > BestValue)
            (estimate, estimateScale) = (estimated, aggregate.Scale);

        // The aggregate that says most about the optimum is the one whose primal solution is nearest to optimal.
        var merit = proven > estimated ? proven : estimated;
        if (merit >= primalMerit || primalMerit > BestValue)
        {
            primalMerit = merit;
            bestPrimal.CopyFrom(aggregate.Primal);
        }

        // Only a fresh estimate may end the solve: an old one was made for a center that may have been far away.
        JudgeBound();
        var gap = estimated <= BestValue ? BestValue - estimated : double.PositiveInfinity;
        if (gap <= wanted && !Options.RequireProof)
            End(Reason.Estimated);
        else if (gap <= wanted && double.IsInfinity(bound) && Options is { SolutionRadius: null, GrowthModulus: null })
            End(Reason.NoProof);
        else if (gap > wanted && gap <= floor)
            Exhaust();
    }

    /// <summary>Notes the gap that the coming calls try to tell apart, and how many of them there may be.</summary>
    internal void BeginTrial(double gap, int patience = int.MaxValue) => (trialGap, trialEnd) = (gap, (long)Calls + patience);

    /// <inheritdoc cref="Tolerance.Assume"/>
    internal void AssumeScale(double change)
    {
        tolerance.Assume(change);
        UpdateTolerance();
    }

    /// <summary>Ends a solve that is at the limit of rounding, if it has shown by then that the optimum is 0.</summary>
    internal void SettleForZero()
    {
        var decrease = StartValue - BestValue;
        if (tolerance.ShowsZero(BestValue, ProvenGap, floor, decrease))
            End(Reason.Proven);
        else if (!Options.RequireProof && tolerance.ShowsZero(BestValue, EstimatedGap, floor, decrease))
            End(Reason.Estimated);
    }

    /// <summary>Ends a solve that rounding keeps from going further.</summary>
    internal void Exhaust()
    {
        SettleForZero();
        var isNoisy = Noise.Absolute > 0 || Noise.Relative > 100 * Noise.OfDoubles(shape.Dimension).Relative;
        End(EstimatedGap <= wanted ? Reason.NoProof : isNoisy ? Reason.Noise : Reason.Rounding, amount: floor);
    }

    private void JudgeBound()
    {
        if (bound > BestValue)
            Doubt(bound - BestValue, boundScale + Math.Abs(BestValue), isShortStep: false);
        if (ProvenGap <= wanted)
            End(Reason.Proven);
    }

    /// <summary>A subgradient of exactly zero proves its point optimal.</summary>
    private void RecordMinimizer(double value)
    {
        (bound, boundScale) = (value - Noise.Beyond(Noise.OfDoubles(shape.Dimension), 2 * Math.Abs(value)), Math.Abs(value));
        bestPrimal.CopyFrom(cut.Primal);
        primalMerit = bound;
        if (value >= BestValue)
            JudgeBound();
    }

    private void UpdateTolerance()
    {
        if (double.IsFinite(BestValue))
            (wanted, floor) = (tolerance.Wanted(BestValue, StartValue - BestValue), tolerance.Floor(BestValue, Noise));
    }

    private void CountCallAtFloor()
    {
        // Real progress, far above the noise, starts the count afresh.
        if (BestValue < valueAtFloor - (100 * floor))
            (valueAtFloor, callsLeftAtFloor) = (BestValue, CallsAtFloor + Calls);
        if (--callsLeftAtFloor < 0)
            Exhaust();
    }
}

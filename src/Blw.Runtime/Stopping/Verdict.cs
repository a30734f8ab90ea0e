namespace Blw.CompilerServices;

/// <summary>
/// What is known of the optimum, and whether that is enough. Every success passes through <see cref="Decide"/>;
/// docs/statuses.md gives the reasoning.
/// </summary>
internal struct Verdict(SolveOptions options, int dimension)
{
    /// <summary>Noise this many times that of doubles is blamed on the oracle.</summary>
    private const double Noisy = 100;

    public Tolerance Tolerance = new(options);

    private readonly Noise exact = Noise.OfDoubles(dimension);
    private SolveOptions options = options;
    private double value = double.PositiveInfinity;
    private double decrease;
    private double boundScale;
    private double estimate = double.NegativeInfinity;
    private double estimateScale;

    /// <summary>How wrong the oracle's numbers have been seen to be.</summary>
    public Noise Noise { readonly get; private set; } = Noise.OfDoubles(dimension);

    public double Bound { readonly get; private set; } = double.NegativeInfinity;

    /// <summary>Whether the last estimate that was looked into left a slope that no step had dealt with.</summary>
    public bool SuspectsHiddenSlope { readonly get; set; }

    /// <summary>Whether the best point violates a constraint, which rules out a success.</summary>
    public bool IsInfeasible { readonly get; set; }

    public readonly double ProvenGap => Math.Max(0, value - Bound);

    /// <summary>An estimate that a later value has fallen below is void.</summary>
    public readonly double EstimatedGap => Math.Min(ProvenGap, GapTo(estimate));

    /// <summary>Begins another solve of the same function. Its set may differ, so no claim carries over, but for an estimate where there is no set.</summary>
    public void Renew(SolveOptions renewed, double bestValue, bool keepsEstimate)
    {
        (options, value, Bound, estimate) = (renewed, bestValue, double.NegativeInfinity, keepsEstimate ? estimate : double.NegativeInfinity);
        Tolerance.Renew(renewed);
        Refresh();
    }

    /// <summary>Takes a new best value, and the decrease from the start to it.</summary>
    public Ending NoteBest(double value, double decrease)
    {
        (this.value, this.decrease) = (value, Math.Abs(decrease));
        Refresh();
        return value - Bound <= Tolerance.Wanted ? Judge(double.PositiveInfinity) : default;
    }

    /// <summary>Brings the gaps up to date with what <see cref="Tolerance"/> has observed.</summary>
    public void Refresh()
    {
        if (double.IsFinite(value))
            Tolerance.Update(value, decrease, Noise);
    }

    /// <summary>Takes a bound and an estimate of the optimum from a minorant whose numbers have the given size.</summary>
    public Ending Weigh(double proven, double estimated, double scale)
    {
        if (proven > Bound)
            (Bound, boundScale) = (proven, scale);
        if (estimated > estimate || estimate > value)
            (estimate, estimateScale) = (estimated, scale);

        // Only a fresh estimate may end the solve: an old one was made for a center that may have been far away.
        var gap = GapTo(estimated);
        var ending = Judge(gap);
        return ending.Reason != Reason.None || IsInfeasible ? ending
            : gap <= Tolerance.Wanted ? (double.IsInfinity(Bound) && options is { SolutionRadius: null, GrowthModulus: null } ? new(Reason.NoProof) : default)
            : gap <= Tolerance.Floor ? Exhaust()
            : default;
    }

    /// <summary>A subgradient of exactly zero proves its point optimal.</summary>
    public Ending NoteMinimizer(double value)
    {
        if (!(value > Bound))
            return default;
        (Bound, boundScale) = (value - Noise.Beyond(exact, 2 * Math.Abs(value)), Math.Abs(value));
        return value >= this.value ? Judge(double.PositiveInfinity) : default;
    }

    /// <summary>The success of a solve at the limit of rounding, if it has shown by then that the optimum is 0.</summary>
    public readonly Ending SettleForZero() => Decide(EstimatedGap, isStalled: true);

    /// <summary>The ending of a solve that rounding keeps from going further.</summary>
    public readonly Ending Exhaust()
    {
        if (SettleForZero() is { Reason: not Reason.None } success)
            return success;
        if (Tolerance.IsHeldByOracle && EstimatedGap > Tolerance.Wanted)
            return new(Reason.Inexact, Amount: Tolerance.OracleError);
        var reason = EstimatedGap <= Tolerance.Wanted && !IsInfeasible ? Reason.NoProof
            : SuspectsHiddenSlope ? Reason.HiddenSlope
            : Noise.Absolute > 0 || Noise.Relative > Noisy * exact.Relative ? Reason.Noise
            : Reason.Rounding;
        return new(reason, Amount: Tolerance.Floor);
    }

    /// <summary>Deals with a minorant that lies above a value: either noise explains it, or f is not convex.</summary>
    /// <inheritdoc cref="Noise.Explaining" path="/param"/>
    public Ending Doubt(double excess, double scale, bool mayCancel)
    {
        if (Noise.Explaining(excess, scale, mayCancel, value + decrease) is not { } noise)
        {
            Retract();
            return new(Reason.Contradiction, Amount: excess);
        }

        Bound -= noise.Beyond(Noise, boundScale);
        estimate -= noise.Beyond(Noise, estimateScale);
        Noise = noise;
        Refresh();
        return default;
    }

    /// <summary>Takes back all claims, since the cuts that they rest on are in doubt.</summary>
    public void Retract() => Bound = estimate = double.NegativeInfinity;

    public void Carry(Archive archive)
    {
        Noise = new(archive.Carry("noise.relative", Noise.Relative), archive.Carry("noise.absolute", Noise.Absolute));
        Tolerance.Carry(archive["scale"]);
    }

    private readonly double GapTo(double estimated) => estimated <= value ? value - estimated : double.PositiveInfinity;

    private Ending Judge(double estimatedGap)
    {
        var doubt = Bound > value ? Doubt(Bound - value, boundScale + Math.Abs(value), mayCancel: false) : default;
        return doubt.Reason != Reason.None ? doubt : Decide(estimatedGap, isStalled: false);
    }

    /// <summary>The one place that declares a success.</summary>
    private readonly Ending Decide(double estimatedGap, bool isStalled) =>
        IsInfeasible ? default
        : Tolerance.Accepts(ProvenGap, isStalled) ? new(Reason.Proven)
        : !options.RequireProof && Tolerance.Accepts(estimatedGap, isStalled) ? new(Reason.Estimated)
        : default;
}

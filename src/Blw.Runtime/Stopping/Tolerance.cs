namespace Blw.CompilerServices;

/// <summary>The gap that the caller asks for, and the smallest gap that the numbers can show.</summary>
internal struct Tolerance(SolveOptions options)
{
    /// <summary>
    /// No relative gap can be met at an optimum of 0. A value counts as 0 once moving the point by this share of the
    /// relative tolerance, measured against the way travelled, would change it by more than its own size.
    /// </summary>
    private const double ZeroShare = 1e-8;

    /// <summary>With no tolerance at all, a value that heads for 0 is followed down to this share, and not to the underflow.</summary>
    private const double Vanishing = 1e-20;

    /// <summary>A solve that rounding has stalled may settle for a value this many times farther from 0.</summary>
    private const double StalledZero = 1e4;

    /// <summary>Where only the first step gives a scale, this share of it stands in for the way travelled, since the units may be small.</summary>
    private const double AssumedShare = 1e-10;

    private readonly double relative = options.RelativeTolerance;
    private readonly double absolute = options.AbsoluteTolerance;
    private double slopeTimesPoint;
    private double slopeTimesWay;

    /// <summary>The change of value that <see cref="Assume"/> was given, or 0 once the solve has moved.</summary>
    public double Assumed { readonly get; private set; }

    private readonly double Zero => ZeroShare * relative * slopeTimesWay;

    /// <summary>Takes a change of value as the scale, for a start at the origin with the value 0, which has none of its own.</summary>
    public void Assume(double change) => (Assumed, slopeTimesWay) = (change, AssumedShare * change);

    /// <summary>Notes how strongly the value depends on the digits of the center.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Observe(Block center, Block slope, Block start)
    {
        Lanes byPoint = 0.0, byTravel = 0.0;
        for (var i = 0; i < center.Length; i += Lanes.Count)
        {
            byPoint += (slope.Load(i) * center.Load(i)).Abs();
            byTravel += (slope.Load(i) * (center.Load(i) - start.Load(i))).Abs();
        }

        slopeTimesPoint = byPoint.Sum();
        var byWay = Math.Max(slopeTimesPoint, byTravel.Sum());
        if (byWay > 0 || Assumed == 0)
            (slopeTimesWay, Assumed) = (byWay, 0);
    }

    /// <summary>The gap to reach. At 0 it is small beside the decrease made, and either near 0 too or small as a plain number.</summary>
    public readonly double Wanted(double value, double decrease) => absolute.AtLeast(Math.Abs(value) <= Zero
        ? Zero.AtLeast((1e-3 * relative * decrease).AtMost(relative.AtLeast(StalledZero * Zero)))
        : relative * Math.Abs(value));

    public readonly double Floor(double value, Noise noise)
    {
        var vanishing = (Vanishing * slopeTimesWay).AtLeast(1e-290);
        return (Noise.Margin * noise.At((2 * Math.Abs(value)) + slopeTimesPoint)).AtLeast(Math.Abs(value) <= vanishing ? vanishing : 1e-290);
    }

    /// <summary>Whether a solve that can go no further is at 0 within its gap, and that gap is small beside the decrease it made.</summary>
    public readonly bool ShowsZero(double value, double gap, double floor, double decrease) =>
        Math.Abs(value) <= Math.Max(Math.Min(Noise.Margin * gap, StalledZero * Zero), floor) && gap <= relative * decrease;
}

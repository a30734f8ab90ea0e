namespace Blw.CompilerServices;

/// <summary>The gap that the caller asks for, the smallest gap that the numbers can show, and what counts as 0.</summary>
internal struct Tolerance(SolveOptions options)
{
    /// <summary>A gap within this factor of the floor is still mostly rounding.</summary>
    public const double AboveFloor = 100;

    /// <summary>No relative gap can be met at 0. Moving the point by this share of the relative tolerance has to explain a value that counts as 0.</summary>
    private const double ZeroShareOfWay = 1e-8;

    /// <summary>Such a value is also this share of the relative tolerance beside the decrease made, which no steep slope can widen.</summary>
    private const double ZeroShareOfDecrease = 1e-6;

    /// <summary>The gap at 0 is this share of the relative tolerance beside the decrease made.</summary>
    private const double GapShareOfDecrease = 1e-3;

    /// <summary>With no tolerance at all, a value that heads for 0 is followed down to this share, and not to the underflow.</summary>
    private const double Vanishing = 1e-20;

    /// <summary>Well above the underflow, so that a floor can be divided by.</summary>
    private const double LeastFloor = 1e-290;

    /// <summary>Where rounding is large as a plain number, the gap at 0 may be this many times that rounding.</summary>
    private const double GapOverRounding = 1e4;

    /// <summary>Where only the first step gives a scale, this share of it stands in for the way travelled, since the units may be small.</summary>
    private const double AssumedShare = 1e-10;

    /// <summary>Slopes around one kink differ by less than this factor. A best point that is steeper still stands on a cliff.</summary>
    private const double Steepest = 1e3;

    /// <summary>The center and the cuts each have an inexact oracle's error, and a gap has to stand this many times above one.</summary>
    private const double AboveError = 5;

    private double relative = options.RelativeTolerance;
    private double absolute = options.AbsoluteTolerance;
    private double slopeTimesPoint;
    private double slopeTimesWay;
    private double value;
    private double decrease;
    private double zero;
    private double rounding;

    /// <summary>The change of value that <see cref="Assume"/> was given, or 0 once the solve has moved.</summary>
    public double Assumed { readonly get; private set; }

    /// <summary>The share of its digits to which a point meets the constraints, and so has its value; 0 without constraints.</summary>
    public double PointShare { readonly get; set; }

    /// <summary>The error that the oracle has lately been unable to get below.</summary>
    public double OracleError { readonly get; private set; }

    /// <summary>Whether that error is what sets the floor.</summary>
    public readonly bool IsHeldByOracle => OracleError > 0 && Floor <= AboveError * OracleError;

    /// <summary>The gap to reach.</summary>
    public double Wanted { readonly get; private set; }

    /// <summary>The smallest difference of values that rounding and noise leave visible.</summary>
    public double Floor { readonly get; private set; }

    /// <summary>The smallest gap worth looking for: the tolerance, or the floor if that is higher.</summary>
    public readonly double Resolution => Wanted.AtLeast(Floor);

    /// <summary>Whether the value has come so near 0, beside the decrease made, that it cannot have done so by chance.</summary>
    public readonly bool IsNearZero => value <= (ZeroShareOfDecrease * relative * decrease).AtMost(relative.AtLeast(rounding));

    /// <summary>The size of the values that matter. At a value near 0, the gap that is asked for stands in.</summary>
    public readonly double ValueScale(double centerValue) =>
        Math.Max(Math.Abs(centerValue) + Assumed, Resolution / Math.Max(relative, SolveOptions.Default.RelativeTolerance));

    /// <summary>Takes the tolerances of another solve of the same function.</summary>
    public void Renew(SolveOptions renewed) => (relative, absolute) = (renewed.RelativeTolerance, renewed.AbsoluteTolerance);

    /// <summary>Takes the error of an answer that mattered, and whether it was well above what was asked for.</summary>
    public void NoteError(double error, bool isUnasked) => OracleError = Math.Max(isUnasked ? error : 0, OracleError / 2);

    /// <summary>Takes a change of value as the scale, for a start at the origin with the value 0, which has none of its own.</summary>
    public void Assume(double change) => (Assumed, slopeTimesWay) = (change, AssumedShare * change);

    /// <summary>Notes how strongly the value depends on the digits of a point.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Observe(Block point, Block slope, Block start)
    {
        Lanes byPoint = 0.0, byTravel = 0.0;
        for (var i = 0; i < point.Length; i += Lanes.Count)
        {
            byPoint += (slope.Load(i) * point.Load(i)).Abs();
            byTravel += (slope.Load(i) * (point.Load(i) - start.Load(i))).Abs();
        }

        slopeTimesPoint = byPoint.Sum();
        var byWay = Math.Max(slopeTimesPoint, byTravel.Sum());
        if (byWay > 0 || Assumed == 0)
            (slopeTimesWay, Assumed) = (byWay, 0);
    }

    /// <summary>Lets a later call, whose slope times its point is at most <paramref name="spread"/>, overrule a cliff. Returns whether it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Temper(double spread)
    {
        if (!(slopeTimesPoint > Steepest * spread && spread > 0))
            return false;
        slopeTimesWay *= Steepest * spread / slopeTimesPoint;
        slopeTimesPoint = Steepest * spread;
        return true;
    }

    /// <summary>Sets the gaps for the best value, and for the decrease that led to it.</summary>
    public void Update(double value, double decrease, Noise noise)
    {
        (this.value, this.decrease) = (Math.Abs(value), decrease);
        var vanishing = (Vanishing * slopeTimesWay.AtMost(decrease + Assumed + slopeTimesPoint)).AtLeast(LeastFloor);
        Floor = (Noise.Margin * noise.At((2 * this.value) + slopeTimesPoint)).AtLeast(this.value <= vanishing ? vanishing : LeastFloor);

        // Whatever the slopes, a value that is not small as a plain number counts as 0 only within its own rounding.
        var byDecrease = ZeroShareOfDecrease * relative * decrease;
        rounding = (Floor + (PointShare * slopeTimesPoint) + (ZeroShareOfWay * relative * AssumedShare * Assumed)).AtMost(relative.AtLeast(byDecrease));
        zero = (ZeroShareOfWay * relative * slopeTimesWay).AtMost(byDecrease).AtMost(relative);
        Wanted = absolute.AtLeast(this.value <= zero.AtLeast(rounding) && relative > 0
            ? (2 * rounding).AtLeast((GapShareOfDecrease * relative * decrease).AtMost(relative.AtLeast(GapOverRounding * rounding)))
            : relative * this.value);
        Floor = Floor.AtLeast(AboveError * OracleError);
    }

    /// <summary>
    /// Whether a gap is small enough for a success. It must be small beside the value, unless the value counts as 0 and
    /// the gap is small beside the decrease made.
    /// </summary>
    /// <param name="gap">The gap.</param>
    /// <param name="isStalled">Whether rounding keeps the solve from going further, so that 0 is taken more widely.</param>
    public readonly bool Accepts(double gap, bool isStalled) => gap <= Wanted
        || (isStalled && IsNearZero && gap <= (relative * decrease).AtMost(relative.AtLeast(GapOverRounding * rounding)));

    public void Carry(Archive archive)
    {
        slopeTimesPoint = archive.Carry("slopeTimesPoint", slopeTimesPoint);
        slopeTimesWay = archive.Carry("slopeTimesWay", slopeTimesWay);
        Assumed = archive.Carry("assumed", Assumed);
        OracleError = archive.Carry("oracleError", OracleError);
    }
}

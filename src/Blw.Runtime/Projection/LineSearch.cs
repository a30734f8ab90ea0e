namespace Blw.CompilerServices;

/// <summary>Finds a good step along a Newton direction of the dual, which is concave but bends wherever the face changes.</summary>
/// <param name="initialSlope">The dual's slope at step 0, which is positive.</param>
/// <param name="longest">The longest step allowed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LineSearch(double initialSlope, double longest)
{
    /// <summary>Shrinking by growing powers of 4, this many tries cross the whole range of doubles.</summary>
    private const int MostTries = 60;

    /// <summary>A step is long enough once this share of the slope is left.</summary>
    private const double SlopeLeft = 0.5;

    /// <summary>A step past the top is taken if it gains this share of what the slope promised.</summary>
    private const double GainKept = 0.1;

    /// <summary>Near the solution the gain drowns in rounding while the slope stays exact, so a slope this near 0 counts as the top.</summary>
    private const double Level = 1e-6;

    /// <summary>One extrapolation is trusted up to this factor.</summary>
    private const double MostGrowth = 100;

    /// <summary>An interpolation stays this share of the bracket from its ends. A bracket wider than the inverse is split by its geometric mean.</summary>
    private const double Inset = 0.1;

    /// <summary>The share that an overflowed slope gives.</summary>
    private const double LeastShare = 1e-12;

    private readonly double initialSlope = initialSlope;
    private readonly double longest = longest;
    private double low;
    private double lowSlope = initialSlope;
    private double high = double.PositiveInfinity;
    private double highSlope;
    private int tries;

    /// <summary>The step to try.</summary>
    public double Step { readonly get; private set; } = Math.Min(1, longest);

    /// <summary>Takes the gain and the slope at <see cref="Step"/>, and either accepts it or moves it.</summary>
    public bool Accepts(double gain, double slope)
    {
        var isGood = slope >= 0
            ? slope <= SlopeLeft * initialSlope || Step == longest
            : gain >= GainKept * Step * initialSlope || slope >= -Level * initialSlope;
        if (isGood || ++tries == MostTries)
            return true;

        if (slope > 0)
            (low, lowSlope) = (Step, slope);
        else
            (high, highSlope) = (Step, slope);

        if (double.IsInfinity(high))
            Step = Math.Min(longest, Step * initialSlope / Math.Max(initialSlope - slope, initialSlope / MostGrowth));
        else if (low == 0 && tries > 1)
            Step = high * Math.Min(Secant, Math.ScaleB(1, 2 - (2 * tries)));
        else if (low > 0 && Inset * high > low)
            Step = Math.Sqrt(low * high);
        else
            Step = low + ((high - low) * (low > 0 ? Math.Clamp(Secant, Inset, 1 - Inset) : Secant));
        return false;
    }

    /// <summary>The share of the bracket at which a linear slope would vanish.</summary>
    private readonly double Secant => lowSlope / (lowSlope - highSlope) is var share && share > LeastShare ? share : LeastShare;
}

namespace Blw.CompilerServices;

/// <summary>Finds a good step along a Newton direction of the dual, which is concave but bends wherever the face changes.</summary>
/// <param name="initialSlope">The dual's slope at step 0, which is positive.</param>
/// <param name="longest">The longest step allowed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LineSearch(double initialSlope, double longest)
{
    private const int MostTries = 60;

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
        // Near the solution the gain drowns in rounding, while the slope stays exact.
        var isGood = slope >= 0
            ? slope <= 0.5 * initialSlope || Step == longest
            : gain >= 0.1 * Step * initialSlope || slope >= -1e-6 * initialSlope;
        if (isGood || ++tries == MostTries)
            return true;

        if (slope > 0)
            (low, lowSlope) = (Step, slope);
        else
            (high, highSlope) = (Step, slope);

        if (double.IsInfinity(high))
            Step = Math.Min(longest, Step * initialSlope / Math.Max(initialSlope - slope, 0.01 * initialSlope));
        else if (low == 0 && tries > 1)
            Step = high * Math.Min(Secant, Math.ScaleB(1, 2 - (2 * tries)));
        else if (low > 0 && high > 10 * low)
            Step = Math.Sqrt(low * high);
        else
            Step = low + ((high - low) * (low > 0 ? Math.Clamp(Secant, 0.1, 0.9) : Secant));
        return false;
    }

    /// <summary>The share of the bracket at which a linear slope would vanish. An overflowed slope gives a small share.</summary>
    private readonly double Secant => lowSlope / (lowSlope - highSlope) is var share && share > 1e-12 ? share : 1e-12;
}

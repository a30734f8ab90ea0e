namespace Blw.CompilerServices;

/// <summary>The gap that the caller asks for, and the smallest gap that the numbers can show.</summary>
internal struct Tolerance(SolveOptions options)
{
    /// <summary>
    /// No relative gap can be met at an optimum of 0. A value counts as 0 once moving the point by this share of the
    /// relative tolerance, measured against the way travelled, would change it by more than its own size.
    /// </summary>
    private const double ZeroShare = 1e-8;

    /// <summary>A gap has to stand this many times above the noise in one cut to be told from it.</summary>
    private const double NoiseMargin = 4;

    private readonly double relative = options.RelativeTolerance;
    private readonly double absolute = options.AbsoluteTolerance;
    private double slopeTimesPoint;
    private double zero;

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
        zero = ZeroShare * relative * Math.Max(slopeTimesPoint, byTravel.Sum());
    }

    public readonly double Wanted(double value) =>
        absolute.AtLeast(Math.Abs(value) <= zero ? zero : 0).AtLeast(relative * Math.Abs(value));

    public readonly double Floor(double value, Noise noise) =>
        (NoiseMargin * noise.At((2 * Math.Abs(value)) + slopeTimesPoint)).AtLeast(1e-290);

    /// <summary>Whether a solve that can go no further has shown the optimum to be 0, for the decrease that it made.</summary>
    public readonly bool ShowsZero(double value, double gap, double decrease) =>
        Math.Abs(value) <= NoiseMargin * gap && gap <= 1e-3 * relative * decrease;
}

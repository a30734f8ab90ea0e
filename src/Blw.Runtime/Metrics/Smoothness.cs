namespace Blw.CompilerServices;

/// <summary>
/// Tells from the cuts whether the function is smooth at the scale of the present steps. On a quadratic, the cuts at
/// the two ends of a step each miss the other end by the same amount. Across a kink they do so only by chance.
/// </summary>
internal struct Smoothness
{
    /// <summary>The two misses of a smooth step differ by at most this share of their sum.</summary>
    private const double Even = 0.15;

    /// <summary>The verdict turns after this many more steps of one kind than of the other. One in seven kinks passes for smooth.</summary>
    private const int Majority = 3;

    private int score;

    public bool IsSmooth { readonly get; private set; }

    /// <param name="there">How far the center's cut lies below the value at the end of the step.</param>
    /// <param name="back">How far the cut from there lies below the center's value.</param>
    /// <param name="floor">The size of rounding in both.</param>
    public void Observe(double there, double back, double floor)
    {
        if (!(there + back > Tolerance.AboveFloor * floor))
            return;
        score = Math.Clamp(score + (Math.Abs(there - back) <= Even * (there + back) ? 1 : -1), -Majority, Majority);
        IsSmooth = score == Majority || (IsSmooth && score > -Majority);
    }
}

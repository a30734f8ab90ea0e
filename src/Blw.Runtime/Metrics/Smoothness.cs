namespace Blw.CompilerServices;

/// <summary>
/// Tells from the cuts whether the function is smooth at the scale of the present steps. On a quadratic, the cuts at
/// the two ends of a step each miss the other end by the same amount. Across kinks they do so only by chance.
/// </summary>
internal struct Smoothness
{
    /// <summary>The two misses of a short smooth step differ by under the first share of their sum, and those over many kinks mostly by over the second.</summary>
    private const double Even = 0.06, Uneven = 0.09;

    /// <summary>This many more even steps than uneven ones show a smooth function.</summary>
    private const int ForSmooth = 3;

    /// <summary>The first long steps on a smooth function are uneven too, so it takes this many to show kinks.</summary>
    private const int ForKinks = 7;

    private int score;

    public readonly bool IsSmooth => score >= ForSmooth;

    public readonly bool IsKinked => score == -ForKinks;

    /// <param name="there">How far the center's cut lies below the value at the end of the step.</param>
    /// <param name="back">How far the cut from there lies below the center's value.</param>
    /// <param name="floor">The size of rounding in both.</param>
    public void Observe(double there, double back, double floor)
    {
        var unevenness = Math.Abs(there - back) / (there + back);
        if (there + back > Tolerance.AboveFloor * floor)
            score = Math.Clamp(score + (unevenness <= Even ? 1 : unevenness > Uneven ? -1 : 0), -ForKinks, ForKinks);
    }

    public void Carry(Archive archive) => score = archive.Carry("smoothness", score + ForKinks, 2 * ForKinks) - ForKinks;
}

namespace Blw.Problems;

/// <summary>The distributions that seeded problems are drawn from.</summary>
internal static class Draws
{
    /// <summary>Random's streams for consecutive seeds are correlated, so the seed is scrambled first.</summary>
    public static Random From(int seed)
    {
        var mixed = unchecked((ulong)(seed + 1L) * 0x9E3779B97F4A7C15);
        return new((int)(unchecked((mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9) >> 33));
    }

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static double PowerOfTen(this Random random, double low, double high) => Math.Pow(10, random.Between(low, high));

    public static double Sign(this Random random) => random.Chance(0.5) ? 1 : -1;

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static double[] Gaussians(this Random random, int length, double deviation = 1) =>
        Vectors.Of(length, _ => deviation * random.NextGaussian());

    /// <summary>A multiple of 1/4 in a closed range. Sums and products of a few such numbers are exact.</summary>
    public static double Quarters(this Random random, double low, double high) => random.Next((int)(4 * low), (int)(4 * high) + 1) / 4.0;

    /// <summary>From 1 to 50, with small numbers the most likely.</summary>
    public static int Dimension(this Random random) => (int)Math.Pow(51, random.NextDouble());

    /// <summary>Positive weights by a power law, a geometric series or a lognormal law.</summary>
    public static double[] HeavyTailed(this Random random, int length)
    {
        var (power, ratio, deviation) = (random.Between(1, 4), random.Between(1.1, length > 30 ? 1.5 : 2), random.Between(1, 4));
        return Vectors.Of(length, random.Pick<Func<int, double>>(
            i => Math.Ceiling(1e6 / Math.Pow(i + 1, power)),
            i => Math.Pow(ratio, i),
            _ => Math.Exp(deviation * random.NextGaussian())));
    }
}

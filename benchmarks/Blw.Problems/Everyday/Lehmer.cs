namespace Blw.Problems.Everyday;

/// <summary>The minimal standard generator of Park and Miller, which any language reproduces exactly.</summary>
internal static class Lehmer
{
    private const long Modulus = 2147483647;

    public static double[] Uniform(long seed, int count) => Vectors.Of(count, _ => (double)(seed = 48271 * seed % Modulus) / Modulus);
}

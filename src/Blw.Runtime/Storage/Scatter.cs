namespace Blw.CompilerServices;

/// <summary>Numbers without a pattern that a problem could share, and the same in every run.</summary>
internal static class Scatter
{
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>An entry of an equidistributed sequence between -1 and 1.</summary>
    public static double Between(long index) => (2 * ((index + 1) * GoldenRatio % 1)) - 1;

    /// <summary>Spreads each bit over all the others, by the last step of the generator SplitMix64.</summary>
    public static ulong Stir(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>The same as <see cref="Between"/>, but with entries at equal distances unrelated too.</summary>
    public static double Mixed(long index) => Between((index + 1) * (index + 1) % 1_000_003);
}

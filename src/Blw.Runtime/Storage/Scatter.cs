namespace Blw.CompilerServices;

/// <summary>Numbers without a pattern that a problem could share, and the same in every run.</summary>
internal static class Scatter
{
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>An entry of an equidistributed sequence between -1 and 1.</summary>
    public static double Between(long index) => (2 * ((index + 1) * GoldenRatio % 1)) - 1;

    /// <summary>The same, but with entries at equal distances unrelated too.</summary>
    public static double Mixed(long index) => Between((index + 1) * (index + 1) % 1_000_003);
}

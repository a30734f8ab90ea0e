namespace Blw.CompilerServices;

/// <summary>Numbers without a pattern that a problem could share, and the same in every run.</summary>
internal static class Scatter
{
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>An entry of an equidistributed sequence between -1 and 1.</summary>
    public static double Between(long index) => (2 * ((index + 1) * GoldenRatio % 1)) - 1;
}

namespace Blw.CompilerServices;

/// <summary>How many cuts are kept when the attribute does not say.</summary>
internal static class BundleSize
{
    /// <summary>A vertex takes n + 1 cuts to pin down, and these many more let the next ones wait their turn.</summary>
    private const int Spare = 20;

    /// <summary>The doubles in all slopes together, about 16 MB, beyond which a pass over them outweighs most oracles.</summary>
    private const int Entries = 2_000_000;

    /// <summary>The doubles in all primal solutions together, about 640 MB. They are read only when an aggregate is assessed.</summary>
    private const int PrimalEntries = 80_000_000;

    /// <summary>With fewer cuts than this, the default would be no better than one cut.</summary>
    private const int Least = 5;

    public static int For(int dimension, int primalLength) =>
        (int)Math.Min(Math.Clamp(Entries / dimension, Spare, (long)dimension + Spare), Math.Max(Least, PrimalEntries / Math.Max(1, primalLength)));
}

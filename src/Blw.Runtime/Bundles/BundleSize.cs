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

    /// <summary>Whether there is room for the set's bounds as rows. A user who asked for few cuts wants a small workspace.</summary>
    public static bool HasBoundsAsRows(int memory, in ProblemShape shape) => shape.AllowsBoundsAsRows && memory >= shape.Dimension;

    /// <summary>The slots beyond the memory that the further groups of cuts need: terms, constraints and rows.</summary>
    public static int Beyond(int memory, in ProblemShape shape, bool hasBoundsAsRows)
    {
        var (parts, dimension) = (shape.Parts, shape.Dimension);
        var convex = parts.Convex > 0 ? memory + (2 * ConvexConstraints.CutsPerCall(parts.Convex, dimension)) : 0;
        return (parts.Terms * TermGroups.CutsPerGroup) + convex + Polyhedron.SlotsFor(parts.Rows + (hasBoundsAsRows ? dimension : 0), dimension);
    }

    public static int For(int dimension, int primalLength) =>
        (int)Math.Min(Math.Clamp(Entries / dimension, Spare, (long)dimension + Spare), Math.Max(Least, PrimalEntries / Math.Max(1, primalLength)));
}

namespace Blw.CompilerServices;

/// <summary>How the terms of a sum are grouped into models. It depends on sizes alone, so the bits do not depend on the machine's load.</summary>
internal static class TermGroups
{
    /// <summary>The cuts that the bundle has room for in each group, at least.</summary>
    public const int CutsPerGroup = 10;

    /// <summary>The doubles in the slopes and primal solutions of all those cuts, about 64 MB.</summary>
    private const long Entries = 8_000_000;

    /// <summary>The number of groups, or 0 where one model has to do.</summary>
    public static int For(int terms, int dimension, int primalLength) =>
        (int)Math.Min(new Chunks(terms).Count, Entries / (CutsPerGroup * ((long)dimension + primalLength))) is > 1 and var groups ? groups : 0;

    /// <summary>The group that a chunk of terms belongs to.</summary>
    public static int Of(int chunk, int chunks, int groups) => chunk * groups / chunks;

    /// <summary>The terms of a group, in words.</summary>
    public static string Describe(int group, int groups, int terms)
    {
        var chunks = new Chunks(terms);
        int StartOf(int some) => chunks.Start(((some * chunks.Count) + groups - 1) / groups);
        var (first, last) = (StartOf(group), StartOf(group + 1) - 1);
        return first == last ? FormattableString.Invariant($"term {first}") : FormattableString.Invariant($"the sum of terms {first} to {last}");
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// The order in which terms are added: one by one within a chunk, then chunk by chunk. It depends on the number of
/// terms alone, so the sum has the same bits on any number of threads, and synchronously or not.
/// </summary>
internal readonly struct Chunks(int terms)
{
    /// <summary>Enough to keep dozens of cores evenly busy, and few enough that handing them out costs little.</summary>
    private const int Most = 64;

    private readonly (int Length, int Longer) sizes = Math.DivRem(terms, Math.Clamp(terms, 1, Most));

    public int Count { get; } = Math.Min(terms, Most);

    public bool HaveSeveralTerms { get; } = terms > Most;

    /// <summary>The chunk that a term is in.</summary>
    public int Of(int term) => term < Start(sizes.Longer) ? term / (sizes.Length + 1) : (term - sizes.Longer) / sizes.Length;

    /// <summary>The first term of a chunk, which is also the end of the chunk before.</summary>
    public int Start(int chunk) => (chunk * sizes.Length) + Math.Min(chunk, sizes.Longer);
}

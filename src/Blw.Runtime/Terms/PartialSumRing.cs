namespace Blw.CompilerServices;

/// <summary>The slots in which chunks wait to be added in order. It grows to what a sum can use, and never shrinks.</summary>
internal sealed class PartialSumRing(int dimension, int primalLength)
{
    private PartialSum[] slots = [];
    private bool hasRoomForTerms;

    public int Length => slots.Length;

    public PartialSum First => slots[0];

    public PartialSum this[long ticket] => slots[ticket % slots.Length];

    /// <summary>Makes room for some chunks at a time. No chunk may be under way.</summary>
    public void Reserve(int length, in Chunks chunks)
    {
        if (length > slots.Length || (chunks.HaveSeveralTerms && !hasRoomForTerms))
            Grow(length, chunks.HaveSeveralTerms || hasRoomForTerms);
    }

    private void Grow(int length, bool needsRoomForTerms)
    {
        var grown = new PartialSum[Math.Max(length, slots.Length)];
        for (var i = 0; i < grown.Length; i++)
            grown[i] = i < slots.Length && needsRoomForTerms == hasRoomForTerms ? slots[i] : new(dimension, primalLength, needsRoomForTerms);
        (slots, hasRoomForTerms) = (grown, needsRoomForTerms);
    }
}

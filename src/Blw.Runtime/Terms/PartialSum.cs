using System.Numerics.Tensors;

namespace Blw.CompilerServices;

/// <summary>The sum of one chunk of terms, with room for the term being added. Each vector is a subgradient followed by a primal solution.</summary>
internal sealed class PartialSum(int dimension, int primalLength)
{
    /// <summary>Keeps the vectors that different threads write out of each other's cache lines.</summary>
    private const int Margin = 8;

    private readonly double[] sum = new double[dimension + primalLength + (2 * Margin)];
    private readonly double[] term = new double[dimension + primalLength + (2 * Margin)];

    public double Value { get; set; }

    public TermException? Failure { get; set; }

    public Memory<double> Sum => sum.AsMemory(Margin, dimension + primalLength);

    public Memory<double> Term => term.AsMemory(Margin, dimension + primalLength);

    /// <summary>Adds a term to a sum, and zeroes it for the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(Span<double> term, Span<double> sum)
    {
        var i = 0;
        for (; i <= term.Length - Lanes.Count; i += Lanes.Count)
        {
            sum.Store(i, sum.Load(i) + term.Load(i));
            term.Store(i, 0.0);
        }

        for (; i < term.Length; i++)
            (sum[i], term[i]) = (sum[i] + term[i], 0);
    }

    /// <summary>Adds this chunk to the whole, and returns its value.</summary>
    public double AddTo(in Minorant whole)
    {
        var vector = sum.AsSpan(Margin);
        TensorPrimitives.Add(whole.Slope.Span, vector[..dimension], whole.Slope.Span);
        if (primalLength > 0)
            TensorPrimitives.Add(whole.Primal.Span, vector.Slice(dimension, primalLength), whole.Primal.Span);
        return Value;
    }
}

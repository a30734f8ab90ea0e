namespace Blw.CompilerServices;

/// <summary>The arrays that an asynchronous oracle sees. They are copies, so it can never outlive the pinned workspace.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AsyncBuffers(int dimension, int primalLength)
{
    private readonly double[] point = new double[dimension];

    /// <summary>Receives the subgradient.</summary>
    public Memory<double> Slope { get; } = new double[dimension];

    /// <summary>Receives the primal solution.</summary>
    public Memory<double> Primal { get; } = new double[primalLength];

    /// <summary>Zeroes the outputs, and returns a copy of the point.</summary>
    public ReadOnlyMemory<double> Prepare(Block source)
    {
        Slope.Span.Clear();
        Primal.Span.Clear();
        source.Span.CopyTo(point);
        return point;
    }

    /// <summary>Copies the outputs to a cut.</summary>
    public void CopyTo(in Minorant cut)
    {
        Slope.Span.CopyTo(cut.Slope.Span);
        Primal.Span.CopyTo(cut.Primal.Span);
    }
}

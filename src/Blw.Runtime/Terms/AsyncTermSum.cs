namespace Blw.CompilerServices;

/// <summary>The user's asynchronous oracle for one term.</summary>
/// <param name="term">The term.</param>
/// <param name="point">The point.</param>
/// <param name="slope">Receives the subgradient, and arrives zeroed.</param>
/// <param name="primal">Receives the primal solution, and arrives zeroed.</param>
/// <param name="cancellationToken">The caller's token.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ValueTask<double> AsyncTerm(int term, ReadOnlyMemory<double> point, Memory<double> slope, Memory<double> primal, CancellationToken cancellationToken);

/// <summary>Adds up asynchronous terms, several at a time, in the same order as <see cref="TermSum{TTerms}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AsyncTermSum(AsyncTerm evaluate, int dimension, int primalLength)
{
    private readonly PartialSumRing ring = new(dimension, primalLength);
    private readonly Queue<Task> running = new();

    /// <summary>Returns the sum of the values, and adds the subgradients and primal solutions to a zeroed cut.</summary>
    public ValueTask<double> EvaluateAsync(int count, ReadOnlyMemory<double> point, Minorant whole, SolveOptions options, CancellationToken cancellationToken) =>
        EvaluateAsync(count, point, whole, null, options, cancellationToken);

    /// <summary>Does the same, and keeps the sums of the groups of terms that have models of their own.</summary>
    public async ValueTask<double> EvaluateAsync(int count, ReadOnlyMemory<double> point, Minorant whole, ProblemParts? parts, SolveOptions options, CancellationToken cancellationToken)
    {
        var chunks = new Chunks(count);
        var width = Math.Min(chunks.Count, options.MaxDegreeOfParallelism ?? Environment.ProcessorCount);
        ring.Reserve(width, chunks);

        var (value, started) = (0.0, 0);
        TermException? failure = null;

        // After a failure nothing more starts, but what is running is awaited, since it still holds the buffers.
        for (var chunk = 0; chunk < (failure is null ? chunks.Count : started); chunk++)
        {
            for (; failure is null && started < Math.Min(chunks.Count, chunk + width); started++)
                running.Enqueue(AddChunkAsync(chunks.Start(started), chunks.Start(started + 1), point, ring[started], cancellationToken));
            await running.Dequeue().ConfigureAwait(false);
            failure ??= ring[chunk].Failure;
            ring[chunk].AddToGroup(parts?.Terms, chunk, chunks.Count);
            value += ring[chunk].MoveTo(whole);
        }

        return failure is null ? value : throw failure;
    }

    private async Task AddChunkAsync(int term, int end, ReadOnlyMemory<double> point, PartialSum partial, CancellationToken cancellationToken)
    {
        var (sum, scratch) = (partial.Sum, partial.Term);
        partial.Failure = null;
        try
        {
            partial.Value = await evaluate(term, point, sum[..dimension], sum.Slice(partial.PrimalStart, primalLength), cancellationToken).ConfigureAwait(false);
            while (++term < end)
            {
                partial.Value += await evaluate(term, point, scratch[..dimension], scratch.Slice(partial.PrimalStart, primalLength), cancellationToken).ConfigureAwait(false);
                PartialSum.Move(scratch.Span, sum.Span);
            }
        }
        catch (Exception exception)
        {
            partial.Fail(term, exception);
        }
    }
}

using System.Diagnostics;

namespace Blw.CompilerServices;

/// <summary>
/// Adds up the terms of a function on all cores. Threads claim chunks by ticket and leave them in a small ring, from
/// which the caller adds them in order. The caller works too, and never waits for a helper that has not started.
/// </summary>
/// <typeparam name="TTerms">The user's oracle.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TermSum<TTerms> : IThreadPoolWorkItem
    where TTerms : struct, ITerms
{
    /// <summary>A thread may run this many chunks ahead of a slow one.</summary>
    private const int SlotsPerThread = 4;

    /// <summary>A waiting thread yields this often before it sleeps; a sleep lasts longer than most sums.</summary>
    private const int YieldsBeforeSleep = 5000;

    private const int TimingInterval = 8;

    /// <summary>With less work than this in a sum, waking another thread costs about what it saves.</summary>
    private static readonly long WorthSharing = Stopwatch.Frequency / 20_000;

    private readonly PartialSumRing ring;
    private ExecutionContext? context;
    private TTerms terms;
    private Chunks chunks;
    private Block point;
    private Pieces? groups;
    private long firstTicket;
    private long nextTicket;
    private long endTicket;
    private long addedTickets;
    private int helpers;
    private volatile bool hasFailed;
    private long lastWork = long.MaxValue;

    /// <summary>Leaves it to the first sum to allocate room, since only that knows its terms and threads.</summary>
    public TermSum(int dimension, int primalLength) => ring = new(dimension, primalLength);

    /// <summary>Returns the sum of the values, and adds the subgradients and primal solutions to the run's zeroed cut.</summary>
    public double Evaluate(in TTerms terms, int count, Block point, in Run run)
    {
        (this.terms, chunks, this.point, hasFailed) = (terms, new(count), point, false);
        groups = run.Ledger.Parts?.Terms;
        var threads = Math.Min(chunks.Count, Math.Min(Environment.ProcessorCount, run.Options.MaxDegreeOfParallelism ?? int.MaxValue));
        ring.Reserve(threads > 1 ? Math.Min(chunks.Count, SlotsPerThread * threads) : 1, chunks);

        // Timing decides only who adds, never the order of the additions.
        // A caller that suppresses the flow of its context adds alone, since other threads would see another one.
        if (threads > 1 && lastWork >= WorthSharing && ExecutionContext.Capture() is { } callers)
            return AddTogether(run.Cut, threads, callers);

        // Reading the clock costs as much as a few cheap terms, so sums are timed only now and then.
        if (run.Calls % TimingInterval != 1)
            return AddAlone(run.Cut);
        var started = Stopwatch.GetTimestamp();
        var value = AddAlone(run.Cut);
        lastWork = Stopwatch.GetTimestamp() - started;
        return value;
    }

    void IThreadPoolWorkItem.Execute()
    {
        // A helper lingers for a moment, since the next sum usually follows before a sleeping thread could wake.
        var wait = default(SpinWait);
        var idleSince = Stopwatch.GetTimestamp();
        while (Volatile.Read(ref nextTicket) < Volatile.Read(ref endTicket) || Stopwatch.GetTimestamp() - idleSince < WorthSharing)
        {
            if (TryWork())
                (wait, idleSince) = (default, Stopwatch.GetTimestamp());
            else
                PauseThroughInterrupts(ref wait);
        }

        Interlocked.Decrement(ref helpers);
    }

    private static void PauseThroughInterrupts(ref SpinWait wait)
    {
        try
        {
            wait.SpinOnce(YieldsBeforeSleep);
        }
        catch (ThreadInterruptedException)
        {
            // A helper between chunks has nothing to abandon, and a caller that drains is on its way out already.
        }
    }

    private double AddAlone(in Minorant whole)
    {
        var (partial, term) = (ring.First, 0);
        try
        {
            return AddChunks(whole, partial, ref term);
        }
        catch (Exception exception)
        {
            throw partial.Fail(term, exception);
        }
    }

    /// <summary>The JIT makes much slower code of this when it inlines it into the caller.</summary>
    [MethodImpl(Kernels.Hot | MethodImplOptions.NoInlining)]
    private double AddChunks(in Minorant whole, PartialSum partial, ref int term)
    {
        Span<double> sum = partial.Sum.Span, scratch = partial.Term.Span;
        double value = 0;
        for (var chunk = 1; chunk <= chunks.Count; chunk++)
        {
            value += partial.Value = AddTerms(ref term, chunks.Start(chunk), partial, sum, scratch);
            if (groups is not null)
                partial.AddToGroup(groups, chunk - 1, chunks.Count);
            partial.MoveTo(whole, sum);
        }

        return value;
    }

    private double AddTogether(in Minorant whole, int threads, ExecutionContext callers)
    {
        (context, firstTicket) = (callers, endTicket);
        Volatile.Write(ref endTicket, firstTicket + chunks.Count);
        try
        {
            for (var missing = threads - 1 - Volatile.Read(ref helpers); missing > 0; missing--)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
                Interlocked.Increment(ref helpers);
            }

            return Collect(whole);
        }
        finally
        {
            Drain(whole);
            context = null;
        }
    }

    /// <summary>
    /// Skips the chunks that have not started and waits for the rest, if the caller left early, as on an interrupt.
    /// They read the workspace, which is unpinned and reused once the solve has ended.
    /// </summary>
    private void Drain(in Minorant whole)
    {
        var wait = default(SpinWait);
        while (addedTickets < endTicket)
        {
            hasFailed = true;
            if (ring[addedTickets].FinishedTicket == addedTickets)
                TakeNext(whole);
            else if (!TryWork())
                PauseThroughInterrupts(ref wait);
        }
    }

    /// <summary>Adds the chunks in order as they finish, and works on others meanwhile.</summary>
    private double Collect(in Minorant whole)
    {
        var (value, ownWork, ownChunks) = (0.0, 0L, 0);
        TermException? failure = null;
        var wait = default(SpinWait);
        while (addedTickets < endTicket)
        {
            var (slot, started) = (ring[addedTickets], Stopwatch.GetTimestamp());
            if (slot.FinishedTicket == addedTickets)
            {
                failure ??= slot.Failure;
                value += TakeNext(whole);
                wait.Reset();
            }
            else if (TryWork())
            {
                (ownWork, ownChunks) = (ownWork + Stopwatch.GetTimestamp() - started, ownChunks + 1);
            }
            else
            {
                wait.SpinOnce(YieldsBeforeSleep);
            }
        }

        lastWork = ownChunks > 0 ? ownWork * chunks.Count / ownChunks : lastWork;
        return failure is null ? value : throw failure;
    }

    /// <summary>Moves the next chunk, which has finished, into the whole, and frees its slot.</summary>
    private double TakeNext(in Minorant whole)
    {
        ring[addedTickets].AddToGroup(groups, (int)(addedTickets - firstTicket), chunks.Count);
        var value = ring[addedTickets].MoveTo(whole);
        Volatile.Write(ref addedTickets, addedTickets + 1);
        return value;
    }

    /// <summary>Claims the next chunk and adds it up, if there is one and its slot in the ring is free.</summary>
    private bool TryWork()
    {
        var ticket = Volatile.Read(ref nextTicket);
        var isSkipped = hasFailed;
        if (ticket >= Volatile.Read(ref endTicket) || ticket >= Volatile.Read(ref addedTickets) + ring.Length
            || Interlocked.CompareExchange(ref nextTicket, ticket + 1, ticket) != ticket)
        {
            return false;
        }

        // Only chunks claimed after a failure are skipped, so the term that is named is always the first that throws.
        var slot = ring[ticket];
        if (isSkipped && hasFailed)
            slot.Failure = null;
        else
            AddChunk((int)(ticket - firstTicket), slot);
        slot.FinishedTicket = ticket;
        return true;
    }

    [MethodImpl(Kernels.Hot)]
    private void AddChunk(int chunk, PartialSum partial)
    {
        var (term, end) = (chunks.Start(chunk), chunks.Start(chunk + 1));
        partial.Failure = null;
        try
        {
            // For each chunk, since a helper may linger into the sum of another caller. The pool resets it afterwards.
            ExecutionContext.Restore(context!);
            partial.Value = AddTerms(ref term, end, partial, partial.Sum.Span, partial.Term.Span);
        }
        catch (Exception exception)
        {
            partial.Fail(term, exception);
            hasFailed = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AddTerms(ref int term, int end, PartialSum partial, Span<double> sum, Span<double> scratch)
    {
        var oracle = terms;
        var x = point.ReadOnlySpan;
        var value = oracle.Evaluate(term, x, sum[..x.Length], sum.Slice(partial.PrimalStart, partial.PrimalLength));
        while (++term < end)
        {
            value += oracle.Evaluate(term, x, scratch[..x.Length], scratch.Slice(partial.PrimalStart, partial.PrimalLength));
            PartialSum.Move(scratch, sum);
        }

        return value;
    }
}

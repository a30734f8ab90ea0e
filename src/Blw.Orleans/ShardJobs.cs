namespace Blw.Orleans;

/// <summary>
/// The evaluations that callers have asked one shard for. Each has an id, so asking again joins the work instead of
/// repeating it. Only the grain's scheduler calls it, so it needs no lock.
/// </summary>
internal sealed class ShardJobs(Func<double[], CancellationToken, Task<ShardReply>> evaluate, TimeProvider time)
{
    /// <summary>Well within any response timeout, so that a timeout always means silence and never a slow shard.</summary>
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(0.5);

    /// <summary>A caller that is silent for several response timeouts has died, and its job must not hold up others.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(2);

    private readonly Dictionary<Guid, Job> jobs = [];
    private Guid lastAnswered;

    public async Task<ShardReply> PollAsync(Guid id, double[]? point)
    {
        DropAbandoned(except: id);
        if (!jobs.TryGetValue(id, out var job))
        {
            if (point is null)
                return ShardReply.Gone;
            var stop = new CancellationTokenSource();
            jobs[id] = job = new(evaluate(point, stop.Token), stop);
        }

        job.LastAsked = time.GetTimestamp();
        await ((Task)job.Reply.WaitAsync(LongestPoll)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (!job.Reply.IsCompleted)
            return ShardReply.Running;

        // The latest answer is kept, in case it is lost on its way.
        if (id != lastAnswered)
            Drop(lastAnswered);
        lastAnswered = id;
        return await job.Reply;
    }

    /// <summary>Stops a job and remembers that, since messages may overtake each other.</summary>
    public void Cancel(Guid id)
    {
        DropAbandoned(except: id);
        Drop(id);
        jobs[id] = new(Task.FromResult(ShardReply.Gone), null) { LastAsked = time.GetTimestamp() };
    }

    public void CancelAll()
    {
        foreach (var id in jobs.Keys)
            Drop(id);
    }

    private void DropAbandoned(Guid except)
    {
        foreach (var (id, job) in jobs)
        {
            if (id != except && time.GetElapsedTime(job.LastAsked) > Lease)
                Drop(id);
        }
    }

    private void Drop(Guid id)
    {
        // The token's callbacks are the user's code, which may block or throw.
        if (jobs.Remove(id, out var job) && !job.Reply.IsCompleted)
            job.Stop?.CancelAsync().Ignore();
    }

    private sealed record Job(Task<ShardReply> Reply, CancellationTokenSource? Stop)
    {
        public long LastAsked { get; set; }
    }
}

namespace Blw.Orleans;

/// <summary>
/// The life of the user's shard: loading, one call after another, and disposal. The steps are queued from the grain's
/// scheduler, but do not run on it, since it may stop before they end.
/// </summary>
internal sealed class LoadedShard(Func<ValueTask<IShard>> load)
{
    private const ConfigureAwaitOptions HoweverItEnds = ConfigureAwaitOptions.SuppressThrowing;

    private IShard? shard;
    private Task lastStep = Task.CompletedTask;

    /// <summary>Never throws: the user's exception comes inside the reply.</summary>
    public Task<ShardReply> EvaluateAsync(double[] point, CancellationToken cancellationToken)
    {
        var reply = EvaluateAfterAsync(lastStep, point, cancellationToken);
        lastStep = reply;
        return reply;
    }

    public Task UnloadAsync() => lastStep = UnloadAfterAsync(lastStep);

    private async Task<ShardReply> EvaluateAfterAsync(Task earlier, double[] point, CancellationToken cancellationToken)
    {
        await earlier.ConfigureAwait(HoweverItEnds);
        try
        {
            var loaded = shard ??= await ShardThreads.Run(() => load().AsTask(), cancellationToken).Unwrap().ConfigureAwait(false)
                ?? throw new InvalidOperationException("The IShardLoader returned null.");
            var subgradient = new double[point.Length];
            return new(await ShardThreads.Run(() => loaded.Evaluate(point, subgradient, cancellationToken), cancellationToken).ConfigureAwait(false), subgradient, null);
        }
        catch (Exception exception)
        {
            return cancellationToken.IsCancellationRequested ? ShardReply.Gone : new(double.NaN, [], exception.ToString());
        }
    }

    private async Task UnloadAfterAsync(Task earlier)
    {
        // Not on the shards' threads, where disposal could wait for minutes behind other shards.
        await earlier.ConfigureAwait(HoweverItEnds);
        (var unloaded, shard) = (shard, null);
        if (unloaded is IAsyncDisposable asynchronous)
            await Task.Run(() => asynchronous.DisposeAsync().AsTask()).ConfigureAwait(false);
        else if (unloaded is IDisposable disposable)
            await Task.Run(disposable.Dispose).ConfigureAwait(false);
    }
}

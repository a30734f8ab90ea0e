using System.Numerics.Tensors;

namespace Blw.Orleans;

/// <summary>
/// A sum whose shards are evaluated in grains. Call it from an asynchronous oracle, for the whole sum or for one shard as
/// a term. The shards are added in their own order, so the result has the same bits wherever they run.
/// </summary>
public sealed class ShardedOracle
{
    private readonly RemoteShard[] shards;
    private readonly int maxRetries = 15;

    /// <summary>Names the shards. Nothing is loaded before the first call.</summary>
    /// <param name="grains">A cluster client, or the grain factory of a silo.</param>
    /// <param name="problem">Tells the <see cref="IShardLoader"/> what to load. Shards stay loaded under it, so new data needs a new name.</param>
    /// <param name="shardCount">The number of shards. A few for each core of the cluster keep it evenly busy.</param>
    public ShardedOracle(IGrainFactory grains, string problem, int shardCount)
    {
        ArgumentNullException.ThrowIfNull(grains);
        ArgumentException.ThrowIfNullOrWhiteSpace(problem);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shardCount);
        shards = [.. Enumerable.Range(0, shardCount).Select(shard => new RemoteShard(grains.GetGrain<IShardGrain>(ShardGrain.Key(problem, shard, shardCount)), shard))];
    }

    /// <summary>
    /// How often a call that reached no silo is repeated. The delays double from 0.1 to 10 seconds, so the default of 15
    /// gives the cluster about a minute and a half to notice a lost silo. A slow shard needs no retries. An exception from
    /// a shard's own code is not retried, nor is an error that cannot pass, such as a message that is too large.
    /// </summary>
    public int MaxRetries
    {
        get => maxRetries;
        init => maxRetries = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxRetries), value, "It cannot be negative.");
    }

    /// <summary>The number of shards, which is the <c>[TermCount]</c> of an oracle that calls <see cref="EvaluateShardAsync"/>.</summary>
    public int ShardCount => shards.Length;

    /// <summary>Returns the sum of the shards' values, and adds their subgradients to <paramref name="subgradient"/>.</summary>
    /// <exception cref="ShardException">A shard threw, or could not be reached.</exception>
    public async ValueTask<double> EvaluateAsync(ReadOnlyMemory<double> x, Memory<double> subgradient, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(subgradient.Length, x.Length);
        var replies = await EvaluateAllAsync(new(x.ToArray()), cancellationToken).ConfigureAwait(false);
        double value = 0;
        foreach (var reply in replies)
        {
            value += reply.Value;
            TensorPrimitives.Add(subgradient.Span, reply.Subgradient, subgradient.Span);
        }

        return value;
    }

    /// <summary>
    /// Returns one shard's value, and adds its subgradient to <paramref name="subgradient"/>, so that the shard can be a
    /// term with a model of its own. Set <c>MaxDegreeOfParallelism</c> to <see cref="ShardCount"/>, or the solve awaits
    /// only as many shards at once as the caller has cores.
    /// </summary>
    /// <exception cref="ShardException">The shard threw, or could not be reached.</exception>
    public async ValueTask<double> EvaluateShardAsync(int shard, ReadOnlyMemory<double> x, Memory<double> subgradient, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(shard);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(shard, ShardCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(subgradient.Length, x.Length);
        cancellationToken.ThrowIfCancellationRequested();
        var reply = await shards[shard].EvaluateAsync(new(x.ToArray()), MaxRetries, cancellationToken).ConfigureAwait(false);
        TensorPrimitives.Add(subgradient.Span, reply.Subgradient, subgradient.Span);
        return reply.Value;
    }

    /// <summary>Waits in the shards' order, so the one that is named is always the first that fails, and then stops the rest.</summary>
    private async Task<ShardReply[]> EvaluateAllAsync(ShardPoint point, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var stop = new CancellationTokenSource();
        var calls = Array.ConvertAll(shards, shard => shard.EvaluateAsync(point, MaxRetries, stop.Token));
        try
        {
            var replies = new ShardReply[calls.Length];
            for (var shard = 0; shard < calls.Length; shard++)
                replies[shard] = await calls[shard].WaitAsync(cancellationToken).ConfigureAwait(false);
            return replies;
        }
        catch
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll((Task[])calls).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }
}

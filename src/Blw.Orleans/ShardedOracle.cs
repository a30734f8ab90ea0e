using System.Numerics.Tensors;
using Orleans.Concurrency;

namespace Blw.Orleans;

/// <summary>
/// A sum whose shards are evaluated in grains. Call it from an asynchronous oracle. The shards are added in their own
/// order, so the result has the same bits wherever they run.
/// </summary>
public sealed class ShardedOracle
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(10);

    private readonly IShardGrain[] shards;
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
        shards = [.. Enumerable.Range(0, shardCount).Select(shard => grains.GetGrain<IShardGrain>(ShardGrain.Key(problem, shard, shardCount)))];
    }

    /// <summary>
    /// How often a call that reached no silo is repeated. The delays double from 0.1 to 10 seconds, so the default of 15
    /// gives the cluster about a minute and a half to notice a lost silo. An exception from a shard's own code is not retried.
    /// </summary>
    public int MaxRetries
    {
        get => maxRetries;
        init => maxRetries = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxRetries), value, "It cannot be negative.");
    }

    /// <summary>Returns the sum of the shards' values, and adds their subgradients to <paramref name="subgradient"/>.</summary>
    /// <exception cref="ShardException">A shard threw, or no silo answered for it.</exception>
    public async ValueTask<double> EvaluateAsync(ReadOnlyMemory<double> x, Memory<double> subgradient, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(subgradient.Length, x.Length);
        var point = x.ToArray().AsImmutable();
        var replies = await Task.WhenAll(shards.Select((_, shard) => AskAsync(shard, point, cancellationToken))).ConfigureAwait(false);
        double value = 0;
        foreach (var reply in replies)
        {
            value += reply.Value;
            TensorPrimitives.Add(subgradient.Span, reply.Subgradient, subgradient.Span);
        }

        return value;
    }

    private async Task<ShardReply> AskAsync(int shard, Immutable<double[]> point, CancellationToken cancellationToken)
    {
        var delay = FirstDelay;
        for (var retries = 0; ; retries++)
        {
            try
            {
                var reply = await shards[shard].EvaluateAsync(point).WaitAsync(cancellationToken).ConfigureAwait(false);
                return reply.Failure is null ? reply : throw new ShardException(shard, $"Shard {shard} threw {reply.Failure}");
            }
            catch (Exception exception) when (exception is not ShardException && !cancellationToken.IsCancellationRequested)
            {
                // The user's exceptions come inside the reply, so whatever is thrown comes from the cluster.
                if (retries == MaxRetries)
                    throw new ShardException(shard, $"No silo answered for shard {shard} in {retries + 1} attempts. The last error was: {exception.Message}", exception);
            }

            await Task.Delay(delay, cancellationToken).ConfigureAwait(false);
            delay = 2 * delay < LongestDelay ? 2 * delay : LongestDelay;
        }
    }
}

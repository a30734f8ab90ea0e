using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Blw.Orleans;

/// <summary>
/// Holds a loaded shard. Placement is at random, since the strategies that weigh the silos' load put all shards on a
/// caller's own silo while it has no statistics of the others. It is reentrant, so that it answers while the shard
/// computes, and immovable, since rebalancing would throw that work away.
/// </summary>
[RandomPlacement, Immovable, Reentrant, GrainType("blw.shard")]
internal sealed class ShardGrain : Grain, IShardGrain
{
    private readonly LoadedShard shard;
    private readonly ShardJobs jobs;

    public ShardGrain(IServiceProvider services)
    {
        shard = new(() => LoadAsync(services));
        jobs = new(shard.EvaluateAsync, TimeProvider.System);
    }

    public static string Key(string problem, int shard, int shardCount) => FormattableString.Invariant($"{shard}/{shardCount}/{problem}");

    public Task<ShardReply> EvaluateAsync(Immutable<double[]> point) => shard.EvaluateAsync(point.Value, CancellationToken.None);

    public async Task<ShardReply> PollAsync(Guid job, ShardPoint? point)
    {
        var reply = await jobs.PollAsync(job, point?.Coordinates);
        return reply.State == JobState.Gone ? reply with { MessageLimit = MessageLimit.Of(ServiceProvider) } : reply;
    }

    public Task CancelAsync(Guid job)
    {
        jobs.Cancel(job);
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        jobs.CancelAll();

        // Orleans may stop waiting, but the shard is still disposed when its call returns.
        return shard.UnloadAsync().WaitAsync(cancellationToken);
    }

    private ValueTask<IShard> LoadAsync(IServiceProvider services)
    {
        var parts = this.GetPrimaryKeyString().Split('/', 3);
        var loader = services.GetService<IShardLoader>()
            ?? throw new InvalidOperationException("This silo has no IShardLoader. Register one with services.AddSingleton<IShardLoader, YourLoader>().");
        return loader.LoadAsync(parts[2], int.Parse(parts[0], CultureInfo.InvariantCulture), int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}

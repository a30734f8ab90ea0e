using Orleans.Concurrency;

namespace Blw.Orleans;

/// <summary>One shard. Its key says all that is needed to load it, so it can come back on any silo.</summary>
[Alias("blw.shard")]
internal interface IShardGrain : IGrainWithStringKey
{
    /// <summary>Answers only when the shard is done. Clients of version 0.1.0 call it.</summary>
    [Alias("evaluate")]
    Task<ShardReply> EvaluateAsync(Immutable<double[]> point);

    /// <summary>Starts a job unless it is known, and answers soon, done or not. Without a point it only asks.</summary>
    [Alias("poll")]
    Task<ShardReply> PollAsync(Guid job, ShardPoint? point);

    [Alias("cancel"), OneWay]
    Task CancelAsync(Guid job);
}

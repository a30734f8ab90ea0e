namespace Blw.Orleans;

/// <summary>Loads the data of a shard on the silo that it was placed on. Register one as a service on every silo.</summary>
public interface IShardLoader
{
    /// <summary>
    /// Called when a shard is first used, and again if it moves to another silo or was idle for long. The silo owns what
    /// is returned, so a disposable shard must be a new one each time.
    /// </summary>
    /// <param name="problem">The name given to <see cref="ShardedOracle"/>.</param>
    /// <param name="shard">The shard, counted from 0.</param>
    /// <param name="shardCount">The number of shards.</param>
    ValueTask<IShard> LoadAsync(string problem, int shard, int shardCount);
}

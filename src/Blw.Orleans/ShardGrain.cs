using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Blw.Orleans;

/// <summary>One shard. Its key says all that is needed to load it, so it can come back on any silo.</summary>
[Alias("blw.shard")]
internal interface IShardGrain : IGrainWithStringKey
{
    [Alias("evaluate")]
    Task<ShardReply> EvaluateAsync(Immutable<double[]> point);
}

/// <summary>A value and a subgradient, or the text of the user's exception, which need not be serializable.</summary>
[GenerateSerializer, Immutable, Alias("blw.shard-reply")]
internal sealed record ShardReply([property: Id(0)] double Value, [property: Id(1)] double[] Subgradient, [property: Id(2)] string? Failure);

/// <summary>
/// Holds a loaded shard. Placement is at random, since the strategies that weigh the silos' load put all shards on a
/// caller's own silo while it has no statistics of the others.
/// </summary>
[RandomPlacement, GrainType("blw.shard")]
internal sealed class ShardGrain(IServiceProvider services) : Grain, IShardGrain
{
    private IShard? shard;

    public static string Key(string problem, int shard, int shardCount) => FormattableString.Invariant($"{shard}/{shardCount}/{problem}");

    public async Task<ShardReply> EvaluateAsync(Immutable<double[]> point)
    {
        try
        {
            // Long computations stay off the grain's scheduler, which Orleans expects to be responsive.
            var loaded = shard ??= await Task.Run(LoadAsync);
            var subgradient = new double[point.Value.Length];
            return new(await Task.Run(() => loaded.Evaluate(point.Value, subgradient)), subgradient, null);
        }
        catch (Exception exception)
        {
            return new(double.NaN, [], exception.ToString());
        }
    }

    private async Task<IShard> LoadAsync()
    {
        var parts = this.GetPrimaryKeyString().Split('/', 3);
        var loader = services.GetService<IShardLoader>()
            ?? throw new InvalidOperationException("This silo has no IShardLoader. Register one with services.AddSingleton<IShardLoader, YourLoader>().");
        return await loader.LoadAsync(parts[2], int.Parse(parts[0], CultureInfo.InvariantCulture), int.Parse(parts[1], CultureInfo.InvariantCulture));
    }
}

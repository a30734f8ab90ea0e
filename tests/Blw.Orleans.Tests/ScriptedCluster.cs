using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

// The shards of a process share its threads, and some tests hold them all.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Blw.Orleans.Tests;

/// <summary>Two silos in this process, whose shards do what a test says.</summary>
public abstract class ScriptedCluster : IAsyncLifetime, IShardLoader
{
    protected const int SiloMessageLimit = 200_000;
    protected const int ClientMessageLimit = 400_000;

    protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    protected InProcessTestCluster Cluster { get; private set; }

    /// <summary>Runs around each of the client's calls of a shard.</summary>
    protected Func<IOutgoingGrainCallContext, Task> OnCall { get; set; } = call => call.Invoke();

    private Func<int, IShard> Load { get; set; }

    public async Task InitializeAsync()
    {
        var builder = new InProcessTestClusterBuilder(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureSilo((_, silo) => silo
            .Configure<SiloMessagingOptions>(options => options.MaxMessageBodySize = SiloMessageLimit)
            .Services.AddSingleton<IShardLoader>(this));
        builder.ConfigureClient(client => client
            .Configure<ClientMessagingOptions>(options => (options.ResponseTimeout, options.MaxMessageBodySize) = (TimeSpan.FromSeconds(2), ClientMessageLimit))
            .AddOutgoingGrainCallFilter(call => call.MethodName == nameof(IShardGrain.PollAsync) ? OnCall(call) : call.Invoke()));
        Cluster = builder.Build();
        await Cluster.DeployAsync();
    }

    public async Task DisposeAsync() => await Cluster.DisposeAsync();

    public ValueTask<IShard> LoadAsync(string problem, int shard, int shardCount) => new(Load(shard));

    protected static Task<double> AskAsync(ShardedOracle oracle, double x = 0, CancellationToken cancellationToken = default) =>
        oracle.EvaluateAsync(new[] { x }, new double[1], cancellationToken).AsTask().WaitAsync(Patience, CancellationToken.None);

    protected ShardedOracle Oracle(int shardCount, Func<int, IShard> load, int maxRetries = 15)
    {
        Load = load;
        return new(Cluster.Client, "scripted", shardCount) { MaxRetries = maxRetries };
    }

    protected Task UnloadAsync(int shard, int shardCount) =>
        Cluster.Client.GetGrain<IShardGrain>(ShardGrain.Key("scripted", shard, shardCount)).AsReference<global::Orleans.Core.Internal.IGrainManagementExtension>().DeactivateOnIdle().AsTask();

    protected async Task<InProcessSiloHandle> SiloOfTheOnlyShardAsync()
    {
        var address = await Cluster.Client.GetGrain<IManagementGrain>(0).GetActivationAddress(Cluster.Client.GetGrain<IShardGrain>(ShardGrain.Key("scripted", 0, 1)));
        return Cluster.Silos.Single(silo => silo.SiloAddress.Equals(address));
    }

    /// <summary>A shard of one variable.</summary>
    protected class Scripted(Func<double, CancellationToken, double> evaluate) : IShard
    {
        public double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => throw new NotSupportedException("The silo must pass its token.");

        public double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient, CancellationToken cancellationToken) => evaluate(x[0], cancellationToken);
    }
}

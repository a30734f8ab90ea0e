using System.Collections.Concurrent;
using System.Numerics.Tensors;
using Blw.Samples.Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

namespace Blw.Orleans.Tests;

/// <summary>Each test has two silos of its own, in this process.</summary>
public sealed partial class ClusterTests : IAsyncLifetime
{
    private const int Shards = 24;

    private static readonly double[] Start = new double[CapacityPlan.Plants];

    private readonly ConcurrentQueue<(SiloAddress Silo, int Shard)> loads = new();
    private InProcessTestCluster cluster;

    public async Task InitializeAsync()
    {
        var builder = new InProcessTestClusterBuilder(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureHost(host => host.Logging.ClearProviders());
        builder.ConfigureSilo((_, silo) => silo.Services.AddSingleton<IShardLoader>(services => new RecordingLoader(services.GetRequiredService<ILocalSiloDetails>().SiloAddress, loads)));
        builder.ConfigureClient(client => client.Configure<ClientMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromSeconds(3)));
        cluster = builder.Build();
        await cluster.DeployAsync();
    }

    public async Task DisposeAsync() => await cluster.DisposeAsync();

    [Fact]
    public async Task Shards_load_once_and_add_up_as_they_do_locally()
    {
        // Called from inside a silo, the shards must still spread to the other.
        var oracle = new ShardedOracle(cluster.Silos[0].ServiceProvider.GetRequiredService<IGrainFactory>(), "500", Shards);
        double[] x = [.. Start.Select((_, plant) => 2.0 + plant)], slope = new double[x.Length], expectedSlope = new double[x.Length];
        await oracle.EvaluateAsync(Start, new double[x.Length]);
        var value = await oracle.EvaluateAsync(x, slope);

        double expected = 0;
        for (var shard = 0; shard < Shards; shard++)
        {
            var part = new double[x.Length];
            expected += (await new ScenarioLoader().LoadAsync("500", shard, Shards)).Evaluate(x, part);
            expectedSlope = [.. expectedSlope.Zip(part, (sum, entry) => sum + entry)];
        }

        Assert.Equal([expected, .. expectedSlope], [value, .. slope]);
        Assert.Equal(Enumerable.Range(0, Shards), loads.Select(load => load.Shard).Order());
        Assert.Equal(2, loads.DistinctBy(load => load.Silo).Count());
        Assert.True((await new CapacityPlan(oracle).CheckOracleAsync(x)).Passed);
    }

    [Fact]
    public async Task Shards_as_terms_reach_the_optimum_of_their_sum_in_fewer_calls()
    {
        var oracle = new ShardedOracle(cluster.Client, "500", Shards);
        var summed = await new SummedPlan(oracle).SolveAsync(Start);
        var separate = await new CapacityPlan(oracle).SolveAsync(Start, new() { MaxDegreeOfParallelism = Shards });
        var oneByOne = await new CapacityPlan(oracle).SolveAsync(Start, new() { MaxDegreeOfParallelism = 1 });

        Assert.Equal(SolveStatus.Converged, separate.Status);
        Assert.Equal(summed.Value, separate.Value, 2e-6 * summed.Value);
        Assert.InRange(separate.OracleCalls, 1, summed.OracleCalls - 1);
        Assert.Equal([separate.Value, .. separate.Point], [oneByOne.Value, .. oneByOne.Point]);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(Shards)]
    public Task A_shard_that_is_not_there_is_refused(int shard) => Assert.ThrowsAsync<ArgumentOutOfRangeException>(
        nameof(shard), async () => await new ShardedOracle(cluster.Client, "500", Shards).EvaluateShardAsync(shard, Start, new double[Start.Length]));

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task Losing_a_silo_in_mid_solve_changes_no_bit(bool isKilled, bool isSeparate)
    {
        var oracle = new ShardedOracle(cluster.Client, "500", Shards);
        Task<SolveResult> SolveAsync(SolveOptions options) => isSeparate
            ? new CapacityPlan(oracle).SolveAsync(Start, options with { MaxDegreeOfParallelism = Shards })
            : new SummedPlan(oracle).SolveAsync(Start, options);
        var undisturbed = await SolveAsync(new());
        var victim = cluster.Silos.Single(silo => silo.SiloAddress.Equals(loads.First().Silo));
        int[] lost = [.. loads.Where(load => load.Silo.Equals(victim.SiloAddress)).Select(load => load.Shard)];
        loads.Clear();

        var disturbed = await SolveAsync(After(5, () => isKilled ? cluster.KillSiloAsync(victim) : cluster.StopSiloAsync(victim)));

        Assert.Equal(SolveStatus.Converged, disturbed.Status);
        Assert.Equal([undisturbed.Value, undisturbed.OracleCalls, .. undisturbed.Point], [disturbed.Value, disturbed.OracleCalls, .. disturbed.Point]);
        Assert.Subset(loads.Where(load => !load.Silo.Equals(victim.SiloAddress)).Select(load => load.Shard).ToHashSet(), lost.ToHashSet());
    }

    [Fact]
    public async Task With_no_silo_left_the_error_holds_the_best_point()
    {
        var plan = new SummedPlan(new(cluster.Client, "500", Shards) { MaxRetries = 1 });
        var expected = await plan.SolveAsync(Start, new() { MaxOracleCalls = 5 });
        var options = After(5, () => Task.WhenAll(cluster.Silos.ToList().Select(silo => silo.StopSiloAsync(stopGracefully: false))));

        var exception = await Assert.ThrowsAsync<OracleException>(() => plan.SolveAsync(Start, options));
        Assert.IsType<ShardException>(exception.InnerException);
        Assert.Contains("No silo answered for shard 0 in 2 attempts", exception.Message);
        Assert.Equal(expected.Point, exception.Result.Point);
    }

    [Fact]
    public async Task An_exception_in_a_shard_is_named_and_not_retried()
    {
        var oracle = new ShardedOracle(cluster.Client, "not/a number", shardCount: 1);
        var exception = await Assert.ThrowsAsync<ShardException>(async () => await oracle.EvaluateAsync(Start, new double[Start.Length]));
        Assert.Matches("Shard 0 threw System.FormatException: .*not/a number", exception.Message);
        Assert.Single(loads);
    }

    /// <summary>Options that hold the solve after a call until an action is done.</summary>
    private static SolveOptions After(int call, Func<Task> action) =>
        new() { Progress = step => Task.Run(() => step.OracleCalls == call ? action() : Task.CompletedTask).GetAwaiter().GetResult() };

    [BundleLevelProblem(Set = FeasibleSet.NonNegative)]
    private sealed partial class SummedPlan(ShardedOracle scenarios)
    {
        [Oracle]
        private async ValueTask<double> EvaluateAsync(ReadOnlyMemory<double> x, Memory<double> subgradient, CancellationToken cancellationToken)
        {
            CapacityPlan.BuildingCosts.CopyTo(subgradient);
            return await scenarios.EvaluateAsync(x, subgradient, cancellationToken) + TensorPrimitives.Dot<double>(CapacityPlan.BuildingCosts, x.Span);
        }
    }

    private sealed class RecordingLoader(SiloAddress silo, ConcurrentQueue<(SiloAddress, int)> loads) : IShardLoader
    {
        public ValueTask<IShard> LoadAsync(string problem, int shard, int shardCount)
        {
            loads.Enqueue((silo, shard));
            return new ScenarioLoader().LoadAsync(problem, shard, shardCount);
        }
    }
}

using System.Globalization;
using System.Numerics.Tensors;
using Blw.Orleans;

namespace Blw.Samples.Cluster;

/// <summary>
/// A two-stage stochastic program: build power plants now, and run them once demand and availability are known. Each
/// shard is a term: its expected cost of running comes from the cluster, and a share of the cost of building is added here.
/// </summary>
[BundleLevelProblem(Set = FeasibleSet.NonNegative)]
internal sealed partial class CapacityPlan(ShardedOracle scenarios)
{
    public const int Plants = 12;

    /// <summary>Plants that are cheap to run are dear to build.</summary>
    public static readonly double[] BuildingCosts = [.. Enumerable.Range(0, Plants).Select(plant => 12 + (50 * Math.Pow(0.8, plant)))];

    [TermCount(Separate = true)]
    public int Shards => scenarios.ShardCount;

    [Oracle]
    private async ValueTask<double> EvaluateAsync(int shard, ReadOnlyMemory<double> capacities, Memory<double> subgradient, CancellationToken cancellationToken)
    {
        TensorPrimitives.Divide(BuildingCosts, Shards, subgradient.Span);
        var building = TensorPrimitives.Dot<double>(subgradient.Span, capacities.Span);
        return building + await scenarios.EvaluateShardAsync(shard, capacities, subgradient, cancellationToken);
    }
}

/// <summary>Some of the scenarios. Each is a demand, followed by the share of each plant that is available.</summary>
internal sealed class ScenarioShard(double[][] scenarios, double probability) : IShard
{
    private const double ShortagePrice = 400;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double cost = 0;
        foreach (var scenario in scenarios)
        {
            // The second stage runs plants from the cheapest up. The last one needed sets the price.
            var (unmet, running) = (scenario[0], 0);
            while (running < x.Length && unmet > scenario[running + 1] * x[running])
                unmet -= scenario[running + 1] * x[running++];
            var price = running < x.Length ? RunningCost(running) : ShortagePrice;

            // By duality, the cost is the demand at that price, less what the cheaper plants earn.
            cost += price * scenario[0];
            for (var plant = 0; plant < running; plant++)
            {
                var earning = (price - RunningCost(plant)) * scenario[plant + 1];
                cost -= earning * x[plant];
                subgradient[plant] -= probability * earning;
            }
        }

        return probability * cost;
    }

    private static double RunningCost(int plant) => 5 + (7 * plant);
}

/// <summary>Makes up a shard's scenarios where a real loader would read them. The problem's name is their number.</summary>
internal sealed class ScenarioLoader : IShardLoader
{
    public ValueTask<IShard> LoadAsync(string problem, int shard, int shardCount)
    {
        var (total, random) = (int.Parse(problem, CultureInfo.InvariantCulture), new Random(shard));
        double[] Scenario() => [40 + (80 * random.NextDouble() * random.NextDouble()), .. Enumerable.Range(0, CapacityPlan.Plants).Select(_ => random.NextDouble() < 0.1 ? 0.2 : 1)];
        var count = (total / shardCount) + (shard < total % shardCount ? 1 : 0);
        return ValueTask.FromResult<IShard>(new ScenarioShard([.. Enumerable.Range(0, count).Select(_ => Scenario())], 1.0 / Math.Max(1, total)));
    }
}

using System.Diagnostics;
using Blw.Orleans;

namespace Blw.Samples.Cluster;

/// <summary>Times rounds over shards without scenarios, which leaves only the cost of the messages.</summary>
internal static class RoundCost
{
    private const int Rounds = 1000;

    public static async Task MeasureAsync(IGrainFactory grains)
    {
        Console.WriteLine("| Shards | Variables | Median round |\n| --- | --- | --- |");
        foreach (var (shards, variables) in new[] { (4, 12), (16, 12), (64, 12), (16, 1000), (16, 10_000) })
        {
            var oracle = new ShardedOracle(grains, "0", shards);
            var (x, subgradient, times) = (new double[variables], new double[variables], new List<TimeSpan>());
            for (var round = 0; round < 3 * Rounds; round++)
            {
                var started = Stopwatch.GetTimestamp();
                await oracle.EvaluateAsync(x, subgradient);
                times.Add(Stopwatch.GetElapsedTime(started));
            }

            // The earlier rounds activate the grains and warm up the JIT.
            Console.WriteLine($"| {shards} | {variables} | {times.TakeLast(Rounds).Order().ElementAt(Rounds / 2).TotalMilliseconds:0.00} ms |");
        }
    }
}

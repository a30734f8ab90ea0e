using System.Diagnostics;
using Blw.Orleans;

namespace Blw.Samples.Cluster;

/// <summary>Times rounds over shards without scenarios, which leaves only the cost of the messages.</summary>
internal static class RoundCost
{
    private const int Rounds = 500;

    public static async Task MeasureAsync(IGrainFactory grains, SiloAddress own)
    {
        Console.WriteLine("| Shards | On other silos | Variables | Median round |\n| --- | --- | --- | --- |");
        foreach (var (shards, variables) in new[] { (64, 12), (16, 12), (16, 1000), (16, 10_000) })
        {
            var oracle = new ShardedOracle(grains, "0", shards);
            var (x, subgradient, times) = (new double[variables], new double[variables], new List<TimeSpan>());
            for (var begun = Stopwatch.GetTimestamp(); times.Count < Rounds || Stopwatch.GetElapsedTime(begun).TotalSeconds < 5;)
            {
                var started = Stopwatch.GetTimestamp();
                await oracle.EvaluateAsync(x, subgradient);
                times.Add(Stopwatch.GetElapsedTime(started));
            }

            // The earlier rounds activate the grains and warm up the JIT.
            var remote = (await grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics())
                .Count(grain => grain.GrainId.Key.ToString()!.EndsWith($"/{shards}/0", StringComparison.Ordinal) && !grain.SiloAddress.Equals(own));
            Console.WriteLine($"| {shards} | {remote} | {variables} | {times.TakeLast(Rounds).Order().ElementAt(Rounds / 2).TotalMilliseconds:0.00} ms |");
        }
    }
}

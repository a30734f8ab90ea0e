using Blw.Benchmarks.Peers;
using ScottPlot;

namespace Blw.Benchmarks.Paper;

/// <summary>The 512 by 512 matrix game: the effect of memory, and the comparison with the universal fast gradient method.</summary>
internal static class GameExperiment
{
    private const int Seeds = 10;
    private const int Calls = 30_000;

    public static bool Run()
    {
        var games = Vectors.Of(Seeds, seed => MatrixGame.Random(512, seed + 1)).Select(game => game.AsProblem(LinearPeer.Solve(game.Program(), "GLOP").Value)).ToList();
        Table.Begin("Method", "Mean gap after 1,000 calls", "After 10,000", "After 30,000");

        (double, double)[] Curve(string name, Func<Problem, List<double>> trace)
        {
            var gaps = games.AsParallel().AsOrdered().Select(game => trace(game).Select(game.GapOf).ToList()).ToList();
            double Mean(int calls) => gaps.Average(gap => Math.Max(1e-12, gap[Math.Min(calls, gap.Count) - 1]));
            Table.Row(name, Mean(1000), Mean(10_000), Mean(Calls));
            return Vectors.Of(Calls / 20, step => (20.0 * (step + 1), Mean(20 * (step + 1))));
        }

        (double, double)[] Ours(string name, Func<OracleFunction, ISolvable> create) =>
            Curve(name, game => [.. Experiments.Trace(create(game.Oracle), game.Start, Calls, game.Optimum + 1e-10).Select(progress => progress.Value)]);

        var oneCut = Ours("A-BLW, 1 cut", Variant.AcceleratedOneCut.Simplex);
        using (var chart = NewChart("the effect of memory"))
        {
            chart.Add("A-BLW, 1 cut", oneCut);
            (string, Func<OracleFunction, ISolvable>)[] others =
            [
                ("A-BLW, 20 cuts", f => new Accelerated20(f)), ("A-BLW, 50 cuts", f => new Accelerated50(f)),
                ("BLW, 512 cuts", f => new Basic512(f)), ("Adaptive, default memory", Variant.Default.Simplex),
            ];
            foreach (var (name, create) in others)
                chart.Add(name, Ours(name, create));
            chart.Save("game-memory", Alignment.LowerLeft);
        }

        using (var chart = NewChart("A-BLW against the universal fast gradient method"))
        {
            chart.Add("A-BLW, 1 cut", oneCut).LineWidth = 4;
            foreach (var accuracy in new[] { 1e-1, 1e-2, 1e-3, 1e-4 })
                chart.Add($"FGM, accuracy {accuracy:0e0}", Curve($"FGM, accuracy {accuracy:0e0}", game => UniversalGradient.Trace(game, accuracy, Calls)));
            chart.Save("game-fgm", Alignment.LowerLeft);
        }

        return true;
    }

    private static Chart NewChart(string subject) =>
        new($"512 by 512 game: {subject}", "Oracle calls", $"Gap of the best point, mean of {Seeds} games", logX: true, logY: true);
}

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated, Memory = 20)]
internal sealed partial class Accelerated20(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated, Memory = 50)]
internal sealed partial class Accelerated50(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Basic, Memory = 512)]
internal sealed partial class Basic512(OracleFunction oracle) : Tagged(oracle), ISolvable;

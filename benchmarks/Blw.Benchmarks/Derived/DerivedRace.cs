using System.Diagnostics;

namespace Blw.Benchmarks.Derived;

/// <summary>Times derived code against the value alone, and derived solves against hand-written ones.</summary>
internal static class DerivedRace
{
    /// <summary>Rivals take turns for this long, and each is judged by its best turn.</summary>
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1.5);

    private delegate double Oracle(ReadOnlySpan<double> x, Span<double> subgradient);

    private delegate SolveResult Solve(ReadOnlySpan<double> start, SolveOptions? options, CancellationToken cancellationToken);

    public static bool Run()
    {
        Contest[] contests =
        [
            new LeastSquares(), new Quantile(), new Huber(), new RootLasso(), new Minimax(), new Machine(), new Logistic(),
            new Softmax(), new Median(), new TailRisk(), new Variance(), new Entropy(), new Inventory(), new Denoising(),
        ];
        Table.Begin("Objective", "Value, µs", "Derived / value", "By hand / value", "Calls, derived", "Calls, by hand", "Solve, derived / by hand");
        var rows = contests.Select(Measure).ToList();
        Console.WriteLine();
        Table.Verdict("Derived / value, geometric mean", rows.Select(row => row.Cost).GeometricMean(), "at most 2", rows.Select(row => row.Cost).GeometricMean() <= 2);
        Table.Verdict("Derived / value, worst", rows.Max(row => row.Cost), "at most 3", rows.Max(row => row.Cost) <= 3);
        Table.Verdict("Solve, derived / by hand, geometric mean", rows.Select(row => row.Solve).GeometricMean(), "at most 1.25", rows.Select(row => row.Solve).GeometricMean() <= 1.25);
        GeneratorTime.Report();
        return Table.Verdict("Solves whose two optima differ", rows.Count(row => !row.Agrees), "none", rows.All(row => row.Agrees));
    }

    /// <summary>The least time of each action in seconds.</summary>
    public static double[] Best(params Action[] actions)
    {
        var best = actions.Select(_ => double.PositiveInfinity).ToArray();
        for (var (start, round) = (Stopwatch.GetTimestamp(), 0); round < 5 || Stopwatch.GetElapsedTime(start) < Duration; round++)
        {
            for (var k = 0; k < actions.Length; k++)
            {
                var before = Stopwatch.GetTimestamp();
                actions[k]();
                best[k] = Math.Min(best[k], (double)(Stopwatch.GetTimestamp() - before) / Stopwatch.Frequency);
            }
        }

        return best;
    }

    private static (double Cost, double Solve, bool Agrees) Measure(Contest contest)
    {
        var derived = contest.GetType().GetMethod("ValueAndSubgradient")!.CreateDelegate<Oracle>(contest);
        var solve = contest.GetType().GetMethod("Solve")!.CreateDelegate<Solve>(contest);
        Solve solveByHand = contest.IsOnSimplex ? new SimplexByHand(contest).Solve : new FreeByHand(contest).Solve;

        // With a single point, the processor would learn every branch.
        var random = new Random(1);
        var points = Enumerable.Range(0, 32).Select(_ => Enumerable.Range(0, contest.Dimension).Select(_ => (random.NextDouble() - (contest.IsOnSimplex ? 0 : 0.5)) / 2).ToArray()).ToList();
        var slope = new double[contest.Dimension];
        var calls = Best(
            () => points.ForEach(x => contest.Value(x)),
            () => points.ForEach(x => derived(x, slope)),
            () => points.ForEach(x =>
            {
                Array.Clear(slope);
                contest.ByHand(x, slope);
            }));

        var start = new double[contest.Dimension];
        var (ours, theirs) = (solve(start, null, default), solveByHand(start, null, default));
        var solves = Best(() => solve(start, null, default), () => solveByHand(start, null, default));
        Table.Row(contest.GetType().Name, 1e6 * calls[0] / points.Count, calls[1] / calls[0], calls[2] / calls[0], ours.OracleCalls, theirs.OracleCalls, solves[0] / solves[1]);
        return (calls[1] / calls[0], solves[0] / solves[1], Math.Abs(ours.Value - theirs.Value) <= 2e-6 * Math.Abs(theirs.Value));
    }
}

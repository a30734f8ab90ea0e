using MathNet.Numerics.Distributions;

namespace Blw.Samples.Support;

/// <summary>Made-up instances, the same in every run, for the samples that are given no file.</summary>
internal static class Seeded
{
    public static double[][] Matrix(int rows, int columns, Func<double> entry) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => entry()).ToArray())];

    /// <summary>Daily returns with heavy tails, from a drift, a market factor and each asset's own noise.</summary>
    public static NumberTable Returns()
    {
        var shock = new StudentT(location: 0, scale: 0.006, freedom: 4, new Random(1));
        return new(Names("asset", 10), [.. Matrix(1000, 11, shock.Sample).Select(day => day[1..].Select((own, j) => (0.0001 * j) + ((1.2 - (0.1 * j)) * day[0]) + ((0.6 + (0.15 * j)) * own)).ToArray())]);
    }

    /// <summary>Two overlapping classes, with features whose sizes span four orders of magnitude.</summary>
    public static NumberTable Classes()
    {
        var normal = new Normal(new Random(1));
        return new([.. Names("feature", 5), "label"], [.. Matrix(500, 6, normal.Sample).Select(row => (double[])[.. row[1..].Select((x, j) => x * Math.Pow(10, j - 1)), row.Sum() > 0 ? 1 : -1])]);
    }

    public static CoverInstance Cover()
    {
        const int Rows = 200, Columns = 1000;
        var random = new Random(1);
        int[] Covered(int column) => [.. Enumerable.Range(0, Rows).Where(row => row == column % Rows || random.NextDouble() < 0.02)];
        return new(Rows, Matrix(1, Columns, () => random.Next(1, 101))[0], [.. Enumerable.Range(0, Columns).Select(Covered)]);
    }

    /// <summary>The less of an agent a job uses, the more it costs, and capacities are tight. That makes the choices hard.</summary>
    public static AssignmentInstance Assignment(int agents, int jobs, int seed)
    {
        var random = new Random(seed);
        int[][] uses = [.. Enumerable.Range(0, agents).Select(_ => Enumerable.Range(0, jobs).Select(_ => random.Next(1, 101)).ToArray())];
        return new([.. uses.Select(agent => agent.Select(use => 111 - use + random.Next(-10, 11)).ToArray())], uses, [.. uses.Select(agent => 4 * agent.Sum() / (5 * agents))]);
    }

    private static string[] Names(string prefix, int count) => [.. Enumerable.Range(1, count).Select(number => $"{prefix} {number}")];
}

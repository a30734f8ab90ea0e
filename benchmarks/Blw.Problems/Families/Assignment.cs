namespace Blw.Problems.Families;

/// <summary>A generalized assignment problem and three of its Lagrangian duals. Matrices are agent by job.</summary>
public sealed record Assignment(int[][] Costs, int[][] Uses, int[] Capacities)
{
    public int Jobs => Costs[0].Length;

    public static Assignment From(Queue<int> numbers)
    {
        var (agents, jobs) = (numbers.Dequeue(), numbers.Dequeue());
        int[][] Matrix() => Vectors.Of(agents, _ => Vectors.Of(jobs, _ => numbers.Dequeue()));
        return new(Matrix(), Matrix(), Vectors.Of(agents, _ => numbers.Dequeue()));
    }

    public double CapacityDual(ReadOnlySpan<double> prices, Span<double> g)
    {
        double value = 0;
        for (var j = 0; j < Jobs; j++)
        {
            var (cheapest, agent) = (double.PositiveInfinity, 0);
            for (var i = 0; i < prices.Length; i++)
            {
                var cost = Costs[i][j] + (prices[i] * Uses[i][j]);
                if (cost < cheapest)
                    (cheapest, agent) = (cost, i);
            }

            value += cheapest;
            g[agent] += Uses[agent][j];
        }

        for (var i = 0; i < prices.Length; i++)
        {
            value -= prices[i] * Capacities[i];
            g[i] -= Capacities[i];
        }

        return value;
    }

    /// <summary>The dual of the assignment rows, with a fractional or a 0-1 knapsack for each agent.</summary>
    public OracleFunction AssignmentDual(bool whole)
    {
        var (wanted, keys) = (new int[Jobs], new double[Jobs]);
        var table = Vectors.Of(Jobs + 1, _ => new double[Capacities.Max() + 1]);
        return (prices, g) =>
        {
            double value = 0;
            foreach (var price in prices)
                value += price;
            g.Fill(1);
            for (var i = 0; i < Capacities.Length; i++)
            {
                var count = 0;
                for (var j = 0; j < Jobs; j++)
                {
                    if (Costs[i][j] < prices[j])
                        (wanted[count], keys[count++]) = (j, (Costs[i][j] - prices[j]) / Uses[i][j]);
                }

                value += whole
                    ? PackWhole(i, wanted.AsSpan(0, count), table, prices, g)
                    : PackFractions(i, wanted.AsSpan(0, count), keys.AsSpan(0, count), g);
            }

            return value;
        };
    }

    private double PackFractions(int agent, Span<int> wanted, Span<double> costPerUse, Span<double> g)
    {
        costPerUse.Sort(wanted);
        var (value, room) = (0.0, Capacities[agent]);
        for (var k = 0; k < wanted.Length && room > 0; k++)
        {
            var used = Math.Min(room, Uses[agent][wanted[k]]);
            value += used * costPerUse[k];
            g[wanted[k]] -= (double)used / Uses[agent][wanted[k]];
            room -= used;
        }

        return value;
    }

    private double PackWhole(int agent, Span<int> wanted, double[][] table, ReadOnlySpan<double> prices, Span<double> g)
    {
        var room = Capacities[agent];
        for (var k = 0; k < wanted.Length; k++)
        {
            var (use, cost) = (Uses[agent][wanted[k]], Costs[agent][wanted[k]] - prices[wanted[k]]);
            var (before, after) = (table[k], table[k + 1]);
            for (var c = 0; c <= room; c++)
                after[c] = c >= use && before[c - use] + cost < before[c] ? before[c - use] + cost : before[c];
        }

        var value = table[wanted.Length][room];
        for (var k = wanted.Length - 1; k >= 0; k--)
        {
            if (table[k + 1][room] == table[k][room])
                continue;
            g[wanted[k]]--;
            room -= Uses[agent][wanted[k]];
        }

        return value;
    }
}

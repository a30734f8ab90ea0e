namespace Blw.Problems.Decomposition;

/// <summary>A 0-1 knapsack by depth-first branch and bound, which prunes what cannot gain more than a given gap, and counts its nodes.</summary>
public sealed class RoughKnapsack(int[] costs, int[] uses, int capacity)
{
    private readonly int[] order = new int[costs.Length];
    private readonly double[] costPerUse = new double[costs.Length];
    private readonly bool[] taken = new bool[costs.Length];
    private readonly bool[] bestTaken = new bool[costs.Length];
    private int count;
    private double best;
    private double leastPruned;
    private double gap;

    public long Nodes { get; private set; }

    /// <summary>Returns the cost, less the prices, of the jobs that it packs, and takes 1 from their entries of the subgradient.</summary>
    public double Pack(ReadOnlySpan<double> prices, Span<double> g, OracleAccuracy accuracy)
    {
        (count, best, leastPruned, gap) = (0, 0, 0, accuracy.Wanted);
        for (var j = 0; j < costs.Length; j++)
        {
            if (costs[j] < prices[j])
                (order[count], costPerUse[count++]) = (j, (costs[j] - prices[j]) / uses[j]);
        }

        costPerUse.AsSpan(0, count).Sort(order.AsSpan(0, count));
        Array.Clear(bestTaken);
        Search(0, capacity, 0);
        for (var k = 0; k < count; k++)
            g[order[k]] -= bestTaken[k] ? 1 : 0;
        accuracy.Achieved = Math.Max(0, best - leastPruned);
        return best;
    }

    private void Search(int next, int room, double cost)
    {
        Nodes++;
        if (cost < best)
        {
            best = cost;
            taken.CopyTo(bestTaken, 0);
        }

        var bound = Relax(next, room, cost);
        if (bound >= best - gap)
        {
            leastPruned = Math.Min(leastPruned, bound);
            return;
        }

        var use = uses[order[next]];
        if (use <= room)
        {
            taken[next] = true;
            Search(next + 1, room - use, cost + (use * costPerUse[next]));
            taken[next] = false;
        }

        Search(next + 1, room, cost);
    }

    /// <summary>Dantzig's bound, in which the last job that fits may be split.</summary>
    private double Relax(int next, int room, double cost)
    {
        for (; next < count && room > 0; next++)
        {
            var used = Math.Min(room, uses[order[next]]);
            (cost, room) = (cost + (used * costPerUse[next]), room - used);
        }

        return cost;
    }
}

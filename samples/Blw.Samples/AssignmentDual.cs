namespace Blw.Samples;

/// <summary>
/// The Lagrangian dual of "each job goes to one agent". Jobs have prices, and each agent packs its own knapsack with
/// those that pay. After the prices come the tolls, agent by agent: the multipliers of "this agent must not take this
/// job". A toll is held at 0 until a branch frees it, so branching moves only bounds, and the function stays the same.
/// </summary>
[BundleLevelProblem(Set = FeasibleSet.Box, Maximize = true)]
internal sealed partial class AssignmentDual(AssignmentInstance instance)
{
    /// <summary>One for each agent, since terms run at the same time.</summary>
    private readonly double[][,] tables = [.. instance.Capacities.Select(capacity => new double[instance.Jobs + 1, capacity + 1])];

    [LowerBounds]
    private readonly double[] lower = [.. Enumerable.Repeat(double.NegativeInfinity, instance.Jobs), .. new double[instance.Agents * instance.Jobs]];

    [UpperBounds]
    private readonly double[] upper = [.. Enumerable.Repeat(double.PositiveInfinity, instance.Jobs), .. new double[instance.Agents * instance.Jobs]];

    public int Dimension => upper.Length;

    [TermCount(Separate = true)]
    private int Agents => instance.Agents;

    /// <summary>The share of each job that each agent takes, agent by agent.</summary>
    [Primal]
    private int Shares => instance.Agents * instance.Jobs;

    /// <summary>Bars all agents but one from each job that a plan has given out.</summary>
    public void KeepTo(int[] plan)
    {
        for (var agent = 0; agent < Agents; agent++)
        {
            for (var job = 0; job < plan.Length; job++)
                upper[Toll(agent, job)] = plan[job] == AssignmentInstance.Open || plan[job] == agent ? 0 : double.PositiveInfinity;
        }
    }

    private int Toll(int agent, int job) => ((agent + 1) * instance.Jobs) + job;

    [Oracle]
    private double Evaluate(int agent, ReadOnlySpan<double> x, Span<double> subgradient, Span<double> shares)
    {
        var taken = shares.Slice(agent * instance.Jobs, instance.Jobs);
        var value = -Pack(agent, x, taken);
        for (var job = 0; job < taken.Length; job++)
        {
            value += x[job] / Agents;
            subgradient[job] = (1.0 / Agents) - taken[job];
            subgradient[Toll(agent, job)] = taken[job];
        }

        return value;
    }

    /// <summary>Marks the jobs that gain most, and returns their gain. The table holds the best gain from the first jobs in each amount of room.</summary>
    private double Pack(int agent, ReadOnlySpan<double> x, Span<double> taken)
    {
        var (table, uses, capacity) = (tables[agent], instance.Uses[agent], instance.Capacities[agent]);
        for (var job = 0; job < taken.Length; job++)
        {
            var gain = x[job] - instance.Costs[agent][job] - x[Toll(agent, job)];
            for (var room = 0; room <= capacity; room++)
                table[job + 1, room] = room >= uses[job] ? Math.Max(table[job, room], table[job, room - uses[job]] + gain) : table[job, room];
        }

        for (int job = taken.Length - 1, room = capacity; job >= 0; job--)
        {
            if (table[job + 1, room] > table[job, room])
                (taken[job], room) = (1, room - uses[job]);
        }

        return table[taken.Length, capacity];
    }
}

using Blw.Problems.Families;
using Blw.Problems.Solvers;

namespace Blw.Problems.Decomposition;

/// <summary>The dual of the assignment rows, with a knapsack for each agent that is solved as roughly as the solver allows.</summary>
[BundleLevelProblem(Maximize = true)]
public sealed partial class RoughAssignment(Assignment assignment, bool isExact) : ISolvable
{
    private readonly RoughKnapsack[] agents = Vectors.Of(assignment.Capacities.Length, i => new RoughKnapsack(assignment.Costs[i], assignment.Uses[i], assignment.Capacities[i]));

    public long Nodes => agents.Sum(agent => agent.Nodes);

    [TermCount(Separate = true)]
    private int Agents => agents.Length;

    [Oracle]
    private double Evaluate(int agent, ReadOnlySpan<double> prices, Span<double> g, OracleAccuracy accuracy)
    {
        double share = 0;
        foreach (var price in prices)
            share += price / Agents;
        g.Fill(1.0 / Agents);
        accuracy.Wanted = isExact ? 0 : accuracy.Wanted;
        return share + agents[agent].Pack(prices, g, accuracy);
    }
}

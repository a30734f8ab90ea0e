using Blw.Samples;
using Blw.Samples.Support;

namespace Blw.Tests.Integration;

public class BranchAndBoundTests
{
    [Theory]
    [InlineData(WarmStart.None)]
    [InlineData(WarmStart.Same)]
    public void The_plan_is_as_cheap_as_the_best_of_all_plans(WarmStart warmStart)
    {
        var (branched, infeasible) = (0, 0);
        for (var seed = 0; seed < 18; seed++)
        {
            var instance = Seeded.Assignment(agents: 3, jobs: 4 + (seed % 9), seed);
            var tree = BranchAndBound.Solve(instance, warmStart);
            Assert.Equal(Cheapest(instance, 0, [.. instance.Capacities]), tree.Plan is null ? double.PositiveInfinity : instance.CostOf(tree.Plan));
            Assert.True(tree.Plan is null || instance.Fits(tree.Plan));
            (branched, infeasible) = (branched + (tree.Nodes > 1 ? 1 : 0), infeasible + (tree.Plan is null ? 1 : 0));
        }

        Assert.True(branched > 0 && infeasible > 0, $"{branched} instances branched and {infeasible} had no plan.");
    }

    [Fact]
    public void A_warm_start_halves_the_calls_at_a_node()
    {
        var instance = Seeded.Assignment(agents: 3, jobs: 18, seed: 1);
        var (cold, warm) = (BranchAndBound.Solve(instance, WarmStart.None), BranchAndBound.Solve(instance, WarmStart.Same));
        Assert.Equal(cold.Cost, warm.Cost);
        Assert.InRange((double)warm.Calls / warm.Nodes, 1, 0.5 * cold.Calls / cold.Nodes);
    }

    /// <summary>Tries every plan for the jobs from one on.</summary>
    private static double Cheapest(AssignmentInstance instance, int job, int[] room)
    {
        var least = job == instance.Jobs ? 0 : double.PositiveInfinity;
        for (var agent = 0; agent < room.Length && job < instance.Jobs; agent++)
        {
            if ((room[agent] -= instance.Uses[agent][job]) >= 0)
                least = Math.Min(least, instance.Costs[agent][job] + Cheapest(instance, job + 1, room));
            room[agent] += instance.Uses[agent][job];
        }

        return least;
    }
}

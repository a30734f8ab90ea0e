using static Blw.Samples.Support.AssignmentInstance;

namespace Blw.Samples;

/// <summary>Solves a generalized assignment problem depth first. One solver bounds every node, and keeps its cuts between them.</summary>
internal sealed class BranchAndBound
{
    /// <summary>Costs are whole, so a better plan saves at least 1. A bound within this of the best cost rules that out.</summary>
    private const double Saving = 0.999;

    private readonly AssignmentInstance instance;
    private readonly WarmStart warmStart;
    private readonly AssignmentDual dual;
    private readonly AssignmentDual.Solver solver;

    private BranchAndBound(AssignmentInstance instance, WarmStart warmStart)
    {
        (this.instance, this.warmStart, dual) = (instance, warmStart, new(instance));
        solver = dual.CreateSolver(dual.Dimension);

        // Dearer than any plan, so that a node without a plan, whose dual is unbounded, is cut off too.
        Cost = 1 + Enumerable.Range(0, instance.Jobs).Sum(job => instance.Costs.Max(agent => agent[job]));
    }

    /// <summary>The agent of each job in the cheapest plan, or null if no plan fits.</summary>
    public int[]? Plan { get; private set; }

    public int Cost { get; private set; }

    public int Nodes { get; private set; }

    public int Calls { get; private set; }

    public static SolveResult Run()
    {
        var instance = Seeded.Assignment(agents: 4, jobs: 20, seed: 1);
        var dual = new AssignmentDual(instance);
        var root = Display.Solve($"A lower bound for assigning {instance.Jobs} jobs to {instance.Agents} agents", new(), options => dual.Solve(new double[dual.Dimension], options));
        foreach (var warmStart in (WarmStart[])[WarmStart.None, WarmStart.Same])
        {
            var tree = Solve(instance, warmStart);
            Console.WriteLine($"\nWarmStart.{warmStart}: the least cost is {tree.Cost}, proven in {tree.Nodes} nodes of {(double)tree.Calls / tree.Nodes:0.0} calls each.");
            Console.WriteLine($"The agent of each job: {string.Join(" ", tree.Plan!)}");
        }

        return root;
    }

    public static BranchAndBound Solve(AssignmentInstance instance, WarmStart warmStart)
    {
        var tree = new BranchAndBound(instance, warmStart);
        tree.Search([.. Enumerable.Repeat(Open, instance.Jobs)], new double[tree.dual.Dimension]);
        return tree;
    }

    /// <summary>Searches all ways to finish a plan, from the prices of its parent.</summary>
    private void Search(int[] plan, double[] prices)
    {
        dual.KeepTo(plan);
        var bound = solver.Solve(prices, new() { WarmStart = warmStart, Target = Cost - Saving, AbsoluteTolerance = 0.01 });
        (Nodes, Calls) = (Nodes + 1, Calls + bound.OracleCalls);

        // The value is a valid bound however the solve ended. The shares only guide the search.
        var shares = solver.Primal.ToArray().Chunk(instance.Jobs).ToArray();
        IEnumerable<int> AgentsFor(int job) => Enumerable.Range(0, instance.Agents).OrderByDescending(agent => shares[agent][job]);
        Offer([.. plan.Select((agent, job) => agent == Open ? AgentsFor(job).First() : agent)]);
        if (!plan.Contains(Open))
            return;

        var mostSplit = Enumerable.Range(0, instance.Jobs).Where(job => plan[job] == Open).MinBy(job => shares.Max(agent => agent[job]));
        foreach (var agent in AgentsFor(mostSplit))
        {
            int[] child = [.. plan[..mostSplit], agent, .. plan[(mostSplit + 1)..]];
            if (bound.Value < Cost - Saving && instance.Fits(child))
                Search(child, [.. prices]);
        }
    }

    private void Offer(int[] plan)
    {
        if (instance.Fits(plan) && instance.CostOf(plan) < Cost)
            (Plan, Cost) = (plan, instance.CostOf(plan));
    }
}

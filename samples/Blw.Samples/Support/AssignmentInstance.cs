namespace Blw.Samples.Support;

/// <summary>Generalized assignment: give each job to one agent, within the agents' capacities. Matrices are agent by job.</summary>
internal sealed record AssignmentInstance(int[][] Costs, int[][] Uses, int[] Capacities)
{
    /// <summary>Stands in a plan for a job that has no agent yet.</summary>
    public const int Open = -1;

    public int Agents => Capacities.Length;

    public int Jobs => Costs[0].Length;

    /// <summary>The cost of a plan that names an agent for each job.</summary>
    public int CostOf(int[] plan) => plan.Select((agent, job) => Costs[agent][job]).Sum();

    /// <summary>Whether a plan, whole or not, keeps to the capacities.</summary>
    public bool Fits(int[] plan) => Enumerable.Range(0, Agents).All(agent => Uses[agent].Where((_, job) => plan[job] == agent).Sum() <= Capacities[agent]);
}

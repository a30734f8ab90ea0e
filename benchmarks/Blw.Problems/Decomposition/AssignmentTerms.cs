using Blw.Problems.Data;
using Blw.Problems.Families;

namespace Blw.Problems.Decomposition;

/// <summary>The assignment duals of the outside collection, with a term for each agent.</summary>
public static class AssignmentTerms
{
    /// <summary>Builds each dual, and checks its sum at the recorded check point and at the recorded solution.</summary>
    public static List<TermProblem> Load(DataFolder data)
    {
        var solutions = data.Json("solutions.json");
        List<TermProblem> problems = [];
        foreach (var entry in data.Json("optima.json").EnumerateArray())
        {
            var name = entry.Read<string>("name");
            if (!name.Contains("assignment_dual", StringComparison.Ordinal))
                continue;
            var assignment = Assignment.From(data.Integers(entry.Read<string>("file")));
            var terms = assignment.AgentTerms(IsWhole(name));
            var problem = new TermProblem(name, assignment.Capacities.Length, terms, new double[assignment.Jobs], entry.Read<double>("value")) { Maximize = true };
            var dearest = Vectors.Of(assignment.Jobs, j => (double)assignment.Costs.Max(agent => agent[j]));
            Recorded.Check($"{name} at its check point", problem.Summed().ValueAt(dearest), entry.Read<double>("value_at_check_point"));
            Recorded.Check($"{name} at its solution", problem.Summed().ValueAt(solutions.Read<double[]>(name)), problem.Optimum);
            problems.Add(problem);
        }

        return problems;
    }

    /// <summary>The duals with 0-1 knapsacks, each with the data that it is made from.</summary>
    public static IEnumerable<(Assignment Assignment, Problem Dual)> LoadWhole(DataFolder data) =>
        from problem in Load(data)
        join entry in data.Json("optima.json").EnumerateArray() on problem.Name equals entry.Read<string>("name")
        where IsWhole(problem.Name)
        select (Assignment.From(data.Integers(entry.Read<string>("file"))), problem.Summed());

    /// <summary>Each agent's fractional or 0-1 knapsack, plus an equal share of the sum of the prices.</summary>
    public static TermFunction AgentTerms(this Assignment assignment, bool whole)
    {
        var agents = assignment.Capacities.Length;
        var alone = Vectors.Of(agents, i => new Assignment([assignment.Costs[i]], [assignment.Uses[i]], [assignment.Capacities[i]]).AssignmentDual(whole));

        // The dual for one agent alone counts every price in full.
        var surplus = 1 - (1.0 / agents);
        return (agent, prices, g) =>
        {
            Span<double> slope = stackalloc double[prices.Length];
            var value = alone[agent](prices, slope);
            for (var j = 0; j < prices.Length; j++)
            {
                value -= surplus * prices[j];
                g[j] += slope[j] - surplus;
            }

            return value;
        };
    }

    private static bool IsWhole(string name) => name.EndsWith("01", StringComparison.Ordinal);
}

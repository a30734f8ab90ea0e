using Blw.Benchmarks.Suite;
using Blw.Problems.Data;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>Counts the nodes in the knapsacks of the assignment duals, solved exactly and only as well as the solver asks.</summary>
internal static class InexactWork
{
    private const double Target = 0.5;

    /// <summary>Returns whether every solve succeeded, on the safe side, and the nodes over those of exact knapsacks.</summary>
    public static (bool IsSound, double Share) Measure(DataFolder data)
    {
        Table.Begin("Problem", "Calls", "When exact", "Nodes", "When exact", "Share", "Status", "Error");
        List<Attempt> attempts = [];
        List<double> shares = [];
        foreach (var (assignment, dual) in AssignmentTerms.LoadWhole(data))
        {
            var (roughOracle, exactOracle) = (new RoughAssignment(assignment, isExact: false), new RoughAssignment(assignment, isExact: true));
            var (rough, exact) = (TermSolver.Watch(roughOracle, dual, Collection.Limited), TermSolver.Watch(exactOracle, dual, Collection.Limited));
            attempts.AddRange(rough, exact);
            shares.Add((double)roughOracle.Nodes / exactOracle.Nodes);
            Table.Row(dual.Name, rough.Result.OracleCalls, exact.Result.OracleCalls, (double)roughOracle.Nodes, (double)exactOracle.Nodes, shares[^1], rough.Result.Status, rough.Error);
        }

        Console.WriteLine();
        var successes = attempts.Count(attempt => attempt.ClaimsSuccess);
        var overstated = attempts.Count(attempt => attempt.Result.Value > attempt.Problem.ValueAt(attempt.Result.Point) * (1 + 1e-12));
        var isSound = Table.Verdict("Successes", successes, $"all {attempts.Count}", successes == attempts.Count)
            & Table.Verdict("Values above the exact one at their point", overstated, "none", overstated == 0)
            & CallSuite.IsHonest(attempts);
        return (isSound, shares.GeometricMean());
    }

    public static bool Run(DataFolder data)
    {
        var (isSound, share) = Measure(data);
        return isSound & Table.Verdict("Nodes over those of exact knapsacks, geometric mean", share, $"at most {Target}", share <= Target);
    }
}

using Blw.Problems.Solvers;

namespace Blw.Problems.Resolving;

/// <summary>Related problems, which are solved one after another.</summary>
/// <param name="Name">The name.</param>
/// <param name="Problem">The problem that the stages change.</param>
/// <param name="Stages">The number of solves.</param>
/// <param name="Enter">Changes the problem for a stage, given the solution of the stage before.</param>
public sealed record Series(string Name, Changeable Problem, int Stages, Action<int, double[]> Enter)
{
    /// <summary>Solves each stage from the last point, warm and cold, and returns the results from the second stage on.</summary>
    public List<(SolveSummary Warm, SolveResult Cold)> Run(WarmStart warmStart)
    {
        var (solver, point) = (new KeptSolver(Problem, Problem.Dimension), new double[Problem.Dimension]);
        var results = new List<(SolveSummary, SolveResult)>();
        var options = new SolveOptions { WarmStart = warmStart, MaxOracleCalls = 20_000 };
        for (var stage = 0; stage < Stages; stage++)
        {
            Enter(stage, point);
            var cold = ((ISolvable)Problem).Solve(point, options);
            results.Add((solver.Solve(point, options), cold));
        }

        return results[1..];
    }
}

using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace Blw.Benchmarks.Peers;

/// <summary>Solves a linear program with one of OR-Tools' solvers, at its default settings.</summary>
internal static class LinearPeer
{
    /// <summary>Returns the optimum, or NaN if the solver gave up, the time without the building of the model, and the rows' duals.</summary>
    public static (double Value, TimeSpan Time, double[] Duals) Solve(LinearProgram program, string solverName, int seconds = 20)
    {
        using var solver = Solver.CreateSolver(solverName);
        var variables = program.Variables.Select(variable => solver.MakeNumVar(variable.Lower, variable.Upper, "")).ToArray();
        for (var j = 0; j < variables.Length; j++)
            solver.Objective().SetCoefficient(variables[j], program.Variables[j].Cost);
        foreach (var (lower, upper, terms) in program.Rows)
        {
            var row = solver.MakeConstraint(lower, upper);
            foreach (var (variable, weight) in terms)
                row.SetCoefficient(variables[variable], weight);
        }

        solver.SetTimeLimit(1000L * seconds);
        var started = Stopwatch.GetTimestamp();
        var status = solver.Solve();
        var time = Stopwatch.GetElapsedTime(started);
        return status == Solver.ResultStatus.OPTIMAL ? (solver.Objective().Value(), time, [.. solver.constraints().Select(row => row.DualValue())]) : (double.NaN, time, []);
    }
}

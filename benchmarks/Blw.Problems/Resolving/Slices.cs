namespace Blw.Problems.Resolving;

/// <summary>Solves a problem a few calls at a time.</summary>
public static class Slices
{
    /// <summary>Returns the last slice's summary, with the point in place, and the calls of all slices.</summary>
    /// <param name="problem">A tagged object.</param>
    /// <param name="point">The start, and then the result.</param>
    /// <param name="length">The calls of one slice.</param>
    /// <param name="mostCalls">The calls after which no further slice begins.</param>
    /// <param name="throughCheckpoints">Whether each slice runs on a new solver, which loads what the last one saved.</param>
    public static (SolveSummary Last, int Calls) Solve(object problem, double[] point, int length, int mostCalls, bool throughCheckpoints = false)
    {
        var (solver, calls) = (new KeptSolver(problem, point.Length), 0);
        var options = new SolveOptions { MaxOracleCalls = length, WarmStart = WarmStart.Same };
        while (true)
        {
            var summary = solver.Solve(point, options);
            calls += summary.OracleCalls;
            if (summary.Status != SolveStatus.OracleCallLimit || calls >= mostCalls)
                return (summary, calls);
            if (!throughCheckpoints)
                continue;
            using var file = new MemoryStream();
            solver.Save(file);
            file.Position = 0;
            solver = new(problem, point.Length);
            solver.Load(file);
        }
    }
}

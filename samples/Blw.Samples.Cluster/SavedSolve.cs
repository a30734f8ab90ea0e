namespace Blw.Samples.Cluster;

/// <summary>Solves in slices with a checkpoint after each, so that a restart loses one slice at most.</summary>
internal static class SavedSolve
{
    private const int CallsInSlice = 3;

    public static async Task<SolveSummary> RunAsync(CapacityPlan.Solver solver, SafeFile file, double[] point, SolveOptions options, CancellationToken cancellationToken)
    {
        if (file.TryRead(solver.Load))
            Console.WriteLine("Going on from the checkpoint.");
        var slice = options with { WarmStart = WarmStart.Same, MaxOracleCalls = CallsInSlice };
        for (var calls = 0; ;)
        {
            var summary = await solver.SolveAsync(point, slice, cancellationToken);
            file.Replace(solver.Save);
            calls += summary.OracleCalls;
            Console.WriteLine($"Saved after {calls} calls, at the value {summary.Value:g10}.");
            if (summary.Status != SolveStatus.OracleCallLimit)
                return summary;
        }
    }
}

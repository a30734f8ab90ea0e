namespace Blw.Benchmarks.Paper;

/// <summary>The experiments of the paper's section 5, and its table of rates.</summary>
internal static class Experiments
{
    private static readonly Dictionary<string, Func<bool>> All = new()
    {
        ["game"] = GameExperiment.Run,
        ["median"] = MedianExperiment.Run,
        ["quadratics"] = QuadraticExperiment.Run,
        ["rates"] = RatesExperiment.Run,
    };

    public static bool Run(string? name) => name is null ? All.Values.Aggregate(true, (passed, run) => run() & passed)
        : All.TryGetValue(name, out var experiment) ? experiment()
        : throw new ArgumentException($"There is no experiment {name}. Choose from {string.Join(", ", All.Keys)}.");

    /// <summary>The progress after each call, with the stopping test switched off so that only the pseudocode runs.</summary>
    public static List<SolveProgress> Trace(ISolvable solver, double[] start, int calls, double? target = null)
    {
        List<SolveProgress> trace = [];
        solver.Solve(start, new() { RelativeTolerance = 0, MaxOracleCalls = calls, Target = target, Progress = trace.Add });
        return trace;
    }
}

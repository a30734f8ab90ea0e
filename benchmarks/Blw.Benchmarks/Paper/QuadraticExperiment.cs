namespace Blw.Benchmarks.Paper;

/// <summary>Quadratics on the simplex in 50 variables: the calls to a gap of 1e-6, against the condition number.</summary>
internal static class QuadraticExperiment
{
    private const int PaperAccelerated = 10_023;
    private const int PaperBasic = 302_392;

    public static bool Run()
    {
        double[] conditions = [10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6];
        (string Name, Variant Variant)[] methods = [("BLW", Variant.BasicOneCut), ("A-BLW", Variant.AcceleratedOneCut), ("Adaptive", Variant.AdaptiveOneCut)];
        var calls = methods.Select(method => conditions.Select(condition => CallsOf(method.Variant, Synthetic.SimplexQuadratic(condition))).ToArray()).ToArray();

        Table.Begin(["Condition", .. methods.Select(method => method.Name)]);
        for (var i = 0; i < conditions.Length; i++)
            Table.Row([conditions[i], .. calls.Select(counts => (object)counts[i])]);

        using var chart = new Chart("Quadratics on the simplex, one cut", "Largest eigenvalue over smallest", "Oracle calls to a gap of 1e-6", logX: true, logY: true);
        foreach (var (method, counts) in methods.Zip(calls))
            chart.Add(method.Name, conditions.Zip(counts, (condition, count) => (condition, (double)count)), hasMarkers: true);
        var paper = chart.Add("The paper's BLW and A-BLW", [(1e6, PaperBasic), (1e6, PaperAccelerated)], hasMarkers: true);
        (paper.LineWidth, paper.MarkerSize, paper.MarkerShape, paper.Color) = (0, 13, ScottPlot.MarkerShape.OpenSquare, ScottPlot.Colors.Black);
        chart.Save("quadratics", ScottPlot.Alignment.UpperLeft);
        return Table.Verdict("Adaptive at condition 1e6", calls[2][^1], $"at most {PaperAccelerated}", calls[2][^1] <= PaperAccelerated);
    }

    private static int CallsOf(Variant variant, Problem problem) =>
        variant.Run(problem, new() { RelativeTolerance = 0, Target = problem.Optimum + 1e-6, MaxOracleCalls = 5_000_000 }).Result.OracleCalls;
}

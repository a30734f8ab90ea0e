namespace Blw.Benchmarks.Paper;

/// <summary>For each cell of the paper's table of rates, the measured power of 1 / epsilon in the calls.</summary>
internal static class RatesExperiment
{
    private const int Calls = 1_000_000;

    /// <summary>Below this, the smallest weights of the problems start to make them grow by themselves.</summary>
    private const double SmallestGap = 1e-11;

    public static bool Run()
    {
        Table.Begin("Smoothness rho", "Growth alpha", "Bound", "A-BLW", "Adaptive", "Gaps measured for A-BLW", "Adaptive's share of its calls");
        foreach (var cell in RateCell.All)
        {
            var (accelerated, adaptive) = (Trace(Variant.AcceleratedOneCut, cell.Problem), Trace(Variant.AdaptiveOneCut, cell.Problem));
            var gap = accelerated[^1].Value;
            Table.Row(
                cell.Smoothness,
                double.IsFinite(cell.Growth) ? cell.Growth : "none",
                cell.Exponent > 0 ? $"{cell.Exponent:0.00}" : "log",
                $"{FitExponent(accelerated):0.00}",
                $"{FitExponent(adaptive):0.00}",
                $"{100 * gap:0e0} to {gap:0e0}",
                $"{CallsTo(adaptive, gap) / CallsTo(accelerated, gap):0.00}");
        }

        return true;
    }

    private static List<SolveProgress> Trace(Variant variant, Problem problem) =>
        Experiments.Trace(variant.Free(problem.Oracle), problem.Start, Calls, SmallestGap);

    /// <summary>The calls until the gap is reached, or NaN if it never is.</summary>
    private static double CallsTo(List<SolveProgress> trace, double gap) =>
        trace.Where(progress => progress.Value <= gap).Select(progress => (double)progress.OracleCalls).FirstOrDefault(double.NaN);

    /// <summary>Fits log calls against log 1 / epsilon over the last two decades that the run reaches.</summary>
    private static double FitExponent(List<SolveProgress> trace)
    {
        var gaps = Vectors.Of(21, step => trace[^1].Value * Math.Pow(10, step / 10.0));
        return MathNet.Numerics.Fit.Line([.. gaps.Select(gap => -Math.Log(gap))], [.. gaps.Select(gap => Math.Log(CallsTo(trace, gap)))]).B;
    }
}

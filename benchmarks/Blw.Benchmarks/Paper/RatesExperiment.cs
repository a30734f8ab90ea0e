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
            var (accelerated, adaptive) = (Measure(Variant.AcceleratedOneCut, cell.Problem), Measure(Variant.AdaptiveOneCut, cell.Problem));
            Table.Row(
                cell.Smoothness,
                double.IsFinite(cell.Growth) ? cell.Growth : "none",
                cell.Exponent > 0 ? $"{cell.Exponent:0.00}" : "log",
                $"{accelerated.Exponent:0.00}",
                $"{adaptive.Exponent:0.00}",
                $"{100 * accelerated.Gap:0e0} to {accelerated.Gap:0e0}",
                $"{adaptive.CallsTo(accelerated.Gap) / accelerated.CallsTo(accelerated.Gap):0.00}");
        }

        return true;
    }

    /// <summary>Fits log calls against log 1 / epsilon over the last two decades that the run reaches.</summary>
    private static (double Exponent, double Gap, Func<double, double?> CallsTo) Measure(Variant variant, Problem problem)
    {
        var trace = Experiments.Trace(variant.Free(problem.Oracle), problem.Start, Calls, SmallestGap);
        var gaps = Vectors.Of(21, step => trace[^1].Value * Math.Pow(10, step / 10.0));
        double? CallsTo(double gap) => trace.Where(progress => progress.Value <= gap).Select(progress => (double?)progress.OracleCalls).FirstOrDefault();
        var logCalls = gaps.Select(gap => Math.Log(CallsTo(gap)!.Value)).ToArray();
        return (MathNet.Numerics.Fit.Line([.. gaps.Select(gap => -Math.Log(gap))], logCalls).B, gaps[0], CallsTo);
    }
}

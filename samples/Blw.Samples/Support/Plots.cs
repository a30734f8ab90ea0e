using ScottPlot;

namespace Blw.Samples.Support;

/// <summary>Draws the samples' results, and saves them in the folder artifacts.</summary>
internal static class Plots
{
    /// <summary>A table of two columns with its fitted quantiles.</summary>
    public static void Quantiles(NumberTable table, Dictionary<double, SolveResult> fits)
    {
        using var plot = new Plot();
        double[] xs = [.. table.Rows.Select(row => row[0])], ends = [xs.Min(), xs.Max()];
        plot.Add.ScatterPoints(xs, table.Rows.Select(row => row[1]).ToArray(), Colors.Gray);
        foreach (var (tau, fit) in fits)
        {
            var line = plot.Add.ScatterLine(ends, ends.Select(x => fit.Point[0] + (fit.Point[1] * x)).ToArray());
            (line.LegendText, line.LineWidth) = ($"quantile {tau}", 2);
        }

        plot.ShowLegend(Alignment.UpperLeft);
        Save(plot, "quantiles.png", table.Names[0], table.Names[1]);
    }

    public static void Frontier((double Risk, double Return)[] frontier, (double Risk, double Return) chosen)
    {
        using var plot = new Plot();
        plot.Add.Scatter(frontier.Select(point => 100 * point.Risk).ToArray(), frontier.Select(point => 100 * point.Return).ToArray()).LineWidth = 2;
        plot.Add.Marker(100 * chosen.Risk, 100 * chosen.Return, MarkerShape.FilledCircle, size: 14).LegendText = "the printed portfolio";
        plot.ShowLegend(Alignment.LowerRight);
        Save(plot, "frontier.png", "CVaR, % a day", "mean return, % a day");
    }

    /// <summary>Each feature's coefficient against the weight. The intercept comes first in a fit, and is left out.</summary>
    public static void LassoPath(string[] names, List<(double Lambda, SolveResult Fit)> fits)
    {
        using var plot = new Plot();
        for (var j = 1; j < names.Length; j++)
        {
            var line = plot.Add.ScatterLine(fits.Select(step => Math.Log10(step.Lambda)).ToArray(), fits.Select(step => step.Fit.Point[j]).ToArray());
            (line.LegendText, line.LineWidth) = (names[j - 1], 2);
        }

        plot.ShowLegend(Edge.Right);
        Save(plot, "lasso.png", "log10 of lambda", "coefficient");
    }

    private static void Save(Plot plot, string file, string across, string up)
    {
        plot.XLabel(across);
        plot.YLabel(up);
        var path = Path.Combine(Directory.CreateDirectory("artifacts").FullName, file);
        plot.SavePng(path, 860, 520);
        Console.WriteLine($"\nThe plot is in {Path.GetRelativePath(".", path)}");
    }
}

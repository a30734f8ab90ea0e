using ScottPlot;

namespace Blw.Samples.Support;

/// <summary>Draws a table of two columns with its fitted quantiles.</summary>
internal static class FitPlot
{
    public static void Save(NumberTable table, Dictionary<double, SolveResult> fits)
    {
        using var plot = new Plot();
        double[] xs = [.. table.Rows.Select(row => row[0])], ends = [xs.Min(), xs.Max()];
        plot.Add.ScatterPoints(xs, table.Rows.Select(row => row[1]).ToArray(), Colors.Gray);
        foreach (var (tau, fit) in fits)
        {
            var line = plot.Add.ScatterLine(ends, ends.Select(x => fit.Point[0] + (fit.Point[1] * x)).ToArray());
            (line.LegendText, line.LineWidth) = ($"quantile {tau}", 2);
        }

        plot.XLabel(table.Names[0]);
        plot.YLabel(table.Names[1]);
        plot.ShowLegend(Alignment.UpperLeft);
        var path = Path.Combine(Directory.CreateDirectory("artifacts").FullName, "quantiles.png");
        plot.SavePng(path, 860, 520);
        Console.WriteLine($"\nThe plot of the fit is in {Path.GetRelativePath(".", path)}");
    }
}

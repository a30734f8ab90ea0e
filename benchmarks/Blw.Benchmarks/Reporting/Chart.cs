using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Blw.Benchmarks.Reporting;

/// <summary>A line chart for docs/images, with either axis in powers of ten.</summary>
internal sealed class Chart : IDisposable
{
    private readonly Plot plot = new();
    private readonly bool logX;
    private readonly bool logY;

    public Chart(string title, string xLabel, string yLabel, bool logX, bool logY)
    {
        (this.logX, this.logY) = (logX, logY);
        plot.Title(title);
        plot.XLabel(xLabel);
        plot.YLabel(yLabel);
        if (logX)
            plot.Axes.Bottom.TickGenerator = PowersOfTen();
        if (logY)
            plot.Axes.Left.TickGenerator = PowersOfTen();
    }

    public Scatter Add(string name, IEnumerable<(double X, double Y)> points, bool hasMarkers = false)
    {
        Coordinates[] shown =
        [
            .. points.Select(point => new Coordinates(logX ? Math.Log10(point.X) : point.X, logY ? Math.Log10(point.Y) : point.Y))
                .Where(point => double.IsFinite(point.X + point.Y)),
        ];
        var line = plot.Add.Scatter(shown);
        (line.LegendText, line.LineWidth, line.MarkerSize) = (name, 2, hasMarkers ? 7 : 0);
        return line;
    }

    public void Save(string name, Alignment legend)
    {
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine("docs", "images")).FullName, name + ".png");
        plot.Axes.AutoScale();
        if (logY && plot.Axes.Left.Range is { Span: < 3 } range)
            plot.Axes.SetLimitsY(Math.Floor(range.Min), Math.Ceiling(range.Max));
        plot.ShowLegend(legend);
        plot.SavePng(path, 860, 520);
        Console.WriteLine($"\nWrote {Path.GetRelativePath(".", path)}");
    }

    public void Dispose() => plot.Dispose();

    private static NumericAutomatic PowersOfTen() => new()
    {
        IntegerTicksOnly = true,
        MinorTickGenerator = new LogMinorTickGenerator(),
        LabelFormatter = exponent => exponent is >= 0 and <= 3 ? $"{Math.Pow(10, exponent):0}" : $"1e{exponent:0}",
    };
}

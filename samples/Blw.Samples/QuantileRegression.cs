using System.Numerics.Tensors;

namespace Blw.Samples;

/// <summary>Fits the quantile <paramref name="tau"/> of each row's last entry as an intercept plus slopes times the others.</summary>
[BundleLevelProblem]
internal sealed partial class QuantileRegression(double[][] rows, double tau)
{
    public static SolveResult[] Run(string? path)
    {
        var table = NumberTable.Read(path ?? Path.Combine(AppContext.BaseDirectory, "data", "engel.csv"));
        var source = path is null ? "Engel's households" : $"{table.Rows.Length} rows";
        Dictionary<double, SolveResult> fits = [];
        foreach (var tau in new[] { 0.5, 0.9 })
        {
            var problem = new QuantileRegression(table.Rows, tau);
            var fit = fits[tau] = Display.Solve(
                $"Quantile regression on {source}, tau {tau}", new() { RelativeTolerance = 1e-10 }, options => problem.Solve(new double[table.Names.Length], options));
            var terms = table.Names[..^1].Select((name, j) => $" {(fit.Point[j + 1] < 0 ? '-' : '+')} {Math.Abs(fit.Point[j + 1]):g5} {name}");
            Console.WriteLine($"Mean loss {fit.Value:0.00000000} at {table.Names[^1]} = {fit.Point[0]:g5}{string.Concat(terms)}");
        }

        if (table.Names.Length == 2)
            Plots.Quantiles(table, fits);
        return [.. fits.Values];
    }

    [Objective]
    private double MeanLoss(ReadOnlySpan<double> coefficients)
    {
        double loss = 0;
        foreach (var row in rows)
        {
            var residual = row[^1] - coefficients[0] - TensorPrimitives.Dot(coefficients[1..], row.AsSpan(..^1));
            loss += residual > 0 ? tau * residual : (tau - 1) * residual;
        }

        return loss / rows.Length;
    }
}

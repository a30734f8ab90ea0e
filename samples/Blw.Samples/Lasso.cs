using System.Numerics.Tensors;

namespace Blw.Samples;

/// <summary>Least squares with an intercept and an L1 term, which the generator finds by itself, so that zeros are exact.</summary>
[BundleLevelProblem]
internal sealed partial class Lasso(double[][] features, double[] response)
{
    public double Lambda { get; set; }

    public static SolveResult[] Run(string? path)
    {
        var table = NumberTable.Read(path ?? Path.Combine(AppContext.BaseDirectory, "data", "diabetes.csv"));
        Console.WriteLine($"\nThe lasso path of {table.Names[^1]} over {table.Rows.Length} rows, with standardized features");
        var fits = new Lasso(table.StandardizedFeatures(), [.. table.Rows.Select(row => row[^1])]).FitPath();
        foreach (var (lambda, fit) in fits.Where((_, step) => step % 5 == 0))
            Console.WriteLine($"lambda {lambda,-8:g3} {fit.OracleCalls,4} calls  {string.Join(" ", table.Names[..^1].Where((_, j) => fit.Point[j + 1] != 0))}");
        Plots.LassoPath(table.Names, fits);
        return [.. fits.Select(step => step.Fit)];
    }

    /// <summary>Lowers the weight a thousandfold, from a little above the least that leaves every slope at 0.</summary>
    public List<(double Lambda, SolveResult Fit)> FitPath(WarmStart warmStart = WarmStart.Similar)
    {
        var mean = response.Average();
        var largest = 1.1 * features[0].Select((_, j) => Math.Abs(features.Zip(response, (row, y) => row[j] * (y - mean)).Average())).Max();
        var point = new double[features[0].Length + 1];

        // Each weight gives a slightly different function, so one solver can carry its curvature along the path.
        var solver = CreateSolver(point.Length);
        List<(double, SolveResult)> fits = [];
        for (var step = 0; step <= 45; step++)
        {
            Lambda = largest * Math.Pow(1000, -step / 45.0);
            var summary = solver.Solve(point, new() { RelativeTolerance = 1e-10, WarmStart = warmStart });
            fits.Add((Lambda, new(summary, [.. point], [])));
        }

        return fits;
    }

    [Objective]
    private double Loss(ReadOnlySpan<double> x)
    {
        double squares = 0;
        for (var i = 0; i < features.Length; i++)
            squares += Math.Pow(x[0] + TensorPrimitives.Dot<double>(features[i], x[1..]) - response[i], 2);
        return (squares / (2 * features.Length)) + (Lambda * TensorPrimitives.SumOfMagnitudes(x[1..]));
    }
}

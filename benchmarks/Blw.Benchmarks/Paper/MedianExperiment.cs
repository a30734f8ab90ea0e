using ScottPlot;

namespace Blw.Benchmarks.Paper;

/// <summary>The geometric median of 512 points in 256 variables, with the true gap beside mu Delta / omega.</summary>
internal static class MedianExperiment
{
    private const int Dimension = 256;

    public static bool Run()
    {
        var random = new Random(1);
        var points = Vectors.Of(512, _ => Vectors.Of(Dimension, _ => random.NextDouble() / Math.Sqrt(Dimension)));
        var oracle = Learning.GeometricMedian(points, weight: 1);
        var optimum = oracle(Weiszfeld(points), new double[Dimension]);

        // The paper's two points are the origin and the opposite corner, and the worse one is the first center.
        var corners = new[] { 0, 1 / Math.Sqrt(Dimension) }.Select(entry =>
        {
            var (point, slope) = (Vectors.Filled(Dimension, entry), new double[Dimension]);
            return (Point: point, Value: oracle(point, slope), Slope: Math.Sqrt(Vectors.Dot(slope, slope)));
        }).OrderByDescending(corner => corner.Value).ToList();
        var modulus = 2 * Math.Pow(corners.Max(corner => corner.Slope), 2) / (corners[0].Value - corners[1].Value);

        using var chart = new Chart("Geometric median, one cut", "Oracle calls", "Gap of the best point, and mu Delta / omega", logX: false, logY: true);
        Table.Begin("Method", "Calls to a gap of 1e-9", "mu Delta / omega there");
        foreach (var (name, variant) in new[] { ("BLW", Variant.BasicOneCut), ("A-BLW", Variant.AcceleratedOneCut) })
        {
            List<SolveProgress> trace = [];
            variant.Orthant(oracle).Solve(corners[0].Point, new() { RelativeTolerance = 0, Target = optimum + 1e-9, InitialModulus = modulus, Progress = trace.Add });
            var gap = chart.Add($"{name}: gap", trace.Select(step => ((double)step.OracleCalls, step.Value - optimum)));
            var product = chart.Add($"{name}: mu Delta / omega", trace.Select(step => ((double)step.OracleCalls, step.CertifiedProduct / corners[0].Slope)));
            (product.Color, product.LinePattern) = (gap.Color, LinePattern.Dashed);
            Table.Row(name, trace.Count, trace[^1].CertifiedProduct / corners[0].Slope);
        }

        chart.Save("median", Alignment.UpperRight);
        return true;
    }

    /// <summary>The reference minimizer, by Weiszfeld's fixed-point iteration. It lies among the points, inside the orthant.</summary>
    private static double[] Weiszfeld(double[][] points)
    {
        var median = new double[Dimension];
        for (var round = 0; round < 100; round++)
        {
            var weights = points.Select(point => 1 / System.Numerics.Tensors.TensorPrimitives.Distance<double>(point, median)).ToArray();
            median = new double[Dimension];
            for (var i = 0; i < points.Length; i++)
                Vectors.AddScaled(median, weights[i] / weights.Sum(), points[i]);
        }

        return median;
    }
}

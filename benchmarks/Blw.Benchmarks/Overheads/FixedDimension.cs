using BenchmarkDotNet.Attributes;

namespace Blw.Benchmarks.Overheads;

/// <summary>A batch of 100,000 geometric medians of 8 points in 3 dimensions, with and without <c>Dimension</c>.</summary>
[MemoryDiagnoser]
public class FixedDimension
{
    private const int Batch = 100_000;

    // One cut needs many calls where the median is one of the points, so both sides get the same budget.
    private static readonly SolveOptions Options = new() { MaxOracleCalls = 200 };

    private readonly double[][] clouds;
    private readonly double[] origin = new double[3];

    public FixedDimension()
    {
        var random = new Random(1);
        clouds = Vectors.Of(Batch, _ => Vectors.Of(3 * 8, _ => random.NextDouble()));
    }

    [Benchmark(Baseline = true)]
    public double Open() => clouds.Sum(cloud => new OpenMedian(cloud).Solve(origin, Options).Value);

    [Benchmark]
    public double Fixed() => clouds.Sum(cloud => new FixedMedian(cloud).Solve(origin, Options).Value);

    [Benchmark]
    public double OpenOneCut() => clouds.Sum(cloud => new OpenOneCutMedian(cloud).Solve(origin, Options).Value);

    [Benchmark]
    public double FixedOneCut() => clouds.Sum(cloud => new FixedOneCutMedian(cloud).Solve(origin, Options).Value);
}

internal class Median(double[] cloud)
{
    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0, gx = 0, gy = 0, gz = 0;
        for (var i = 0; i < cloud.Length; i += 3)
        {
            var (dx, dy, dz) = (x[0] - cloud[i], x[1] - cloud[i + 1], x[2] - cloud[i + 2]);
            var distance = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
            var weight = distance > 0 ? 1 / distance : 0;
            (sum, gx, gy, gz) = (sum + distance, gx + (weight * dx), gy + (weight * dy), gz + (weight * dz));
        }

        (subgradient[0], subgradient[1], subgradient[2]) = (gx, gy, gz);
        return sum;
    }
}

[BundleLevelProblem]
internal sealed partial class OpenMedian(double[] cloud) : Median(cloud);

[BundleLevelProblem(Dimension = 3)]
internal sealed partial class FixedMedian(double[] cloud) : Median(cloud);

[BundleLevelProblem(Memory = 1)]
internal sealed partial class OpenOneCutMedian(double[] cloud) : Median(cloud);

[BundleLevelProblem(Memory = 1, Dimension = 3)]
internal sealed partial class FixedOneCutMedian(double[] cloud) : Median(cloud);

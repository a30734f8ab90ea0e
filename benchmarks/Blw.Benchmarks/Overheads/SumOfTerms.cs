using BenchmarkDotNet.Attributes;

namespace Blw.Benchmarks.Overheads;

/// <summary>Ten calls of a sum: with <c>[TermCount]</c> on one thread and on all, and as a loop inside one oracle.</summary>
[MemoryDiagnoser]
public class SumOfTerms
{
    private const int N = 20;

    private static readonly SolveOptions Everywhere = new() { MaxOracleCalls = 10 };
    private static readonly SolveOptions Alone = Everywhere with { MaxDegreeOfParallelism = 1 };

    private readonly double[] point = new double[N];
    private SplitSum.Solver split = null!;
    private LoopedSum.Solver looped = null!, inPlace = null!;

    public static IEnumerable<(int Terms, int Rounds)> Workloads => [(16, 7000), (200, 7000), (50, 0), (500, 0), (20_000, 0)];

    /// <summary>The number of terms, and the square roots that each takes to stand for a dear subproblem.</summary>
    [ParamsSource(nameof(Workloads))]
    public (int Terms, int Rounds) Workload { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var terms = new Terms(Workload.Terms, N, Workload.Rounds);
        split = new SplitSum(terms).CreateSolver(N);
        (looped, inPlace) = (new LoopedSum(terms, new double[N]).CreateSolver(N), new LoopedSum(terms, null).CreateSolver(N));
    }

    [Benchmark(Baseline = true)]
    public double PlainLoop() => looped.Solve(Cleared(), Everywhere).Value;

    [Benchmark]
    public double InPlaceLoop() => inPlace.Solve(Cleared(), Everywhere).Value;

    [Benchmark]
    public double OneThread() => split.Solve(Cleared(), Alone).Value;

    [Benchmark]
    public double AllThreads() => split.Solve(Cleared(), Everywhere).Value;

    private double[] Cleared()
    {
        Array.Clear(point);
        return point;
    }
}

/// <summary>Absolute residuals of a regression, each of which adds its subgradient to the span it is given.</summary>
internal sealed class Terms(int count, int dimension, int rounds)
{
    private readonly double[][] rows = Vectors.Of(count, seed => new Random(seed) is var random ? Vectors.Of(dimension, _ => random.NextGaussian()) : []);

    public int Count => count;

    public double Add(int term, ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var (row, weight) = (rows[term], 2.0);
        for (var round = 0; round < rounds; round++)
            weight = Math.Sqrt(weight + 2);
        var residual = -1.0;
        for (var i = 0; i < row.Length; i++)
            residual += row[i] * x[i];
        weight = Math.CopySign(weight, residual);
        for (var i = 0; i < row.Length; i++)
            subgradient[i] += weight * row[i];
        return weight * residual;
    }
}

[BundleLevelProblem(Memory = 1)]
internal sealed partial class SplitSum(Terms terms)
{
    [TermCount]
    private int Count => terms.Count;

    [Oracle]
    private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> subgradient) => terms.Add(term, x, subgradient);
}

/// <summary>With a scratch vector, each term gets a zeroed subgradient, as an oracle may expect. Without, terms add in place.</summary>
[BundleLevelProblem(Memory = 1)]
internal sealed partial class LoopedSum(Terms terms, double[]? scratch)
{
    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var term = 0; term < terms.Count; term++)
        {
            sum += terms.Add(term, x, scratch ?? subgradient);
            if (scratch is null)
                continue;
            System.Numerics.Tensors.TensorPrimitives.Add<double>(subgradient, scratch, subgradient);
            Array.Clear(scratch);
        }

        return sum;
    }
}

using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;

namespace Blw.Benchmarks.Overheads;

/// <summary>The time a call of Accelerated with one cut, beside the oracle alone and one pass of MultiplyAdd.</summary>
[MemoryDiagnoser]
public class OwnTime
{
    private const int Calls = 500;

    private static readonly SolveOptions Options = new() { MaxOracleCalls = Calls, RelativeTolerance = 0 };

    private Bowl bowl = null!;
    private double[][] vectors = [];
    private Func<double[], SolveOptions, SolveSummary> free = null!, box = null!, simplex = null!;

    [Params(1000, 10_000, 100_000, 1_000_000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        bowl = new(N);
        vectors = Vectors.Of(4, _ => Vectors.Filled(N, 1));
        var solvers = (Free: new FreeBowl(N).CreateSolver(N), Box: new BoxBowl(N).CreateSolver(N), Simplex: new SimplexBowl(N).CreateSolver(N));
        free = (point, options) => solvers.Free.Solve(point, options);
        box = (point, options) => solvers.Box.Solve(point, options);
        simplex = (point, options) => solvers.Simplex.Solve(point, options);
    }

    [Benchmark(Baseline = true)]
    public void Pass() => TensorPrimitives.MultiplyAdd<double>(vectors[0], vectors[1], vectors[2], vectors[3]);

    [Benchmark]
    public double Oracle() => bowl.Evaluate(bowl.Start, vectors[0]);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double Free() => bowl.Spend(free, vectors[0], Options);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double Box() => bowl.Spend(box, vectors[0], Options);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double Simplex() => bowl.Spend(simplex, vectors[0], Options);
}

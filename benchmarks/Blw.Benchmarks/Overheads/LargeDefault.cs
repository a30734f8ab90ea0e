using BenchmarkDotNet.Attributes;

namespace Blw.Benchmarks.Overheads;

/// <summary>The time a call of the default solver in many variables.</summary>
[MemoryDiagnoser]
public class LargeDefault
{
    private const int Calls = 60;

    private static readonly SolveOptions Options = new() { MaxOracleCalls = Calls, RelativeTolerance = 0 };

    private DefaultBowl bowl = null!;
    private double[] vector = [];
    private Func<double[], SolveOptions, SolveSummary> solve = null!;

    [Params(100_000, 1_000_000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (bowl, vector) = (new(N), new double[N]);
        var solver = bowl.CreateSolver(N);
        solve = (point, options) => solver.Solve(point, options);
    }

    [Benchmark(Baseline = true)]
    public double Oracle() => bowl.Evaluate(bowl.Start, vector);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double Solve() => bowl.Spend(solve, vector, Options);
}

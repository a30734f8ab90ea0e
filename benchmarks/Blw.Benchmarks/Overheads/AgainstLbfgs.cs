using BenchmarkDotNet.Attributes;
using Blw.Benchmarks.Peers;

namespace Blw.Benchmarks.Overheads;

/// <summary>The time a call in 50 variables, of Accelerated with one cut and of Math.NET's L-BFGS.</summary>
[MemoryDiagnoser]
public class AgainstLbfgs
{
    private const int N = 50;
    private const int Calls = 2000;

    private static readonly SolveOptions Options = new() { MaxOracleCalls = Calls, RelativeTolerance = 0 };

    private readonly FreeBowl bowl = new(N);
    private readonly double[] vector = new double[N];
    private readonly Func<double[], SolveOptions, SolveSummary> solve;
    private int peerCalls;

    public AgainstLbfgs()
    {
        var solver = bowl.CreateSolver(N);
        solve = (point, options) => solver.Solve(point, options);
    }

    [Benchmark]
    public double Oracle() => bowl.Evaluate(bowl.Start, vector);

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public double Blw() => bowl.Spend(solve, vector, Options);

    [Benchmark(OperationsPerInvoke = Calls)]
    public int Lbfgs()
    {
        // An optimum below the true one is never reached, so the peer runs until its calls are spent.
        peerCalls = 0;
        MathNetPeer.LimitedMemory.Reach(new("bowl", Count, bowl.Start, Optimum: -1), Calls);
        return peerCalls == Calls ? peerCalls : throw new InvalidOperationException($"L-BFGS ended after {peerCalls} calls.");
    }

    private double Count(ReadOnlySpan<double> x, Span<double> gradient)
    {
        peerCalls++;
        return bowl.Evaluate(x, gradient);
    }
}

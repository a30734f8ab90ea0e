using Blw.Tests.Speed;

namespace Blw.Tests.Decomposition;

/// <summary>The distances of each variable to some numbers. A term's primal solution marks the term and its sign.</summary>
public class Distances(int count)
{
    private readonly double[] data = Vectors.Of(count, term => Math.Sin(1 + term) * Math.Exp(term % 7));

    public Action<int> OnTerm { get; set; }

    /// <summary>The value at the median, which is a minimizer.</summary>
    public double Optimum => data.Order().ElementAt(data.Length / 2) is var median ? 2 * data.Sum(y => Math.Abs(y - median)) : 0;

    [TermCount]
    public int Count => data.Length;

    [Primal]
    public int PrimalLength => data.Length;

    public double Term(int term, ReadOnlySpan<double> x, Span<double> g, Span<double> primal)
    {
        OnTerm?.Invoke(term);
        (g[0], g[1]) = (x[0] < data[term] ? -1 : 1, x[1] < -data[term] ? -1 : 1);
        primal[term] = g[0];
        return Math.Abs(x[0] - data[term]) + Math.Abs(x[1] + data[term]);
    }
}

[BundleLevelProblem]
public partial class SyncDistances(int count) : Distances(count)
{
    [Oracle]
    private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g, Span<double> primal) => Term(term, x, g, primal);
}

[BundleLevelProblem]
public partial class AsyncDistances(int count) : Distances(count)
{
    [Oracle]
    private async ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> g, Memory<double> primal, CancellationToken cancellationToken)
    {
        await Task.Yield();
        return Term(term, x.Span, g.Span, primal.Span);
    }
}

public class SumTests
{
    private static readonly double[] Start = [30, 20];

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(1001)]
    public async Task The_bits_do_not_depend_on_threads_or_awaiting(int count)
    {
        var problem = new SyncDistances(count) { OnTerm = term => Thread.SpinWait(term % 3 * 20) };
        var alone = problem.Solve(Start, new() { MaxDegreeOfParallelism = 1 });
        Expect.Solved(alone, problem.Optimum);

        // The combined signs are the dual solution of the median, so they cancel.
        Assert.Equal(0, alone.Primal.Sum(), 1e-6);
        SolveResult[] others =
        [
            problem.Solve(Start), problem.Solve(Start, new() { MaxDegreeOfParallelism = 7 }),
            await new AsyncDistances(count).SolveAsync(Start), await new AsyncDistances(count).SolveAsync(Start, new() { MaxDegreeOfParallelism = 7 }),
        ];
        Assert.All(others, other => Assert.Equal([alone.Value, alone.OracleCalls, .. alone.Point, .. alone.Primal], [other.Value, other.OracleCalls, .. other.Point, .. other.Primal]));
    }

    [Fact]
    public void Terms_run_at_the_same_time()
    {
        // With more than one core, term 0 can only finish once term 1 has started.
        using var started = new ManualResetEventSlim(Environment.ProcessorCount == 1);
        var hasMet = false;
        var problem = new SyncDistances(2) { OnTerm = term => (term == 1 ? started.Set : (Action)(() => hasMet = started.Wait(60_000)))() };
        problem.Solve(Start, new() { MaxOracleCalls = 1 });
        Assert.True(hasMet);
    }

    [Fact]
    public async Task The_first_term_that_throws_is_named_and_the_best_point_is_kept()
    {
        var calls = 0;
        void Fail(int term)
        {
            if (term is 300 or 700 && Volatile.Read(ref calls) == 3)
                throw new FormatException($"bad {term}");
        }

        var options = new SolveOptions { Progress = step => calls = step.OracleCalls };
        var (problem, point) = (new SyncDistances(1001) { OnTerm = Fail }, (double[])[.. Start]);
        var solver = problem.CreateSolver(2);
        var first = Assert.Throws<OracleException>(() => solver.Solve(point, options));
        calls = 0;
        var second = await Assert.ThrowsAsync<OracleException>(() => new AsyncDistances(1001) { OnTerm = Fail }.SolveAsync(Start, options));

        problem.OnTerm = null;
        var expected = problem.Solve(Start, new() { MaxOracleCalls = 3 });
        foreach (var exception in new[] { first, second })
        {
            Assert.Equal((300, "bad 300"), (exception.Term, exception.InnerException.Message));
            Assert.StartsWith("Term 300 threw in oracle call 4.", exception.Message, StringComparison.Ordinal);
            Assert.Equal(expected.Point, exception.Result.Point);
        }

        Expect.Solved(new(solver.Solve(point), point, []), problem.Optimum);
    }

    [Fact]
    public void Memory_does_not_grow_with_the_terms_and_a_solve_allocates_nothing()
    {
        Assert.Equal(AllocationTests.Allocated(() => new ManyTerms(10).CreateSolver(50)), AllocationTests.Allocated(() => new ManyTerms(10_000_000).CreateSolver(50)));
        var (solver, point, options) = (new ManyTerms(20_000).CreateSolver(50), new double[50], new SolveOptions { MaxOracleCalls = 5 });
        Assert.Equal(0, AllocationTests.Allocated(() => solver.Solve(point, options)));
    }

    [Fact]
    public void A_sum_of_no_terms_is_zero_and_a_negative_count_is_named()
    {
        Expect.Solved(new ManyTerms(0).Solve([1]), 0);
        Assert.Contains("Count is -1", Assert.Throws<ArgumentException>(() => new ManyTerms(-1).Solve([1])).Message);
    }
}

[BundleLevelProblem(Memory = 1)]
internal sealed partial class ManyTerms(int count)
{
    [TermCount]
    private int Count => count;

    [Oracle]
    private static double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g)
    {
        g[term % x.Length] = x[term % x.Length] < term ? -1 : 1;
        return Math.Abs(x[term % x.Length] - term);
    }
}

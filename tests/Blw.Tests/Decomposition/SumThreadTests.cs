using System.Globalization;
using Blw.Tests.Speed;

namespace Blw.Tests.Decomposition;

/// <summary>What the threads of a sum see, how long they live, and what memory they take.</summary>
public class SumThreadTests
{
    private const int Patience = 60_000;

    private static readonly double[] Start = [30, 20];
    private static readonly AsyncLocal<string> Tenant = new();
    private static readonly bool HasHelpers = Environment.ProcessorCount > 1;

    [Fact]
    public async Task Terms_on_other_threads_see_the_context_of_each_caller()
    {
        foreach (var (tenant, separator) in new[] { ("north", ","), ("south", "'") })
        {
            Tenant.Value = tenant;
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = separator } };
            var seen = new string[2];
            void Look(int term) => seen[term] = $"{Tenant.Value} {0.5}";

            new SyncDistances(2) { OnTerm = OnTwoThreads(Look) }.Solve(Start, new() { MaxOracleCalls = 1 });
            Assert.All(seen, text => Assert.Equal($"{tenant} 0{separator}5", text));
            Array.Clear(seen);
            await new AsyncDistances(2) { OnTerm = Look }.SolveAsync(Start, new() { MaxOracleCalls = 3, MaxDegreeOfParallelism = 2 });
            Assert.All(seen, text => Assert.Equal($"{tenant} 0{separator}5", text));
        }
    }

    [Fact]
    public void A_caller_that_suppresses_the_flow_of_its_context_adds_alone()
    {
        var (caller, strangers) = (Thread.CurrentThread, 0);
        var problem = new SyncDistances(20) { OnTerm = _ => Thread.Sleep(1) };
        problem.OnTerm += _ => Interlocked.Add(ref strangers, Thread.CurrentThread == caller ? 0 : 1);
        using (ExecutionContext.SuppressFlow())
            problem.Solve(Start, new() { MaxOracleCalls = 1 });
        Assert.Equal(0, strangers);
    }

    [Fact]
    public void An_interrupted_solve_waits_for_its_terms_and_the_next_one_is_right()
    {
        var (problem, point) = (new SyncDistances(2), (double[])[.. Start]);
        var solver = problem.CreateSolver(2);
        using ManualResetEventSlim callerIsFree = new(), hasEnded = new();
        var (running, runningAtTheEnd) = (0, -1);
        Exception thrown = null;
        var caller = new Thread(() =>
        {
            thrown = Record.Exception(() => solver.Solve(point));
            runningAtTheEnd = Volatile.Read(ref running);
            Record.Exception(hasEnded.Set);
        });
        problem.OnTerm = OnTwoThreads(_ =>
        {
            if (Thread.CurrentThread == caller)
            {
                callerIsFree.Set();
                caller.Interrupt();
                return;
            }

            // The second interrupt meets a caller that is waiting for this term already.
            Interlocked.Increment(ref running);
            callerIsFree.Wait(Patience);
            hasEnded.Wait(100);
            caller.Interrupt();
            hasEnded.Wait(100);
            Interlocked.Decrement(ref running);
        });
        if (!HasHelpers)
            problem.OnTerm += _ => Thread.Sleep(Patience);
        caller.Start();
        caller.Join();

        Assert.IsType<ThreadInterruptedException>(Assert.IsType<OracleException>(thrown).InnerException);
        Assert.Equal(0, runningAtTheEnd);
        problem.OnTerm = null;
        Expect.Solved(new(solver.Solve(point), point, []), problem.Optimum);
    }

    [Fact]
    public async Task An_asynchronous_sum_waits_for_its_terms_whatever_one_of_them_throws()
    {
        var slowTerm = new TaskCompletionSource<double>();
        foreach (var exception in new Exception[] { new ThreadInterruptedException(), new SpeechlessException() })
        {
            var solve = new AwaitedTerms(term => term == 0 ? throw exception : slowTerm.Task).SolveAsync(Start, new() { MaxDegreeOfParallelism = 2 });
            Assert.False(solve.IsCompleted);
            slowTerm.SetResult(0);
            await Assert.ThrowsAnyAsync<Exception>(() => solve);
            slowTerm = new();
        }
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(2, 8, 2)]
    [InlineData(1000, 1, 2)]
    [InlineData(1000, 2, 16)]
    public void A_sum_takes_only_the_vectors_that_its_terms_and_threads_can_use(int terms, int threads, int vectors)
    {
        const int Dimension = 10_000;
        var (point, options) = (new double[Dimension], new SolveOptions { MaxOracleCalls = 1, MaxDegreeOfParallelism = threads });
        var withSum = AllocationTests.Allocated(() => new ManyTerms(terms).CreateSolver(Dimension).Solve(point, options));
        var without = AllocationTests.Allocated(() => new OneTerm().CreateSolver(Dimension).Solve(point, options));
        Assert.InRange((withSum - without) / (8.0 * Dimension), 0.5, vectors + 0.5);
    }

    [Fact]
    public void A_solver_follows_when_later_solves_have_more_terms_and_threads()
    {
        var problem = new GrowingSum();
        var solver = problem.CreateSolver(1);
        foreach (var (count, threads) in new[] { (3, 1), (3, 2), (41, 2), (201, 1), (201, 8), (5, 2) })
        {
            // The distances from the median to 0, 1, ..., 2m add up to m (m + 1).
            (problem.Count, var point) = (count, new double[1]);
            Expect.Solved(new(solver.Solve(point, new() { MaxDegreeOfParallelism = threads }), point, []), count / 2 * ((count / 2) + 1));
        }
    }

    /// <summary>Holds each of two terms until the other has started, so that one of them runs on a helper.</summary>
    private static Action<int> OnTwoThreads(Action<int> action)
    {
        var started = 0;
        return term =>
        {
            Interlocked.Increment(ref started);
            Assert.True(!HasHelpers || SpinWait.SpinUntil(() => Volatile.Read(ref started) >= 2, Patience));
            action(term);
        };
    }

    private sealed class SpeechlessException : Exception
    {
        public override string Message => throw new NotSupportedException();
    }
}

[BundleLevelProblem]
internal sealed partial class AwaitedTerms(Func<int, Task<double>> evaluate)
{
    [TermCount]
    private static int Count => 2;

    [Oracle]
    private ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> g, CancellationToken cancellationToken) => new(evaluate(term));
}

[BundleLevelProblem]
internal sealed partial class GrowingSum
{
    [TermCount]
    public int Count { get; set; }

    [Oracle]
    private static double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g)
    {
        Thread.SpinWait(200);
        g[0] = x[0] < term ? -1 : 1;
        return Math.Abs(x[0] - term);
    }
}

[BundleLevelProblem(Memory = 1)]
internal sealed partial class OneTerm
{
    [Oracle]
    private static double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 1;
        return x[0];
    }
}

namespace Blw.Tests.Decomposition;

public partial class AsyncTests
{
    private static OracleFunction Kinked => Functions.Bowl([2, -1, 0.5], [1, 2, 5]).Plus(Functions.Taxicab(Harness.Inside));

    [Fact]
    public async Task Visits_the_same_points_as_the_synchronous_solver()
    {
        var options = new SolveOptions { MaxOracleCalls = 300 };
        var (free, simplex, ball) = (new FreeAsync(), new SimplexAsync(), new BallAsync());
        (string Twin, Remote Problem, SolveResult Result)[] cases =
        [
            (nameof(UnconstrainedAdaptive), free, await free.SolveAsync(Harness.Start, options)),
            (nameof(SimplexAcceleratedOneCut), simplex, await simplex.SolveAsync(Harness.Start, options)),
            (nameof(BallBasicTwoCuts), ball, await ball.SolveAsync(Harness.Start, options)),
        ];
        foreach (var (name, problem, result) in cases)
        {
            var twin = Harness.Create(name, Kinked);
            (twin.Radius, twin.Middle) = (1, 0);
            var expected = twin.Run(Harness.Start, options);
            Assert.Equal(twin.Calls.Select(call => call.Point), problem.Points);
            Assert.Equal((expected.Status, expected.Value, expected.Bound), (result.Status, result.Value, result.Bound));
        }
    }

    [Fact]
    public async Task Holds_no_thread_while_the_oracle_waits_and_passes_the_token_on()
    {
        using var source = new CancellationTokenSource();
        var problem = new FreeAsync { Wait = (calls, token) => calls < 3 ? Task.CompletedTask : Task.Delay(Timeout.Infinite, token) };
        var solve = problem.SolveAsync(Harness.Start, cancellationToken: source.Token);
        Assert.False(solve.IsCompleted);

        await source.CancelAsync();
        var result = await solve;
        Assert.Equal((SolveStatus.Canceled, problem.Points.Min(Kinked.At)), (result.Status, result.Value));
    }

    [Fact]
    public async Task An_asynchronous_oracle_can_be_checked() => Assert.True((await new FreeAsync().CheckOracleAsync(Harness.Start)).Passed);

    private abstract class Remote
    {
        public List<double[]> Points { get; } = [];

        public Func<int, CancellationToken, Task> Wait { get; init; } = async (_, _) => await Task.Yield();

        [Oracle]
        protected async ValueTask<double> EvaluateAsync(ReadOnlyMemory<double> x, Memory<double> g, CancellationToken cancellationToken)
        {
            await Wait(Points.Count, cancellationToken);
            Points.Add(x.ToArray());
            return Kinked(x.Span, g.Span);
        }
    }

    [BundleLevelProblem]
    private sealed partial class FreeAsync : Remote;

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated, Memory = 1)]
    private sealed partial class SimplexAsync : Remote;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Basic, Memory = 2)]
    private sealed partial class BallAsync : Remote;
}

using Blw.Tests.Speed;

namespace Blw.Tests.Robustness;

public partial class LostWorkTests
{
    private static OracleFunction Bowl => Functions.Bowl(Harness.Inside, [1, 20, 500]);

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_callback_that_throws_leaves_the_best_point_on_its_exception(string solver)
    {
        var (harness, original) = (Harness.Create(solver, Bowl), new FormatException());
        var options = new SolveOptions { Progress = now => _ = now.OracleCalls < 4 ? 0 : throw original };
        Assert.Same(original, Assert.Throws<FormatException>(() => harness.Run(Harness.Start, options)));
        Expect.BestOf(harness, SolveResult.FromException(original));
        Assert.Contains("callback threw after oracle call 4", SolveResult.FromException(original).Message);
    }

    [Theory]
    [MemberData(nameof(Harness.Boxes), MemberType = typeof(Harness))]
    public void A_callback_that_throws_for_the_callers_token_cancels(string solver)
    {
        using var source = new CancellationTokenSource();
        var harness = Harness.Create(solver, Bowl);
        void Report(SolveProgress now)
        {
            if (now.OracleCalls == 4)
                source.Cancel();
            source.Token.ThrowIfCancellationRequested();
        }

        var result = harness.Run(Harness.Start, new() { Progress = Report }, source.Token);
        Assert.Equal((SolveStatus.Canceled, 4), (result.Status, result.OracleCalls));
        Expect.BestOf(harness, result);
    }

    [Fact]
    public void A_projection_that_throws_leaves_the_best_point_on_its_exception()
    {
        List<double> values = [];
        var problem = new OnFailingSet((x, g) => Record(Bowl(x, g)), new(() => values.Count >= 4));
        var result = SolveResult.FromException(Assert.Throws<TimeoutException>(() => problem.Solve(Harness.Start)));
        Assert.Equal((values.Min(), values.Min()), (result.Value, Bowl.At(result.Point)));

        double Record(double value)
        {
            values.Add(value);
            return value;
        }
    }

    [Fact]
    public void Only_an_exception_from_a_solve_has_a_result()
    {
        Assert.Null(SolveResult.FromException(new FormatException()));
        var thrown = Assert.Throws<OracleException>(() => Variant.Default.Free((_, _) => throw new FormatException()).Solve([0]));
        Assert.Same(thrown.Result, SolveResult.FromException(thrown));
    }

    [Fact]
    public void A_long_primal_solution_keeps_the_workspace_under_a_gigabyte() =>
        Assert.InRange(AllocationTests.Allocated(() => new LongPrimal().CreateSolver(1000)), 1, 1_000_000_000);

    private sealed class FailingSet(Func<bool> fails) : IFeasibleSet
    {
        public void Project(Span<double> point)
        {
            if (fails())
                throw new TimeoutException();
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Custom)]
    private sealed partial class OnFailingSet(OracleFunction oracle, FailingSet set) : Tagged(oracle)
    {
        [CustomSet]
        private FailingSet Set => set;
    }

    [BundleLevelProblem]
    private sealed partial class LongPrimal
    {
        [Primal]
        private const int Length = 1_000_000;

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient, Span<double> primal) => primal[0] = (subgradient[0] = 1) * x[0];
    }
}

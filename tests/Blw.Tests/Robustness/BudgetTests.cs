namespace Blw.Tests.Robustness;

public class BudgetTests
{
    private static readonly double[] Start = Vectors.Of(12, i => (i + 1) / 78.0);

    private static OracleFunction Slow => Functions.Bowl(Vectors.Filled(12, 1.0 / 12), Synthetic.Spectrum(12, 1e4)).Plus(Functions.Taxicab(Vectors.Filled(12, 0.07)));

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_budget_is_spent_exactly_and_gives_the_best_point(string solver)
    {
        for (var budget = 1; budget <= 20; budget++)
        {
            var harness = Harness.Create(solver, Slow);
            var result = harness.Run(Start, new() { MaxOracleCalls = budget });
            Assert.Equal((SolveStatus.OracleCallLimit, budget, budget), (result.Status, result.OracleCalls, harness.Calls.Count));
            Expect.BestOf(harness, result);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Cancellation_stops_before_the_next_call(string solver)
    {
        using var source = new CancellationTokenSource();
        var harness = Harness.Create(solver, Slow);
        var result = harness.Run(Start, new() { Progress = CancelAtSeven }, source.Token);
        Assert.Equal((SolveStatus.Canceled, 7), (result.Status, harness.Calls.Count));
        Expect.BestOf(harness, result);

        void CancelAtSeven(SolveProgress step)
        {
            if (step.OracleCalls == 7)
                source.Cancel();
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void No_call_is_made_without_a_budget(string solver)
    {
        var harness = Harness.Create(solver, Slow);
        var (canceled, late) = (harness.Run(Start, null, new(canceled: true)), harness.Run(Start, new() { TimeLimit = TimeSpan.Zero }));
        var unpaid = harness.Run(Start, new() { MaxOracleCalls = 0 });

        Assert.Equal([SolveStatus.Canceled, SolveStatus.TimeLimit, SolveStatus.OracleCallLimit], [canceled.Status, late.Status, unpaid.Status]);
        Assert.Empty(harness.Calls);
        Assert.Equal(double.PositiveInfinity, canceled.Value);
        Assert.InRange(Functions.Distance(harness.NaiveProjection(Start), canceled.Point), 0, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_target_ends_the_solve_at_the_first_point_that_meets_it(string solver)
    {
        var harness = Harness.Create(solver, Functions.Taxicab(Harness.Inside));
        var result = harness.Run(Harness.Start, new() { Target = 1.3 });
        Assert.Equal(SolveStatus.TargetReached, result.Status);
        Assert.Equal(harness.Calls.Count - 1, harness.Calls.FindIndex(call => call.Value <= 1.3));
    }

    [Fact]
    public void A_call_that_outlasts_the_time_limit_is_the_last()
    {
        var limit = TimeSpan.FromMilliseconds(300);
        var harness = Harness.Create(nameof(BoxAdaptive), Slow);
        harness.Run(Start);
        harness.Calls.Clear();
        var result = harness.Run(Start, new() { TimeLimit = limit, Progress = step => Thread.Sleep(step.OracleCalls == 3 ? limit * 1.1 : default) });
        Assert.Equal(SolveStatus.TimeLimit, result.Status);
        Assert.InRange(harness.Calls.Count, 0, 3);
    }

    [Fact]
    public void Cancellation_inside_a_projection_ends_the_projection_loop()
    {
        using var source = new CancellationTokenSource();
        var problem = new CancelingProjection(source, Slow);
        var result = problem.Solve(Start, cancellationToken: source.Token);
        Assert.Equal((SolveStatus.Canceled, problem.CallsAtCancellation), (result.Status, result.OracleCalls));
        Assert.InRange(problem.Projections, CancelingProjection.CancelsAt, CancelingProjection.CancelsAt + 30);
    }

    [Fact]
    public void Progress_follows_each_call()
    {
        var harness = Harness.Create(nameof(BoxAdaptive), Slow);
        List<SolveProgress> steps = [];
        var result = harness.Run(Start, new() { Progress = steps.Add });

        Assert.Equal(Enumerable.Range(1, result.OracleCalls), steps.Select(step => step.OracleCalls));
        Assert.All(steps, step => Assert.Equal(harness.Calls.Take(step.OracleCalls).Min(call => call.Value), step.Value));
        Assert.Equal(harness.Run(Start).Point, result.Point);
    }
}

[BundleLevelProblem(Set = FeasibleSet.Custom)]
internal sealed partial class CancelingProjection(CancellationTokenSource source, OracleFunction function) : IFeasibleSet
{
    public const int CancelsAt = 100;

    private int calls;

    public int Projections { get; private set; }

    public int CallsAtCancellation { get; private set; }

    [CustomSet]
    private CancelingProjection Set => this;

    public void Project(Span<double> point)
    {
        new BareBall(0.2).Project(point);
        if (++Projections != CancelsAt)
            return;
        CallsAtCancellation = calls;
        source.Cancel();
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        calls++;
        return function(x, g);
    }
}

namespace Blw.Tests.Robustness;

public partial class BadInputTests
{
    public static TheoryData<SolveOptions, string> BadOptions => new()
    {
        { new() { RelativeTolerance = -1 }, "RelativeTolerance is -1" },
        { new() { AbsoluteTolerance = double.NaN }, "AbsoluteTolerance is NaN" },
        { new() { Target = double.NaN }, "Target is NaN" },
        { new() { MaxOracleCalls = -2 }, "MaxOracleCalls is -2" },
        { new() { TimeLimit = TimeSpan.FromSeconds(-1) }, "TimeLimit is -00:00:01" },
        { new() { GrowthModulus = 0 }, "GrowthModulus is 0" },
        { new() { SolutionRadius = -3 }, "SolutionRadius is -3" },
        { new() { InitialModulus = double.PositiveInfinity }, "InitialModulus is Infinity" },
        { new() { MaxDegreeOfParallelism = 0 }, "MaxDegreeOfParallelism is 0" },
    };

    [Theory]
    [MemberData(nameof(BadOptions))]
    public void A_bad_option_is_named(SolveOptions options, string words) => Rejects(words, () => new BoxAdaptive().Solve([1], options));

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_bad_start_is_named_and_left_alone(string solver)
    {
        var harness = Harness.Create(solver, Functions.Taxicab(Harness.Inside));
        var solve = harness.NewSolver(3);
        double[] point = [7, double.NaN, 7];

        Rejects("start[1] is NaN", () => solve(point));
        Rejects("start has 2 entries, but the problem has 3 variables", () => solve([1, 2]));
        Rejects("at least one variable", () => harness.Run([]));
        Rejects("dimension gives -1", () => harness.NewSolver(-1));
        Assert.Equal([7, double.NaN, 7], point);
        Assert.Empty(harness.Calls);
        Assert.Equal(SolveStatus.TargetReached, solve(Harness.Start, new() { Target = 5 }).Status);
    }

    [Fact]
    public void A_bad_set_is_named()
    {
        Rejects("Lower[1] is 3 and Upper[1] is 2", () => new Sets.SolveOnSetTests.VectorBox([0, 3], [1, 2]).Solve([0, 0]));
        Rejects("Lower[0] is NaN", () => new Sets.SolveOnSetTests.VectorBox([double.NaN], [1]).Solve([0]));
        Rejects("Lower[0] is Infinity", () => new BoxBasic { Lower = double.PositiveInfinity, Upper = double.PositiveInfinity }.Solve([0]));
        Rejects("Upper has 1 entries", () => new Sets.SolveOnSetTests.VectorBox([0, 0], [1]).Solve([0, 0]));
        Rejects("Upper is null", () => new Sets.SolveOnSetTests.VectorBox([0], null).Solve([0]));
        Rejects("Dimension = 4, but start gives 1", () => new Sets.SolveOnSetTests.OneCutVectorBox([0], [1]).Solve([0]));
        Rejects("Radius is -1", () => new BallAdaptive { Radius = -1 }.Solve([0]));
        Rejects("Middle is NaN", () => new L1BallAdaptive { Middle = double.NaN }.Solve([0]));
        Rejects("Total is -1", () => new SimplexAdaptive { Total = -1 }.Solve([0]));
    }

    [Fact]
    public void A_workspace_too_large_is_refused()
    {
        Rejects("Set a smaller Memory", () => new Greedy().CreateSolver(1_000_000));
        Rejects("too large to allocate", () => new UnconstrainedAdaptive().CreateSolver(int.MaxValue));
    }

    [Fact]
    public async Task One_solver_serves_one_thread_and_separate_solvers_share_a_problem()
    {
        using var inside = new SemaphoreSlim(0);
        using var release = new ManualResetEventSlim();
        var function = Functions.Taxicab(Harness.Inside);
        var problem = new BoxAdaptive { Calls = null, Function = (x, g) => inside.Release() >= 0 && release.Wait(60_000) ? function(x, g) : double.NaN };
        var (shared, own) = (problem.CreateSolver(3), problem.CreateSolver(3));
        var solves = new[] { shared, own }.Select(solver => Task.Factory.StartNew(() => solver.Solve(Harness.Start), TaskCreationOptions.LongRunning)).ToList();
        await inside.WaitAsync();
        await inside.WaitAsync();

        var exception = Assert.Throws<InvalidOperationException>(() => shared.Solve(Harness.Start));
        release.Set();
        Assert.Contains("already running", exception.Message);
        Assert.All(await Task.WhenAll(solves), summary => Assert.Equal(1, summary.Value, 1e-6));
    }

    private static void Rejects(string words, Action action) => Assert.Contains(words, Assert.Throws<ArgumentException>(action).Message);

    [BundleLevelProblem(Memory = 1_000_000)]
    private sealed partial class Greedy() : Tagged(null);
}

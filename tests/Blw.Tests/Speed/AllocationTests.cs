namespace Blw.Tests.Speed;

/// <summary>Keeps the tests that listen to telemetry apart from those that count on there being no listener.</summary>
[CollectionDefinition(nameof(Listeners), DisableParallelization = true)]
public class Listeners;

public partial class AllocationTests
{
    public static TheoryData<string> OneCut => Harness.Where(tag => tag.Memory == 1);

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_solve_allocates_nothing(string solver)
    {
        var harness = Harness.Create(solver, Functions.Bowl(Vectors.Of(30, i => Math.Sin(i)), Synthetic.Spectrum(30, 100)).Times(1));
        harness.Calls = null;
        var (solve, point, options) = (harness.NewSolver(30), new double[30], new SolveOptions { MaxOracleCalls = 1500, Progress = _ => { } });
        Assert.Equal(0, Allocated(() =>
        {
            Array.Clear(point);
            solve(point, options);
        }));
    }

    [Theory]
    [MemberData(nameof(OneCut))]
    public void One_cut_holds_at_most_16_vectors(string solver)
    {
        var harness = Harness.Create(solver, null);
        Assert.InRange(Allocated(() => harness.NewSolver(20_000)), 1, 16 * 8 * 20_000);
    }

    [Fact]
    public void The_default_stays_under_a_gigabyte_in_a_million_variables()
    {
        Assert.InRange(Allocated(() => new UnconstrainedAdaptive().CreateSolver(1_000_000)), 1, 1_000_000_000);
        Assert.InRange(Allocated(() => new BoxAdaptive().CreateSolver(1_000_000)), 1, 1_000_000_000);
    }

    [Fact]
    public void A_small_fixed_dimension_allocates_only_its_result()
    {
        var (problem, start) = (new Small(), Harness.Start);
        Expect.Solved(problem.Solve(start), 1);
        Assert.InRange(Allocated(() => problem.Solve(start)), 1, 256);
    }

    /// <summary>The least of a few runs, since the first also loads types, and the runtime's tiering may allocate at any time.</summary>
    public static long Allocated(Action action) => Enumerable.Range(0, 3).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Dimension = 3)]
    private sealed partial class Small() : Tagged(Functions.Taxicab(Harness.Inside));
}

namespace Blw.Released.Tests;

/// <summary>Solvers as release 0.1.0 emitted them, which libraries have compiled in, against today's runtime.</summary>
public class ReleasedSolverTests
{
    private static double[] Start => [0.7, 0.1, 0.2, 0];

    [Fact]
    public void Every_set_method_and_memory_solves()
    {
        SolveResult[] results =
        [
            new FreeDefault().Solve(Start), new SimplexOnStack().Solve(Start), new SimplexOneCut().Solve(Start), new FreeBasicOneCut().Solve(Start),
            new BallAccelerated().Solve(Start), new BoxAcceleratedOneCut().Solve(Start), new CustomOneCut().Solve(Start),
        ];
        Assert.All(results, result => Solved(result, 1));
    }

    [Fact]
    public void A_sum_is_maximized_with_its_primal()
    {
        var result = new SumWithPrimal().Solve(Start);
        Solved(result, -1);
        Assert.Equal(0 + 1 + 2 + 3, Assert.Single(result.Primal), 1e-12);
    }

    [Fact]
    public async Task An_asynchronous_sum_solves() => Solved(await new AsynchronousSum().SolveAsync(Start), 1);

    [Fact]
    public void A_solver_is_reused_and_checks_its_oracle()
    {
        var solver = new FreeDefault().CreateSolver(4);
        Assert.Equal(SolveStatus.OracleCallLimit, solver.Solve(Start, new() { MaxOracleCalls = 3 }).Status);
        Assert.Equal(1, solver.Solve(Start).Value, 2e-6);
        Assert.True(new SimplexOneCut().CheckOracle(Start).Passed);
    }

    private static void Solved(SolveResult result, double optimum)
    {
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Converged, $"{result}");
        Assert.Equal(optimum, result.Value, 2e-6);
    }
}

using Blw.Problems.Everyday;
using Blw.Problems.Resolving;
using Blw.Tests.Constraints;
using Blw.Tests.Sparse;
using static Blw.Tests.Resolving.Planted;

namespace Blw.Tests.Resolving;

/// <summary>A solve in slices costs about what one solve does, on one solver or through a checkpoint after each slice.</summary>
public class SliceTests
{
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void On_every_set_with_every_method(string solver) => Compare(On(solver), Start, optimum: 1);

    [Theory]
    [MemberData(nameof(WithRows.Names), MemberType = typeof(WithRows))]
    public void With_constraints(string solver)
    {
        var (problem, optimum, _) = WithRows.Draw(solver, seed: 1);
        Compare(problem, Start, optimum);
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptiveL1))]
    [InlineData(nameof(BoxAdaptiveOneCutL1))]
    [InlineData(nameof(BallAdaptiveL1))]
    public void With_an_L1_term(string solver)
    {
        var problem = Penalized.Create(solver);
        var minimizer = problem.Draw(N, seed: 1);
        Compare(problem, Start, problem.WholeAt(minimizer));
    }

    [Fact]
    public void In_smooth_steps()
    {
        foreach (var problem in new[] { SeededEveryday.SquaredHinge(350, seed: 1).WithOptimum(), SeededEveryday.SparsePoisson(350, seed: 1).WithOptimum() })
            Compare(EverydaySolver.For(problem), problem.Start, problem.Optimum, savedLength: 20);
    }

    [Fact]
    public void A_canceled_solve_goes_on_as_a_slice()
    {
        var harness = On(nameof(UnconstrainedAdaptive));
        var (whole, solver) = (harness.Run(Start).OracleCalls, new KeptSolver(harness, N));
        using var source = new CancellationTokenSource();
        void CancelHalfway(SolveProgress report)
        {
            if (report.OracleCalls == whole / 2)
                source.Cancel();
        }

        var first = solver.From(Start, new() { Progress = CancelHalfway }, source.Token);
        var second = new KeptSolver(harness, N).Loading(solver.Saved()).From(Start, Same);
        Assert.Equal(SolveStatus.Canceled, first.Status);
        Expect.Solved(second, 1);
        Assert.InRange(first.OracleCalls + second.OracleCalls, 1, 1.2 * whole);
    }

    private static void Compare(object problem, double[] start, double optimum, int savedLength = 5)
    {
        var whole = new KeptSolver(problem, start.Length).From(start, Same);
        Expect.Solved(whole, optimum);

        // A trial that is taken up again begins its average anew, which only the proximal steps do without.
        var share = problem is Harness { Tag: { Method: not SolverMethod.Adaptive } or { Memory: 1 } } ? 1.3 : 1.2;
        foreach (var (length, isSaved) in new[] { (1, false), (2, false), (7, false), (savedLength, true) })
        {
            double[] point = [.. start];
            var (last, calls) = Slices.Solve(problem, point, length, 3 * whole.OracleCalls, isSaved);
            Expect.Solved(new(last, point, []), optimum);

            // The fresh call before a success is more than a fifth of the shortest solves.
            Assert.True(calls <= Math.Max(share * whole.OracleCalls, whole.OracleCalls + 1), $"Slices of {length}{(isSaved ? ", saved," : "")} took {calls} calls, and one solve {whole.OracleCalls}.");
        }
    }
}

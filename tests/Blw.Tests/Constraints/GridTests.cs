using Blw.Tests.Speed;

namespace Blw.Tests.Constraints;

public class GridTests
{
    private static readonly SolveOptions Limited = new() { MaxOracleCalls = 5000 };

    [Theory]
    [MemberData(nameof(WithRows.Names), MemberType = typeof(WithRows))]
    public void Solves_from_an_infeasible_start_and_shows_the_oracle_only_points_on_the_rows(string solver)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var (problem, optimum, rows) = WithRows.Draw(solver, seed);
            var result = problem.Run(Vectors.Of(WithRows.Dimension, i => 5 * Math.Sin(seed + i)), Limited);
            Expect.Solved(result, optimum);
            Assert.InRange(result.Violation, 0, 1e-6);
            Assert.All(problem.Calls, call =>
            {
                var rounding = 1e-9 * (1 + call.Point.Sum(Math.Abs));
                Assert.InRange(Functions.Distance(call.Point, problem.NaiveProjection(call.Point)), 0, rounding);
                Assert.All(rows, row => Assert.InRange(Vectors.Dot(row.Normal, call.Point), row.Lower - rounding, row.Upper + rounding));
            });
        }
    }

    [Theory]
    [MemberData(nameof(WithRows.Names), MemberType = typeof(WithRows))]
    public void Names_rows_that_conflict_before_any_call(string solver)
    {
        var (problem, _, rows) = WithRows.Draw(solver, seed: 1);
        problem.Rows.Add(rows[1].Normal, lower: rows[1].Upper + 0.01);
        var result = problem.Run(new double[WithRows.Dimension]);
        Assert.Equal((SolveStatus.Infeasible, 0), (result.Status, result.OracleCalls));
        Assert.Contains("Rows[4]", result.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(WithRows.Names), MemberType = typeof(WithRows))]
    public void A_solve_after_the_first_allocates_nothing(string solver)
    {
        var (problem, _, rows) = WithRows.Draw(solver, seed: 1);
        problem.Calls = null;
        var (solve, point, solves) = (problem.NewSolver(WithRows.Dimension), new double[WithRows.Dimension], 0);
        solve(point, Limited);
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            point.AsSpan().Fill(++solves);
            problem.Rows.SetSides(1, upper: rows[1].Upper + (0.01 * solves));
            solve(point, Limited);
        }));
    }

    [Theory]
    [InlineData("UnconstrainedAcceleratedRows")]
    [InlineData("UnconstrainedBasicTwoCutsRows")]
    public void The_published_methods_price_a_row(string solver)
    {
        // Half the squared distance to the plane is 2^2 / (2 * 6), and falls by 2 / 6 for each unit that the plane gives way.
        var (problem, target) = (WithRows.Draw(solver, 1).Problem, Vectors.Of(WithRows.Dimension, j => 0.4 + (2 * Math.Sin(2 * j))));
        problem.Function = Functions.SquaredDistance(target);
        problem.Rows.Clear();
        problem.Rows.Add(Vectors.Filled(WithRows.Dimension, 1), upper: target.Sum() - 2);
        Assert.Equal(-1.0 / 3, problem.Run(Vectors.Of(WithRows.Dimension, j => 0.3 * Math.Cos(j))).Multipliers["Rows"][0], 2e-3);
    }
}

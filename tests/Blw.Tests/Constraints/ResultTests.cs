namespace Blw.Tests.Constraints;

public class ResultTests
{
    private static readonly SolveOptions Exact = new() { RelativeTolerance = 1e-10, FeasibilityTolerance = 1e-10 };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_multiplier_is_the_change_of_the_optimum_for_a_moved_side(bool maximize)
    {
        const double Move = 1e-3;
        SolveResult Solve(int moved, double by)
        {
            double Side(int index, double side) => index == moved ? side + by : side;
            var loss = Functions.Bowl([4, -3, 2, 5, 1], [1, 2, 3, 1, 2]);
            var plan = maximize ? new Gain(loss.Times(-1)) : new Plan(loss);
            plan.Rows.Add([1, 1, 1, 1, 1], Side(0, 2), Side(0, 2));
            plan.Rows.Add([0, 2], [100, 50], upper: Side(1, 60));
            plan.Rows.Add([1], [0.5], Side(2, -0.25), 7);
            plan.Rows.Add([4], [1], upper: Side(3, 9));
            plan.Limits.Add(Plan.Ball(new double[5], Side(4, 2)));
            return plan is Gain gain ? gain.Solve(new double[5], Exact) : plan.Solve(new double[5], Exact);
        }

        var multipliers = Solve(-1, 0).Multipliers;
        double[] prices = [.. multipliers["Rows"], .. multipliers["Limit"]];
        Assert.Equal(5, prices.Length);
        Assert.Equal([-1, 1, 0, -1], prices[1..].Select(price => Math.Sign(maximize ? -price : price)));
        Assert.All(prices, (price, i) => Assert.Equal((Solve(i, Move).Value - Solve(i, -Move).Value) / (2 * Move), price, 1e-3));
    }

    [Fact]
    public void A_solve_that_is_cut_short_returns_the_best_feasible_point_or_else_the_least_violating()
    {
        var (loss, limit, feasibleSeen) = (Functions.Bowl([4, 3], [1, 5]), Plan.Ball([0, 0], 1), new HashSet<bool>());
        foreach (var start in new double[][] { [0.1, 0.2], [30, -20] })
        {
            for (var calls = 1; calls <= 6; calls++)
            {
                var plan = new Plan(loss) { Limits = { limit } };
                var result = plan.Solve(start, new() { MaxOracleCalls = calls });
                var feasible = plan.Points.Where(point => limit.At(point) <= 1e-6).ToList();
                Assert.Equal(feasible.Count > 0 ? feasible.MinBy(loss.At) : plan.Points.MinBy(limit.At), result.Point);
                Assert.Equal((loss.At(result.Point), Math.Max(0, limit.At(result.Point))), (result.Value, result.Violation));
                feasibleSeen.Add(feasible.Count > 0);
            }
        }

        Assert.Equal(2, feasibleSeen.Count);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-12)]
    [InlineData(0)]
    public void A_success_meets_the_feasibility_tolerance(double tolerance)
    {
        var limit = Plan.Ball([0, 0], 0.5);
        var result = new Plan(Functions.SquaredDistance([3, 4])) { Limits = { limit } }.Solve([9, -9], new() { FeasibilityTolerance = tolerance });
        Expect.Solved(result, 9);
        Assert.InRange(limit.At(result.Point), -1e-5, tolerance);
    }

    [Fact]
    public void A_target_is_not_reached_by_violating()
    {
        var result = new Plan(Functions.SquaredDistance([3, 4])) { Limits = { Plan.Ball([0, 0], 0.5) } }.Solve([3, 4], new() { Target = 8 });
        Expect.Solved(result, 9);
    }

    [Fact]
    public void A_conflict_names_only_the_constraints_that_take_part()
    {
        var plan = new Plan(Functions.SquaredDistance([0, 0, 0])) { Limits = { Plan.Ball([0, 0, 0], 1e4), Plan.Ball([0, 0, 0], 0.5) } };
        plan.Rows.Add([0, 0, 1], upper: 5);
        plan.Rows.Add([1, 1, 0], lower: 2);
        var result = plan.Solve([3, 0, 0]);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.EndsWith("conflict: Rows[1], Limit[1].", result.Message, StringComparison.Ordinal);
        Assert.InRange(result.Violation, 0.5 - 1e-9, 4);
    }

    [Fact]
    public void A_zero_row_is_ignored_or_conflicts_by_itself()
    {
        var plan = new Plan(Functions.SquaredDistance([3, 4]));
        plan.Rows.Add([0, 0], -1, 0);
        Expect.Solved(plan.Solve([0, 0]), 1);
        plan.Rows.SetSides(0, lower: 1e-9);
        Assert.EndsWith("conflict: Rows[0].", plan.Solve([0, 0]).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Steps_back_from_where_a_constraint_has_no_value(double farOut)
    {
        var (ball, misses) = (Plan.Ball([0, 0], 0.5), 0);
        var plan = new Plan(Functions.SquaredDistance([30, 40])) { Limits = { (x, g) => ball(x, g) is var value && value < 0.3 ? value : farOut + misses++ } };
        Expect.Solved(plan.Solve([0, 0]), 1 + (49 * 49 / 2.0));
        Assert.NotEqual(0, misses);
    }

    /// <summary>The two slacks and a third add up to 3, so the sum of their logarithms is largest where all are 1.</summary>
    [Fact]
    public void Starts_off_rows_on_which_the_objective_has_no_value()
    {
        var plan = new Plan((x, g) =>
        {
            var (a, b, c) = (x[0] - x[1], x[1] - x[2], 3 - x[0] + x[2]);
            (g[0], g[1], g[2]) = ((1 / c) - (1 / a), (1 / a) - (1 / b), (1 / b) - (1 / c));
            return 1 - Math.Log(a) - Math.Log(b) - Math.Log(c);
        });
        plan.Rows.Add([1, -1, 0], lower: 0);
        plan.Rows.Add([0, 1, -1], lower: 0);
        plan.Rows.Add([1, 0, -1], upper: 3);
        Expect.Solved(plan.Solve([0, 0, 0]), 1);
    }

    [Fact]
    public void One_solver_follows_rows_that_change_between_solves()
    {
        var plan = new Plan(Functions.SquaredDistance([3, 4]));
        var (solver, point) = (plan.CreateSolver(2), new double[2]);
        void Check(double value, params double[] prices)
        {
            var summary = solver.Solve(point);
            Assert.Equal(value, summary.Value, 1e-5 * value);
            Assert.Equal(prices, summary.Multipliers["Rows"], (a, b) => Math.Abs(a - b) < 1e-2);
        }

        Check(1);
        plan.Rows.Add([1, 0], upper: 1);
        Check(3, -2);
        plan.Rows.Add([1, 0], lower: 2);
        Assert.Equal(SolveStatus.Infeasible, solver.Solve(point).Status);
        plan.Rows.SetSides(0, lower: 7);
        Check(9, 4, 0);
        plan.Rows.Clear();
        plan.Limits.Add(Plan.Ball([0, 0], 0.5));
        Check(9);
        plan.Limits.Clear();
        Check(1);
    }

    [Fact]
    public void CheckOracle_names_a_constraint_whose_subgradient_is_wrong()
    {
        var ball = Plan.Ball([0, 0, 0], 1);
        var plan = new Plan(Functions.SquaredDistance([3, 4, 5])) { Limits = { ball } };
        plan.Rows.Add([1, 1, 1], 1, 1);
        Assert.True(plan.CheckOracle([1, 2, 3]).Passed);
        Assert.All(plan.Points, point => Assert.Equal(1, point.Sum(), 1e-9));

        plan.Limits.Add((x, g) => 2 * ball(x, g));
        var report = plan.CheckOracle([1, 2, 3]);
        Assert.False(report.Passed);
        Assert.Contains("Limit[1]", report.Message, StringComparison.Ordinal);
    }
}

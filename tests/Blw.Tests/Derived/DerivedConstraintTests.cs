using System.Numerics.Tensors;

namespace Blw.Tests.Derived;

public partial class DerivedConstraintTests
{
    /// <summary>
    /// The shortfall is 0.01 w1 + 0.02 w2 + 0.05 w3 + 0.06 w4, with means of 0, 0, 0.001 and 0.002. The first two are
    /// capped at 0.3, and the other two share 0.4. The target binds at w4 = 0.1, and each 0.001 more costs 0.01.
    /// </summary>
    [Fact]
    public void A_portfolio_has_the_prices_of_its_linear_program()
    {
        double[][] sectors = [[1, 0, 0, 0], [0, 1, 0, 0]];
        var result = new Portfolio([[-0.01, -0.02, -0.05, -0.06]], [0, 0, 0.001, 0.002], sectors).Solve([1, 0, 0, 0]);
        Expect.Solved(result, 0.003 + 0.006 + 0.015 + 0.006);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Near([10], result.Multipliers["Earns"]);
        Near([0.01 - 0.04, 0.02 - 0.04], result.Multipliers["Spread"]);
    }

    /// <summary>The least of x + y on the disc of radius r is -r sqrt 2.</summary>
    [Fact]
    public void A_price_follows_the_right_side_as_it_is_written()
    {
        var root = Math.Sqrt(2);
        foreach (var (result, price) in new[] { (new Disc().Solve([3, 1]), -root), (new TurnedDisc().Solve([3, 1]), root), (DiscWithOneCut.Solve([3, 1]), -root) })
        {
            Assert.Equal(-2 * root, result.Value, 1e-5);
            Near([price], result.Multipliers["Within"]);
        }
    }

    /// <summary>With z = 1 and y = 2, the logarithms leave x = e / 2, whose derivatives are the prices.</summary>
    [Fact]
    public void Each_comparison_is_a_row_or_convex_by_itself()
    {
        var result = new Mixed().Solve([1, 1, 0]);
        Assert.Equal(Math.E / 2, result.Value, 1e-5);
        Near([0, -Math.E / 4, -Math.E / 4, Math.E / 2], result.Multipliers["All"]);
    }

    [Fact]
    public void A_comparison_sees_the_scratch_that_an_earlier_one_filled() => Expect.Solved(new SharedScratch().Solve([0, 0]), -(1 + 3));

    /// <summary>On the orthant both equal x, but their slope at the origin is 0.</summary>
    [Fact]
    public void What_is_affine_only_on_the_set_is_not_taken_for_a_row() => Assert.Equal(-(2 + 3), new KinkAtOrigin().Solve([0, 0]).Value, 1e-5);

    /// <summary>Each x[i] is at most the root of its limit, whose derivative is the price.</summary>
    [Fact]
    public void A_family_is_read_again_for_each_solve()
    {
        var problem = new Roots { Limits = [4, 9] };
        var solver = problem.CreateSolver(2);
        var first = solver.Solve(new double[2]);
        Assert.Equal(2 + 3, first.Value, 1e-5);
        Near([1.0 / 4, 0, 1.0 / 6, 0], first.Multipliers["Below"]);
        problem.Limits = [16];
        Assert.Equal(4 + 10, solver.Solve(new double[2]).Value, 1e-5);
    }

    [Fact]
    public void Data_of_the_wrong_sign_is_named()
    {
        var result = new Roots { Limits = [4, 9], Weight = -1 }.Solve([1, 1]);
        Assert.Equal(SolveStatus.NotConvex, result.Status);
        Assert.Matches("'Weight' in line .* is -1, but must be at least 0 for the constraint Below to be convex", result.Message);
    }

    [Fact]
    public void A_conflict_names_its_comparisons()
    {
        var result = new Portfolio([[0, 0]], [0, 0.001], [[0, 1]]).Solve([1, 0]);
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("Earns, Spread[0]", result.Message);
    }

    [Fact]
    public void An_override_replaces_an_inherited_constraint_under_any_method() => Expect.Solved(new Heir().Solve([0, 0]), 1 + 4 + 9);

    private static void Near(double[] expected, IEnumerable<double> actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 2e-3 * Math.Max(0.01, Math.Abs(a)));

    [BundleLevelProblem(Set = FeasibleSet.Simplex)]
    private sealed partial class Portfolio(double[][] returns, double[] means, double[][] sectors)
    {
        private int SectorCount => sectors.Length;

        [Objective]
        private double Shortfall(ReadOnlySpan<double> weights)
        {
            double total = 0;
            foreach (var day in returns)
                total += Math.Max(0, -TensorPrimitives.Dot<double>(day, weights));
            return total / returns.Length;
        }

        [Constraint]
        private bool Earns(ReadOnlySpan<double> weights) => TensorPrimitives.Dot<double>(means, weights) >= 0.0005;

        [Constraint(Count = nameof(SectorCount))]
        private bool Spread(int sector, ReadOnlySpan<double> weights) => TensorPrimitives.Dot<double>(sectors[sector], weights) <= 0.3;
    }

    [BundleLevelProblem]
    private sealed partial class Disc
    {
        [Oracle]
        private static double Sum(ReadOnlySpan<double> x, Span<double> g) => (g[0] = g[1] = 1) * (x[0] + x[1]);

        [Constraint]
        private static bool Within(ReadOnlySpan<double> x) => TensorPrimitives.Norm(x) <= 2;
    }

    [BundleLevelProblem(Dimension = 2)]
    private partial struct TurnedDisc
    {
        [Objective]
        private static double Sum(ReadOnlySpan<double> x) => x[0] + x[1];

        [Constraint]
        private static bool Within(ReadOnlySpan<double> x) => 2 >= Math.Sqrt((x[0] * x[0]) + (x[1] * x[1]));
    }

    [BundleLevelProblem(Memory = 1)]
    private static partial class DiscWithOneCut
    {
        [Objective]
        private static double Sum(ReadOnlySpan<double> x) => x[0] + x[1];

        [Constraint]
        private static bool Within(ReadOnlySpan<double> x) => double.Hypot(x[0], x[1]) <= 2;
    }

    [BundleLevelProblem]
    private sealed partial class Mixed
    {
        [Objective]
        private static double First(ReadOnlySpan<double> x) => x[0];

        [Constraint]
        private static bool All(ReadOnlySpan<double> x)
        {
            double utility = 0;
            for (var i = 0; i < 2; i++)
                utility += Math.Log(x[i]);
            return x[2] is >= -5 and <= 1 && x[1] == x[2] + 1 && utility >= 1;
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.NonNegative)]
    private sealed partial class SharedScratch
    {
        private readonly double[] doubled = new double[2];

        [Objective]
        private static double Loss(ReadOnlySpan<double> x) => -x[0] - x[1];

        [Constraint]
        private bool Both(ReadOnlySpan<double> x) => Fill(x) <= 2 && doubled[1] <= 6;

        private double Fill(ReadOnlySpan<double> x)
        {
            TensorPrimitives.Multiply(x, 2, doubled);
            return doubled[0];
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.NonNegative)]
    private sealed partial class KinkAtOrigin
    {
        [Objective]
        private static double Loss(ReadOnlySpan<double> x) => -x[0] - x[1];

        [Constraint]
        private static bool Small(ReadOnlySpan<double> x) => Math.Abs(x[0]) <= 2 && Math.Max(x[1], 0) <= 3;
    }

    [BundleLevelProblem(Set = FeasibleSet.Box, Maximize = true)]
    private sealed partial class Roots
    {
        [UpperBounds]
        private const double Most = 10;

        public double[] Limits { get; set; } = [];

        public double Weight { get; init; } = 1;

        private int Count => Limits.Length;

        [Objective]
        private static double Sum(ReadOnlySpan<double> x) => TensorPrimitives.Sum(x);

        [Constraint(Count = nameof(Count))]
        private bool Below(int i, ReadOnlySpan<double> x) => Weight * x[i] * x[i] <= Limits[i] && x[i] >= 0;
    }

    private abstract class Ancestor(double limit)
    {
        [Constraint]
        protected bool First(ReadOnlySpan<double> x) => x[0] <= limit;

        [Constraint]
        protected virtual bool Second(ReadOnlySpan<double> x) => x[1] <= -100;
    }

    [BundleLevelProblem(Method = SolverMethod.Accelerated)]
    private sealed partial class Heir() : Ancestor(limit: 1)
    {
        [Constraint]
        protected override bool Second(ReadOnlySpan<double> x) => x[1] <= 1;

        [Objective]
        private static double Distance(ReadOnlySpan<double> x) => 1 + Math.Pow(x[0] - 3, 2) + Math.Pow(x[1] - 4, 2);
    }
}

using System.Numerics.Tensors;

namespace Blw.Tests.Derived;

public partial class DerivedSolveTests
{
    [Fact]
    public void Each_set_method_and_memory_finds_the_nearest_point()
    {
        // The squared distances from (3, -4) to the sets.
        Expect.Solved(new OnOrthant().Solve([0, 0]), 1 + 16);
        Expect.Solved(new OnBox().Solve([0, 0]), 1 + 4 + 9);
        Expect.Solved(new OnSimplex().Solve([0, 0]), 1 + 4 + 16);
        Expect.Solved(new OnBall().Solve([0, 0]), 1 + 16);
        Expect.Solved(new OnL1Ball().Solve([0, 0]), 1 + 9 + 9);
    }

    [Fact]
    public void Terms_are_added_up_and_maximized()
    {
        var median = new Terms([1, 2, 7, 9, 30], weight: 1);
        Assert.Equal(-(6 + 5 + 0 + 2 + 23), median.Solve([0]).Value, 1e-4);
        double[] slope = [5];
        Assert.Equal((-(7 + 6 + 1 + 1 + 22), -3 + 2), (median.ValueAndSubgradient([8], slope), slope[0]));
        Assert.Throws<ArgumentException>("subgradient", () => median.ValueAndSubgradient([8], new double[2]));
        Assert.Throws<ArgumentException>("subgradient", () => median.ValueAndSubgradient(slope, slope));
    }

    [Fact]
    public void A_weight_of_the_wrong_sign_ends_the_solve()
    {
        var result = new Terms([1, 2], weight: -0.5).Solve([0]);
        Assert.Equal(SolveStatus.NotConvex, result.Status);
        Assert.Matches(@"^At oracle call 1, 'weight' in line \d+ of DerivedSolveTests\.cs is -0\.5, but must be at least 0 for the objective to be concave", result.Message);
    }

    [Fact]
    public void Entropy_is_minimized_from_a_vertex() =>
        Expect.Solved(new Entropy([0, 1, -2]).Solve([1, 0, 0]), -Math.Log(1 + Math.Exp(-1) + Math.Exp(2)));

    [Fact]
    public void A_solve_with_a_tape_and_scratch_allocates_nothing()
    {
        var (solver, point) = (new Stock([1, 3, 2, 5]).CreateSolver(4), new double[4]);
        solver.Solve(point);
        Array.Clear(point);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var summary = solver.Solve(point);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(1, summary.Value, 1e-5);
    }

    [Fact]
    public void A_million_rows_need_no_memory_each()
    {
        var (problem, slope) = (new ManyRows(), new double[2]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var value = problem.ValueAndSubgradient([3, 2], slope);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);

        // Half the residuals are 3 and half are 5, so the parts are 4, the root of 17e6, and 5.
        Assert.Equal(4 + Math.Sqrt(17e6) + 5, value, 1e-6);
        Assert.Equal(1 + (4e6 / Math.Sqrt(17e6)) + 1, slope[0], 1e-6);
        Assert.Equal(0.5 + (2.5e6 / Math.Sqrt(17e6)) + 1, slope[1], 1e-6);
    }

    private class Nearest
    {
        [Objective]
        protected static double Distance(ReadOnlySpan<double> x) => 1 + Math.Pow(TensorPrimitives.Distance(x, [3, -4]), 2);
    }

    [BundleLevelProblem(Set = FeasibleSet.NonNegative, Method = SolverMethod.Basic)]
    private sealed partial class OnOrthant : Nearest;

    [BundleLevelProblem(Set = FeasibleSet.Box, Method = SolverMethod.Accelerated, Memory = 1)]
    private sealed partial class OnBox : Nearest
    {
        [LowerBounds]
        private const double Least = -1;

        [UpperBounds]
        private const double Most = 1;
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Memory = 1, Dimension = 2)]
    private sealed partial class OnSimplex : Nearest;

    [BundleLevelProblem(Set = FeasibleSet.Ball, Memory = 5)]
    private sealed partial class OnBall : Nearest;

    [BundleLevelProblem(Set = FeasibleSet.L1Ball)]
    private sealed partial class OnL1Ball : Nearest;

    [BundleLevelProblem(Maximize = true)]
    private sealed partial class Terms(double[] values, double weight)
    {
        [TermCount]
        private int Count => values.Length;

        [Objective]
        private double Term(int term, ReadOnlySpan<double> x) => -weight * Math.Abs(x[0] - values[term]);
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex)]
    private sealed partial class Entropy(double[] costs)
    {
        [Objective]
        private double Value(ReadOnlySpan<double> x)
        {
            double sum = 0;
            for (var i = 0; i < x.Length; i++)
                sum += (costs[i] * x[i]) + (x[i] > 0 ? x[i] * Math.Log(x[i]) : 0);
            return sum;
        }
    }

    [BundleLevelProblem]
    private sealed partial class Stock(double[] demand)
    {
        [Objective]
        private double Cost(ReadOnlySpan<double> orders)
        {
            Span<double> costs = stackalloc double[orders.Length];
            double stock = 0;
            for (var t = 0; t < orders.Length; t++)
            {
                stock += orders[t] - demand[t];
                costs[t] = Math.Abs(stock);
            }

            return 1 + Convex.SumOfLargest(costs, 2);
        }
    }

    [BundleLevelProblem]
    private sealed partial class ManyRows
    {
        [Objective]
        private static double Loss(ReadOnlySpan<double> x)
        {
            double sum = 0, squares = 0, worst = 0;
            for (var i = 0; i < 1_000_000; i++)
            {
                var residual = Residual(i, x);
                sum += Math.Abs(residual);
                squares += residual * residual;
                worst = Math.Max(worst, Math.Abs(residual));
            }

            return (sum / 1e6) + Math.Sqrt(squares) + worst;
        }

        private static double Residual(int row, ReadOnlySpan<double> x)
        {
            Span<double> features = stackalloc double[2];
            (features[0], features[1]) = (1, row % 2);
            return TensorPrimitives.Dot(features, x);
        }
    }
}

namespace Blw.Tests.Constraints;

/// <summary>Each shape of problem minimizes the distance to (3, 4) where the sum is at most 1 and x is within a ball that does not bind.</summary>
public partial class ShapeTests
{
    /// <summary>The nearest point is (0, 1).</summary>
    private const double Optimum = 10;

    private static readonly OracleFunction Loss = Functions.SquaredDistance([3, 4]);

    [Fact]
    public void A_struct_a_static_class_and_a_generic_class_take_constraints()
    {
        foreach (var result in new[] { new Valued(SumAtMost(1)).Solve([5, 5]), Fixed.Solve([5, 5]), new Generic<string>().Solve([5, 5]) })
        {
            Expect.Solved(result, Optimum);
            Assert.Equal(-3, result.Multipliers["Rows"][0], 1e-2);
        }
    }

    [Fact]
    public async Task An_asynchronous_sum_takes_constraints() => Expect.Solved(await new RemoteSum().SolveAsync(new double[] { 5, 5 }), Optimum);

    [Fact]
    public void Sums_take_constraints_with_one_model_or_many()
    {
        Expect.Solved(new Sum().Solve([5, 5]), Optimum);
        Expect.Solved(new SeparateSum().Solve([5, 5]), Optimum);
    }

    /// <summary>Against the columns of the identity, a player who must put 0.7 on the first row loses 0.7, to the first column alone.</summary>
    [Fact]
    public void The_primal_solution_answers_the_constrained_problem()
    {
        var game = new Game();
        game.Rows.Add([0], [1], lower: 0.7);
        var result = game.Solve([0, 0, 1]);
        Expect.Solved(result, 0.7);
        Assert.Equal([1, 0, 0], result.Primal, (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(1, result.Multipliers["Rows"][0], 1e-5);
    }

    /// <summary>The cheapest weights are filled first, after each has had its least.</summary>
    [Fact]
    public void A_simplex_takes_bounds()
    {
        var result = new Capped(0.4).Solve([0, 0, 0, 1]);
        Expect.Solved(result, (1 * 0.4) + (2 * 0.4) + (3 * 0.15) + (4 * 0.05));
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.All(result.Point, weight => Assert.InRange(weight, 0.05, 0.4));
        Assert.Equal(SolveStatus.Infeasible, new Capped(0.2).Solve([0, 0, 0, 1]).Status);
    }

    private static LinearConstraints SumAtMost(double most)
    {
        var rows = new LinearConstraints();
        rows.Add([1, 1], upper: most);
        return rows;
    }

    private static double Term(int term, ReadOnlySpan<double> x, Span<double> g) => (1 + Math.Pow(g[term] = x[term] - 3 - term, 2)) / 2;

    [BundleLevelProblem(Dimension = 2)]
    private readonly partial struct Valued(LinearConstraints rows)
    {
        [Constraint]
        private LinearConstraints Rows => rows;

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Loss(x, g);
    }

    [BundleLevelProblem]
    private static partial class Fixed
    {
        [Constraint]
        public static LinearConstraints Rows { get; } = SumAtMost(1);

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Loss(x, g);

        [Constraint]
        private static double Near(ReadOnlySpan<double> x, Span<double> g) => Plan.Ball([0, 0], 2)(x, g);
    }

    private abstract class Limited
    {
        private readonly OracleFunction ball = Plan.Ball([0, 0], 2);

        [Constraint]
        protected LinearConstraints Rows { get; } = SumAtMost(1);

        [Constraint]
        protected double Near(ReadOnlySpan<double> x, Span<double> g) => ball(x, g);
    }

    [BundleLevelProblem]
    private sealed partial class Generic<T> : Limited
    {
        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Loss(x, g);
    }

    [BundleLevelProblem]
    private sealed partial class Sum : Limited
    {
        [TermCount]
        private const int Terms = 2;

        [Oracle]
        private static double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g) => Term(term, x, g);
    }

    [BundleLevelProblem]
    private sealed partial class SeparateSum : Limited
    {
        [TermCount(Separate = true)]
        private const int Terms = 2;

        [Oracle]
        private static double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g) => Term(term, x, g);
    }

    [BundleLevelProblem]
    private sealed partial class RemoteSum : Limited
    {
        [TermCount]
        private const int Terms = 2;

        [Oracle]
        private static async ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> g, CancellationToken token)
        {
            await Task.Yield();
            token.ThrowIfCancellationRequested();
            return Term(term, x.Span, g.Span);
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex)]
    private sealed partial class Game
    {
        [Primal]
        private const int Columns = 3;

        [Constraint]
        public LinearConstraints Rows { get; } = new();

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g, Span<double> primal)
        {
            var worst = Vectors.IndexOfLargestMagnitude(x);
            g[worst] = primal[worst] = 1;
            return x[worst];
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex)]
    private sealed partial class Capped(double cap)
    {
        [LowerBounds]
        private const double Least = 0.05;

        [UpperBounds]
        private double Cap => cap;

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Functions.Separable((weight, i) => ((i + 1) * weight, i + 1))(x, g);
    }
}

using Blw.Problems.Constrained;
using Blw.Problems.Constrained.Seeded;

namespace Blw.Tests.Constraints;

public class SeededTests
{
    private static readonly Dictionary<string, (int Count, Func<int, ConstrainedProblem> Draw)> Families = new()
    {
        ["from the KKT conditions"] = (108, KktProblems.Draw),
        ["with the optimum 0"] = (54, seed => AtZero(KktProblems.Draw(seed))),
        ["with variables in random units"] = (36, InRandomUnits),
        ["with convex constraints in tiny units"] = (12, seed => Times(KktProblems.Draw(seed, (ObjectiveKind)(seed % 3), ConstraintKind.Convex), 1e-6)),
        ["with convex constraints in huge units"] = (12, seed => Times(KktProblems.Draw(seed, (ObjectiveKind)(seed % 3), ConstraintKind.Convex), 1e9)),
        ["transport"] = (12, seed => RowModels.Transport(seed, 2 + (2 * seed))),
        ["diet"] = (12, seed => RowModels.Diet(seed, 3 + (5 * seed))),
        ["isotonic"] = (8, seed => RowModels.Isotonic(seed, 3 + (10 * seed))),
        ["entropy"] = (8, seed => RowModels.Entropy(24 + seed, 18 + (3 * seed))),
        ["norm ball"] = (20, seed => ConvexModels.NormBall(seed, 2 + seed)),
        ["enclosing ball"] = (8, seed => ConvexModels.EnclosingBall(seed, 2 + seed)),
        ["infinite on the boundary"] = (12, seed => ConvexModels.Allocation(seed, 2 + seed)),
        ["infinite far out"] = (12, seed => ConvexModels.Exponentials(seed, 2 + seed)),
        ["many rows"] = (2, seed => LargeProblems.ManyRows(isLinear: seed == 0, dimension: 60, rowCount: 240)),
        ["many variables"] = (2, seed => LargeProblems.ManyVariables(hasBounds: seed == 0, dimension: 2000)),
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Succeeds_at_the_known_optimum_with_the_known_prices(string family) => Assert.All(Enumerable.Range(0, Families[family].Count), seed =>
    {
        var attempt = Decided(Families[family].Draw(seed));
        Assert.True(attempt.KeptToTheRows, $"The oracle saw a violation of {attempt.WorstLinearViolation}.");
        Assert.All(attempt.Problem.Constraints, constraint => Assert.InRange(constraint.At(attempt.Result.Point), double.MinValue, 1e-6));
        if (attempt.Problem.HasUniqueMultipliers)
            Assert.InRange(attempt.PriceError, 0, 1e-2);
    });

    [Fact]
    public void Solves_the_published_formulas() => Assert.All(ConstrainedCatalog.Formulas(), problem => Assert.NotNull(Decided(problem).CallsToReach));

    [Fact]
    public void Proves_a_conflict_and_names_the_constraint_that_causes_it() => Assert.All(Enumerable.Range(60, 66), seed =>
    {
        var (byRow, byBall) = (Decided(InfeasibleProblems.ByRow(seed)), Decided(InfeasibleProblems.ByBall(seed)));
        Assert.Contains($"Rows[{byRow.Problem.Rows.Count - 1}]", byRow.Result.Message, StringComparison.Ordinal);
        Assert.Contains($"Convex[{byBall.Problem.Constraints.Count - 1}]", byBall.Result.Message, StringComparison.Ordinal);
    });

    [Fact]
    public void A_penalty_that_a_wall_has_raised_comes_down_again() => Decided(ConvexModels.Allocation(seed: 137, dimension: 19));

    [Fact]
    public void Follows_a_ray_that_the_rows_allow() =>
        Assert.All(Enumerable.Range(0, 12), seed => Assert.Equal(SolveStatus.Unbounded, Decided(RowModels.Unbounded(seed, 2 + seed)).Result.Status));

    [Theory]
    [InlineData(1, 5)]
    [InlineData(20, 14)]
    [InlineData(109, 11)]
    [InlineData(1, 24)]
    public void Degenerate_rows_that_bound_the_set_give_a_prompt_proof(int seed, int side)
    {
        var result = Decided(RowModels.Transport(seed, side)).Result;
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.OracleCalls, 1, 12);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void The_units_of_rows_change_only_their_prices(double factor) => Assert.All(Enumerable.Range(0, 12), seed =>
    {
        var problem = KktProblems.Draw(seed, (ObjectiveKind)(seed % 3), ConstraintKind.Plain);
        var plain = Decided(problem);
        var scaled = Decided(problem with { Rows = [.. problem.Rows.Select(row => row.Times(factor))], RowMultipliers = [.. problem.RowMultipliers.Select(price => price / factor)] });
        Assert.InRange(scaled.Result.OracleCalls - plain.Result.OracleCalls, -2, 2);
        Assert.InRange(problem.HasUniqueMultipliers ? scaled.PriceError : 0, 0, 1e-2);
    });

    /// <summary>The rows x &lt;= y and y &lt;= (1 + angle) x - 1 meet at x = 1 / angle.</summary>
    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-7)]
    [InlineData(1e-8)]
    [InlineData(1e-9)]
    public void Rows_that_are_almost_parallel_lead_to_no_false_claim(double angle)
    {
        var problem = new ConstrainedProblem("wedge", Functions.Separable((x, i) => i == 0 ? (angle * x, angle) : (0, 0)), [0, 0], 1) { Rows = [SparseRow.FromDense([1, -1], upper: 0), SparseRow.FromDense([-1 - angle, 1], upper: -1)] };
        Assert.Null(ConstrainedAttempt.Of(problem).FalseClaim);
    }

    [Fact]
    public void A_rotated_quadratic_on_the_orthant_takes_no_more_calls_than_BFGS_B()
    {
        var problem = (Synthetic.RotatedQuadratic(50, 1e6, seed: 1) with { Domain = Domain.Orthant }).Shifted(2);
        Assert.InRange(Variant.Default.Run(problem, new() { MaxOracleCalls = 2000 }, stopsWhenReached: true).CallsToReach ?? int.MaxValue, 1, 540);
    }

    private static ConstrainedAttempt Decided(ConstrainedProblem problem)
    {
        var attempt = ConstrainedAttempt.Of(problem, new() { MaxOracleCalls = 600 });
        Assert.Null(attempt.FalseClaim);
        Assert.True(attempt.IsDecided, $"{problem.Name}: {attempt.Result}. {attempt.Result.Message}");
        return attempt;
    }

    private static ConstrainedProblem AtZero(ConstrainedProblem problem) => problem with { Oracle = problem.Oracle.Plus((_, _) => -problem.Optimum), Optimum = 0 };

    private static ConstrainedProblem Times(ConstrainedProblem problem, double factor) =>
        problem with { Constraints = [.. problem.Constraints.Select(constraint => constraint.Times(factor))], HasUniqueMultipliers = false };

    private static ConstrainedProblem InRandomUnits(int seed)
    {
        var (problem, random) = (KktProblems.Draw(seed), new Random(seed));
        return problem.InUnits(Vectors.Of(problem.Dimension, _ => Math.Pow(10, (6 * random.NextDouble()) - 3))) with { HasUniqueMultipliers = false };
    }
}

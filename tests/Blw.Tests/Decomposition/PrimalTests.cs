namespace Blw.Tests.Decomposition;

public partial class PrimalTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void A_game_gives_the_opponents_strategy(int size)
    {
        var game = MatrixGame.Random(size, seed: 4);
        var result = new DefaultGame(game).Solve(Vectors.Filled(size, 1.0 / size));
        Assert.InRange(DualityGap(game, result), -1e-12, 1e-5);
    }

    [Fact]
    public void One_cut_gives_a_strategy_as_good_as_its_bound()
    {
        var game = MatrixGame.Random(30, seed: 4);
        var result = new OneCutGame(game).Solve(Vectors.Filled(30, 1.0 / 30), new() { MaxOracleCalls = 3000 });
        Assert.Equal(result.Gap, DualityGap(game, result), 1e-9);
        Assert.InRange(result.Gap, 0, 0.02);
    }

    [Fact]
    public void A_covering_dual_gives_a_fractional_cover_of_the_same_cost()
    {
        var random = new Random(2);
        var columns = Vectors.Of(600, j => random.GetItems(Vectors.Of(80, i => i), 5).Append(j % 80).Distinct().ToArray());
        var cover = new SetCover(80, Vectors.Of(600, _ => (double)random.Next(1, 100)), columns);
        var dual = new CoverDual(cover);
        var result = dual.Solve(new double[80]);

        Assert.InRange(dual.Violation(result.Primal), 0, 1e-4);
        Assert.Equal(1, Vectors.Dot(cover.Costs, result.Primal) / result.Value, 1e-4);
    }

    [Fact]
    public void A_solver_keeps_the_primal_of_its_latest_solve()
    {
        var problem = new DefaultGame(MatrixGame.Random(10, seed: 4));
        var solver = problem.CreateSolver(10);
        solver.Solve(Vectors.Filled(10, 0.1));
        Assert.Equal(problem.Solve(Vectors.Filled(10, 0.1)).Primal, solver.Primal.ToArray());
    }

    private static double DualityGap(MatrixGame game, SolveResult result)
    {
        Assert.Equal(1, result.Primal.Sum(), 1e-9);
        Assert.All(result.Primal, weight => Assert.True(weight >= 0));
        return result.Value - Enumerable.Range(0, result.Point.Length).Min(i => game.Columns.Select((column, j) => column[i] * result.Primal[j]).Sum());
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex)]
    private partial class DefaultGame(MatrixGame game)
    {
        [Primal]
        protected int Replies => game.Columns.Length;

        [Oracle]
        protected double Evaluate(ReadOnlySpan<double> x, Span<double> g, Span<double> reply)
        {
            reply[game.BestReply(x)]++;
            return game.Evaluate(x, g);
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Memory = 1)]
    private sealed partial class OneCutGame(MatrixGame game) : DefaultGame(game);
}

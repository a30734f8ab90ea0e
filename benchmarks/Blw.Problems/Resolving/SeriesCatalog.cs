using Blw.Problems.Everyday;
using Blw.Problems.Families;

namespace Blw.Problems.Resolving;

/// <summary>Seeded series: paths and rolling windows, whose data change, and dives, whose bounds and constraints do.</summary>
public static class SeriesCatalog
{
    private const int Stages = 12;

    private delegate OracleFunction Loss(double[][] rows, double[] targets);

    public static List<Series> Changing(int seed) =>
    [
        Path("lasso path", LinearModels.HalfSquares, 300, 10, seed),
        Path("lasso path", LinearModels.HalfSquares, 300, 60, seed),
        Path("lasso path", LinearModels.HalfSquares, 200, 600, seed),
        Path("logistic path", Logistic, 500, 40, seed),
        Frontier(20, seed),
        Frontier(100, seed),
        TailFrontier(20, seed),
        Window("least squares window", LinearModels.HalfSquares, 20, seed),
        Window("logistic window", Logistic, 20, seed),
        Window("logistic window", Logistic, 400, seed),
        Window("lasso window", LinearModels.HalfSquares, 20, seed, weight: 50),
        Window("lasso window", LinearModels.HalfSquares, 200, seed, weight: 50),
        Window("least squares window", LinearModels.HalfSquares, 100, seed),
        Window("least squares window", LinearModels.HalfSquares, 350, seed),
        Window("median window", LinearModels.Magnitudes, 8, seed),
        Window("median window", LinearModels.Magnitudes, 30, seed),
    ];

    public static List<Series> Branching(int seed) =>
    [
        Dive("median, bounds", LinearModels.Magnitudes, 10, seed, MoveBound),
        Dive("median, bounds", LinearModels.Magnitudes, 30, seed, MoveBound),
        Dive("median, bounds", LinearModels.Magnitudes, 100, seed, MoveBound),
        Dive("least squares, bounds", LinearModels.HalfSquares, 10, seed, MoveBound),
        Dive("least squares, bounds", LinearModels.HalfSquares, 50, seed, MoveBound),
        Dive("least squares, bounds", LinearModels.HalfSquares, 400, seed, MoveBound),
        Dive("logistic, bounds", Logistic, 30, seed, MoveBound),
        Dive("median, a row", LinearModels.Magnitudes, 30, seed, MoveRow),
        Dive("least squares, a row", LinearModels.HalfSquares, 30, seed, MoveRow),
        Dive("median, new rows", LinearModels.Magnitudes, 30, seed, AddRow),
        Dive("median, a ball", LinearModels.Magnitudes, 20, seed, ShrinkBall),
        Dive("least squares, a ball", LinearModels.HalfSquares, 20, seed, ShrinkBall),
    ];

    /// <summary>Features that share a factor, as real ones do, and noisy targets from a few of them.</summary>
    public static (double[][] Rows, double[] Targets) Table(int count, int dimension, int seed)
    {
        var random = Draws.From(seed);
        var truth = Vectors.Of(dimension, j => j < 20 ? random.Between(-2, 2) : 0);
        var rows = Enumerable.Range(0, count).Select(_ => random.Gaussians(dimension + 1)).Select(z => Vectors.Of(dimension, j => z[j] + (0.7 * z[j + 1]) + (0.5 * z[^1]))).ToArray();
        return (rows, [.. rows.Select(row => Vectors.Dot(row, truth) + random.Gaussians(1, 3)[0])]);
    }

    private static OracleFunction Logistic(double[][] rows, double[] targets) => LinearModels.Logistic(rows, [.. targets.Select(y => y > 0 ? 1.0 : -1)]).WithRidge(1e-3);

    private static Series Path(string name, Loss loss, int count, int dimension, int seed)
    {
        var (rows, targets) = Table(count, dimension, seed);
        var problem = new ChangeableFree(dimension) { Function = loss(rows, targets) };
        var slope = new double[dimension];
        problem.Function(new double[dimension], slope);
        return new($"{name}, {dimension}", problem, Stages, (stage, _) => problem.Weight = slope.Max(Math.Abs) * Math.Pow(0.7, stage + 1));
    }

    private static Series Window(string name, Loss loss, int dimension, int seed, double weight = 0)
    {
        const int Length = 500, Shift = 5;
        var (rows, targets) = Table(Length + (Stages * Shift), dimension, seed);
        var problem = new ChangeableFree(dimension) { Weight = weight };
        return new($"{name}, {dimension}", problem, Stages, (stage, _) => problem.Function = loss(rows[(stage * Shift)..][..Length], targets[(stage * Shift)..][..Length]));
    }

    private static Series Frontier(int assets, int seed) => Tradeoff($"variance frontier, {assets}", assets, seed, returns => LinearModels.HalfSquares(returns, new double[returns.Length]));

    private static Series TailFrontier(int assets, int seed) => Tradeoff($"tail frontier, {assets}", assets, seed, returns => Learning.WorstDays(returns, returns.Length / 20));

    private static Series Tradeoff(string name, int assets, int seed, Func<double[][], OracleFunction> riskOf)
    {
        var (risk, means) = (riskOf(Table(500, assets, seed).Rows), Draws.From(seed + 1).Gaussians(assets));
        var (problem, size) = (new ChangeableOnSimplex(assets), risk(Vectors.Filled(assets, 1.0 / assets), new double[assets]));
        return new(name, problem, Stages, (stage, _) => problem.Function = (x, g) =>
        {
            var (value, price) = (risk(x, g), 0.02 * stage * size);
            for (var j = 0; j < g.Length; j++)
                g[j] -= price * means[j];
            return value - (price * Vectors.Dot(means, x));
        });
    }

    private static Series Dive(string name, Loss loss, int dimension, int seed, Action<Changeable, int, double[]> tighten)
    {
        var (rows, targets) = Table(Math.Max(300, 2 * dimension), dimension, seed);
        var problem = new ChangeableInBox(dimension) { Function = loss(rows, targets) };
        return new($"{name}, {dimension}", problem, 9, (stage, point) => tighten(problem, stage, point));
    }

    /// <summary>Branches on a variable, to the nearest quarter.</summary>
    private static void MoveBound(Changeable problem, int stage, double[] point)
    {
        var nearest = Math.Round(4 * point[stage]) / 4;
        if (stage > 0)
            (nearest < point[stage] ? problem.Upper : problem.Lower)[stage] = nearest;
    }

    private static void MoveRow(Changeable problem, int stage, double[] point)
    {
        problem.Rows = new();
        problem.Rows.Add(Vectors.Filled(point.Length, 1), double.NegativeInfinity, stage == 0 ? 1e3 : point.Sum() - 0.2);
    }

    private static void AddRow(Changeable problem, int stage, double[] point)
    {
        if (stage > 0)
            problem.Rows.Add([stage, stage + 1], [1, 1], double.NegativeInfinity, point[stage] + point[stage + 1] - 0.1);
    }

    private static void ShrinkBall(Changeable problem, int stage, double[] point)
    {
        var squaredRadius = stage == 0 ? 16 : 0.95 * Vectors.Dot(point, point);
        problem.Limits =
        [
            (x, g) =>
            {
                for (var j = 0; j < x.Length; j++)
                    g[j] = 2 * x[j];
                return Vectors.Dot(x, x) - squaredRadius;
            },
        ];
    }
}

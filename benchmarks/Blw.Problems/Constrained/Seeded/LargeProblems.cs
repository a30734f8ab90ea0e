namespace Blw.Problems.Constrained.Seeded;

/// <summary>Problems with many dense rows or very many variables, built from the KKT conditions.</summary>
public static class LargeProblems
{
    /// <summary>
    /// Free variables under Gaussian inequalities, from the origin, which is strictly feasible. The linear objective is
    /// smallest at a vertex, and the quadratic one where half as many rows are tight.
    /// </summary>
    public static ConstrainedProblem ManyRows(bool isLinear, int dimension = 500, int rowCount = 2000, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rowCount, dimension);
        var random = Draws.From(seed);
        var (point, slope) = (random.Gaussians(dimension), new double[dimension]);
        var multipliers = Vectors.Of(rowCount, i => i < (isLinear ? dimension : dimension / 2) ? random.Between(0.1, 1) : 0);
        random.Shuffle(multipliers);
        var rows = Vectors.Of(rowCount, i =>
        {
            var normal = random.Gaussians(dimension, 1 / Math.Sqrt(dimension));
            var level = Vectors.Dot(normal, point);
            double[] outward = [.. normal.Select(entry => Math.Sign(level) * entry)];
            Vectors.AddScaled(slope, -multipliers[i], outward);
            return SparseRow.FromDense(outward, upper: Math.Abs(level) + (multipliers[i] > 0 ? 0 : random.Between(0.01, 1)));
        });
        var problem = Blank($"{(isLinear ? "linear" : "quadratic")}_{dimension}_by_{rowCount}", point, rows, multipliers);
        return isLinear ? problem.WithLinearObjective(slope, point) : problem.WithSeparableObjective(slope, point, random);
    }

    /// <summary>
    /// A separable quadratic under dense rows, of which a quarter are equations and half are tight inequalities. With
    /// bounds, the variables lie in [0, 1] and a third of them end at 0. The start is the origin, which is not feasible.
    /// </summary>
    public static ConstrainedProblem ManyVariables(bool hasBounds, int dimension = 100_000, int rowCount = 20, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 10 * rowCount);
        var random = Draws.From(seed);
        var point = Vectors.Of(dimension, j => j % 3 == 0 ? 0 : random.Between(0.05, 0.95));
        double[] slope = [.. point.Select(x => hasBounds && x == 0 ? random.Between(0.1, 1) : 0)];
        var multipliers = Vectors.Of(rowCount, i => i % 4 == 3 ? 0 : random.Between(0.1, 1));
        var rows = Vectors.Of(rowCount, i =>
        {
            var normal = Vectors.Of(dimension, _ => i == 0 ? 1 : random.NextDouble());
            var level = Vectors.Dot(normal, point);
            Vectors.AddScaled(slope, -multipliers[i], normal);
            return SparseRow.FromDense(normal, i % 4 == 0 ? level : double.NegativeInfinity, multipliers[i] > 0 ? level : 1.01 * level);
        });
        var problem = Blank($"{(hasBounds ? "bounded" : "free")}_{dimension}_by_{rowCount}", point, rows, multipliers).WithSeparableObjective(slope, point, random);
        return hasBounds ? problem with { Lower = new double[dimension], Upper = Vectors.Filled(dimension, 1) } : problem;
    }

    /// <summary>Random rows are independent, so the multipliers are unique.</summary>
    private static ConstrainedProblem Blank(string name, double[] point, SparseRow[] rows, double[] multipliers) =>
        new(name, (_, _) => 0, new double[point.Length], 0) { Rows = rows, RowMultipliers = multipliers, Minimizer = point, HasUniqueMultipliers = true };
}

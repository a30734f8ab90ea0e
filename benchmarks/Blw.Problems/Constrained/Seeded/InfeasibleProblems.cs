namespace Blw.Problems.Constrained.Seeded;

/// <summary>Feasible seeded problems with one constraint too many, which every conflict must therefore include.</summary>
public static class InfeasibleProblems
{
    /// <summary>The last row asks for more than a positive sum of up to three other rows and a bound allows.</summary>
    public static ConstrainedProblem ByRow(int seed)
    {
        var (problem, random) = (KktProblems.Draw(seed), Draws.From(~seed));
        var (normal, most) = ImpliedRow(problem, random);
        var spoiled = Spoiled(problem) with { Rows = [.. problem.Rows, SparseRow.FromDense(normal, lower: most + (Margin(random) * (1 + Math.Abs(most))))] };
        return spoiled with { LinearForm = spoiled.Constraints.Count == 0 ? () => spoiled.WithCosts(new double[spoiled.Dimension]) : null };
    }

    /// <summary>The last convex constraint is a ball that lies beyond what the rows allow, or apart from the ball before it.</summary>
    public static ConstrainedProblem ByBall(int seed)
    {
        var (problem, random) = (KktProblems.Draw(seed), Draws.From(~seed));
        var (point, radius) = (problem.Minimizer!, random.Between(0.5, 5));
        var (normal, most) = ImpliedRow(problem, random);
        var length = Math.Sqrt(Vectors.Dot(normal, normal));
        var isApart = random.Chance(0.5);
        var distance = (isApart ? radius : (most - Vectors.Dot(normal, point)) / length) + (radius * (1 + Margin(random)));
        var far = Ball(Vectors.Of(point.Length, j => point[j] + (distance * normal[j] / length)), radius);
        return Spoiled(problem) with { Constraints = isApart ? [.. problem.Constraints, Ball(point, radius), far] : [.. problem.Constraints, far] };
    }

    private static double Margin(Random random) => random.Pick(1, 0.1, 1e-3);

    /// <summary>A nonzero normal, and a value that its product with a feasible point cannot pass.</summary>
    private static (double[] Normal, double Most) ImpliedRow(ConstrainedProblem problem, Random random)
    {
        var j = random.Next(problem.Dimension);
        SparseRow[] parts = [.. random.GetItems<SparseRow>([.. problem.Rows], random.Next(1, 4)), new([j], [1], problem.Lower[j], problem.Upper[j])];
        var (normal, most) = (new double[problem.Dimension], 0.0);
        foreach (var row in parts.Where(row => row.Entries.Length > 0 && (double.IsFinite(row.Lower) || double.IsFinite(row.Upper))))
        {
            // A power of two takes out the row's units, and keeps the sum exact.
            var weight = Math.ScaleB(random.Quarters(0.25, 2), -Math.ILogB(row.Entries.Max(Math.Abs)));
            row.AddTo(normal, double.IsFinite(row.Upper) ? weight : -weight);
            most += weight * (double.IsFinite(row.Upper) ? row.Upper : -row.Lower);
        }

        return normal.Any(entry => entry != 0) ? (normal, most) : ImpliedRow(problem, random);
    }

    private static OracleFunction Ball(double[] center, double radius) =>
        center.Index().Aggregate(new Formula(-radius * radius), (formula, entry) => formula.Square(1, entry.Index + 1, entry.Item)).Evaluate;

    private static ConstrainedProblem Spoiled(ConstrainedProblem problem) =>
        new("Infeasible_" + problem.Name, problem.Oracle, problem.Start, double.PositiveInfinity)
        {
            Lower = problem.Lower,
            Upper = problem.Upper,
            Rows = problem.Rows,
            Constraints = problem.Constraints,
        };
}

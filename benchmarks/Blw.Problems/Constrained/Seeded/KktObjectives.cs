namespace Blw.Problems.Constrained.Seeded;

/// <summary>Convex objectives that have a given subgradient at a given point, and there the value of that linear function.</summary>
internal static class KktObjectives
{
    public static ConstrainedProblem WithLinearObjective(this ConstrainedProblem problem, double[] slope, double[] point) => problem with
    {
        Oracle = new Formula().Linear(slope).Evaluate,
        Optimum = Vectors.Dot(slope, point),
        LinearForm = problem.Constraints.Count == 0 ? () => problem.WithCosts(slope) : null,
    };

    /// <summary>The Hessian is dense, and is singular half of the time.</summary>
    public static ConstrainedProblem WithQuadraticObjective(this ConstrainedProblem problem, double[] slope, double[] point, Random random)
    {
        var factors = Vectors.Of(random.Pick(point.Length + 2, point.Length / 2), _ => Vectors.Of(point.Length, _ => random.Quarters(-1, 1)));
        double[] levels = [.. factors.Select(factor => Vectors.Dot(factor, point))];
        return problem with { Oracle = new Formula().Linear(slope).Plus(Squares).Evaluate, Optimum = Vectors.Dot(slope, point) };

        double Squares(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var k = 0; k < factors.Length; k++)
            {
                var residual = Vectors.Dot(factors[k], x) - levels[k];
                sum += residual * residual / 2;
                Vectors.AddScaled(g, residual, factors[k]);
            }

            return sum;
        }
    }

    /// <summary>A diagonal Hessian, for sizes at which a dense one is too dear.</summary>
    public static ConstrainedProblem WithSeparableObjective(this ConstrainedProblem problem, double[] slope, double[] point, Random random)
    {
        var curvatures = Vectors.Of(point.Length, _ => random.PowerOfTen(-0.5, 0.5));
        return problem with { Oracle = new Formula().Linear(slope).Plus(Squares).Evaluate, Optimum = Vectors.Dot(slope, point) };

        double Squares(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var j = 0; j < x.Length; j++)
            {
                var way = x[j] - point[j];
                sum += curvatures[j] * way * way / 2;
                g[j] += curvatures[j] * way;
            }

            return sum;
        }
    }

    /// <summary>A maximum of planes. Those that meet at the point differ from the slope by the kinks, and by minus their sum.</summary>
    public static (ConstrainedProblem Problem, double[][] Kinks) WithPiecewiseObjective(this ConstrainedProblem problem, double[] slope, double[] point, Random random)
    {
        var (n, optimum) = (point.Length, Vectors.Dot(slope, point));
        double[] Tilt(int _) => Vectors.Of(n, _ => random.Quarters(-2, 2));
        var kinks = Vectors.Of(random.Next(1, 2 + (n / 3)), Tilt);
        double[][] tilts = [.. kinks, Vectors.Of(n, j => -kinks.Sum(kink => kink[j])), .. Vectors.Of(2 * n, Tilt)];
        double[][] slopes = [.. tilts.Select(tilt => Vectors.Of(n, j => slope[j] + tilt[j]))];
        var planes = new Planes(slopes, Vectors.Of(slopes.Length, k => optimum - Vectors.Dot(slopes[k], point) - (k <= kinks.Length ? 0 : random.Quarters(0.25, 8))));
        return (problem with { Oracle = planes.Maximum, Optimum = optimum, LinearForm = problem.Constraints.Count == 0 ? Epigraph : null }, kinks);

        LinearProgram Epigraph()
        {
            var program = problem.WithCosts(new double[n]);
            planes.AddEpigraph(program);
            return program;
        }
    }
}

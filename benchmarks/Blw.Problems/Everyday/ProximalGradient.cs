namespace Blw.Problems.Everyday;

/// <summary>FISTA with restarts, which shares nothing with Blw. It finds the optima of the seeded problems.</summary>
public static class ProximalGradient
{
    /// <summary>The optimality conditions must hold to this share of the slope at the start.</summary>
    private const double Residual = 1e-10;

    private const int MostSteps = 200_000;

    /// <summary>The problem with its optimum and, with an L1 term, its nonzeros.</summary>
    public static EverydayProblem WithOptimum(this EverydayProblem problem)
    {
        var minimizer = Minimizer(problem);
        return problem with { Optimum = problem.ValueAt(minimizer), Nonzeros = problem.L1Weight > 0 ? minimizer.Count(x => x != 0) : null };
    }

    public static double[] Minimizer(EverydayProblem problem)
    {
        var n = problem.Dimension;
        double[] x = [.. problem.Start], ahead = [.. x], next = new double[n], slope = new double[n], nextSlope = new double[n];
        problem.Oracle(x, slope);
        var (firstNorm, momentum) = (Math.Sqrt(Vectors.Dot(slope, slope)), 1.0);
        var step = 1 / firstNorm;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            for (var j = 0; j < n; j++)
                next[j] = Shrink(problem, j, ahead[j] - (step * slope[j]), step);
            Array.Clear(nextSlope);
            problem.Oracle(next, nextSlope);
            double length = 0, curvature = 0, residual = 0, turn = 0;
            for (var j = 0; j < n; j++)
            {
                var (move, change) = (next[j] - ahead[j], nextSlope[j] - slope[j]);

                // The whole function, with its set, has this subgradient at the next point.
                var subgradient = change - (move / step);
                (length, curvature, residual, turn) = (length + (move * move), curvature + (move * change), residual + (subgradient * subgradient), turn + (move * (next[j] - x[j])));
            }

            // Slopes still tell a long step where values have lost their digits.
            if (!(step * curvature <= length / 2))
            {
                step /= 2;
                continue;
            }

            if (Math.Sqrt(residual) <= Residual * firstNorm)
                return next;
            var last = turn < 0 ? 1 : momentum;
            (momentum, step) = ((1 + Math.Sqrt(1 + (4 * last * last))) / 2, 1.05 * step);
            for (var j = 0; j < n; j++)
                (ahead[j], x[j]) = (next[j] + ((last - 1) / momentum * (next[j] - x[j])), next[j]);
            Array.Clear(slope);
            problem.Oracle(ahead, slope);
        }

        throw new InvalidOperationException($"The reference method did not solve {problem.Name}.");
    }

    private static double Shrink(EverydayProblem problem, int j, double x, double step) => Math.Clamp(
        Math.CopySign(Math.Max(0, Math.Abs(x) - (step * problem.L1Weight)), x), problem.Lower?[j] ?? double.NegativeInfinity, problem.Upper?[j] ?? double.PositiveInfinity);
}

using Blw.Problems.Everyday;
using Blw.Problems.Resolving;

namespace Blw.Tests.Sparse;

/// <summary>Lassos with an intercept and awkward features, whose weights are chosen so that a given point is optimal.</summary>
public class PlantedLassoTests
{
    private const int Seeds = 40;

    private static readonly SolveOptions Similar = new() { WarmStart = WarmStart.Similar, MaxOracleCalls = 1500 };

    private enum Features
    {
        Plain,
        Offset,
        InUnits,
        Collinear,
    }

    [Fact]
    public void A_path_ends_at_its_optimum_whatever_came_before_and_only_offsets_may_go_without_a_success()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var n = seed % 10 == 0 ? 80 : random.Next(2, 30);
            var problem = new UnconstrainedAdaptiveL1 { Calls = null };
            var (solver, point) = (new KeptSolver(problem, n), new double[n]);
            for (var data = 0; data < 2; data++)
            {
                var features = (Features)random.Next(4);
                var (function, weights, optimum) = Draw(random, n, features);
                problem.Function = function;
                if (random.Next(2) == 0)
                    Array.Clear(point);
                SolveSummary result = default;
                foreach (var factor in new[] { 30, 3, 1 })
                {
                    problem.Weights = [.. weights.Select(weight => factor * weight)];
                    result = solver.Solve(point, Similar);
                }

                if (features != Features.Offset || result.Status is SolveStatus.Optimal or SolveStatus.Converged)
                    Expect.Solved(new(result, point, []), optimum, tolerance: 1e-5);
            }
        }
    }

    /// <summary>Residuals that add up to 0 spare the intercept, and each other weight is at least its feature's product with them.</summary>
    private static (OracleFunction Function, double[] Weights, double Optimum) Draw(Random random, int n, Features features)
    {
        var count = 2 * (n + 3);
        double Whole() => Math.Round(8 * random.NextGaussian());
        var residuals = Vectors.Of(count / 2, _ => Whole()).SelectMany(r => new[] { r, -r }).ToArray();
        var (columns, targets, weights) = (new double[n][], Vectors.Of(count, i => -residuals[i]), new double[n]);
        var optimum = Vectors.Dot(residuals, residuals) / 2;
        columns[0] = Vectors.Filled(count, 1);
        for (var j = 1; j < n; j++)
        {
            var (own, isAwkward) = (Vectors.Of(count, _ => Whole()), random.Next(4) == 0);
            var (offset, unit) = (features == Features.Offset && isAwkward ? Math.Pow(10, random.Next(3, 10)) : 0, features == Features.InUnits ? Math.ScaleB(1, random.Next(-12, 13)) : 1);
            if (features == Features.Collinear && isAwkward && j > 1)
                own = [.. own.Zip(columns[j - 1], (mine, last) => last + Math.ScaleB(mine, -10))];
            columns[j] = [.. own.Select(entry => offset + (unit * entry))];
            var slope = unit * Vectors.Dot(own, residuals);
            var coefficient = random.Next(3) == 0 ? -Math.Sign(slope) * random.Next(1, 4) / unit : 0;
            weights[j] = Math.Abs(slope) * (coefficient == 0 ? 1 + random.NextDouble() : 1);
            Vectors.AddScaled(targets, coefficient * unit, own);
            optimum += weights[j] * Math.Abs(coefficient);
        }

        return (LinearModels.HalfSquares(Vectors.Of(count, i => Vectors.Of(n, j => columns[j][i])), targets), weights, optimum);
    }
}

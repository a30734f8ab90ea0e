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

    /// <summary>The slopes on the long way to the mean are no units for the short solves that follow.</summary>
    [Fact]
    public void A_path_whose_first_start_lay_far_away_ends_at_its_optimum()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var (function, weights, optimum) = Draw(new(seed), 6, Features.Plain);
            var problem = new UnconstrainedAdaptiveL1 { Calls = null, Function = function };
            double[] point = [1e10, 0, 0, 0, 0, 0];
            var (solver, result) = (new KeptSolver(problem, 6), default(SolveSummary));
            for (var stage = 20; stage >= 0; stage--)
            {
                problem.Weights = [.. weights.Select(weight => Math.Pow(1.2, stage) * weight)];
                result = solver.Solve(point, Similar);
            }

            Expect.Solved(new(result, point, []), optimum);
        }
    }

    /// <summary>An intercept absorbs any offset, but leaves a stiff direction, in which steps cut short at 0 would fail.</summary>
    [Theory]
    [InlineData(20, 2000)]
    [InlineData(70, 100)]
    [InlineData(140, 10)]
    public void Features_that_are_not_centred_take_a_few_calls_for_each_variable(int n, double offset)
    {
        var (centred, weights, optimum) = Draw(new(n), n, Features.Plain);
        var problem = new UnconstrainedAdaptiveL1 { Calls = null, Weights = weights };
        problem.Function = (x, g) =>
        {
            var moved = x.ToArray();
            for (var j = 1; j < n; j += 4)
                moved[0] += offset * x[j];
            var value = centred(moved, g);
            for (var j = 1; j < n; j += 4)
                g[j] += offset * g[0];
            return value;
        };
        Expect.Solved(problem.Solve(new double[n], new() { MaxOracleCalls = 30 + (2 * n) }), optimum);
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

using System.Numerics.Tensors;

namespace Blw.Problems.Everyday;

/// <summary>Further problems of the everyday kinds. Each comes without its optimum, which <see cref="ProximalGradient"/> finds.</summary>
public static class SeededEveryday
{
    /// <summary>Most of those with bounds or an L1 term are small enough for a dense BFGS-B.</summary>
    public static IEnumerable<EverydayProblem> All(int seed) => new[]
    {
        Huber(2000, seed),
        Cox(1000, seed),
        GeometricProgram(1000, seed),
        SquaredHinge(5000, seed),
        NonnegativeSquares(400, seed),
        GraphInBox(400, seed),
        GraphInBox(20_000, seed),
        ElasticNet(250, seed),
        NonnegativeLasso(400, seed),
        SparsePoisson(200, seed),
        SparsePoisson(5000, seed),
    }.Select(problem => problem.WithOptimum());

    /// <summary>A tenth of the targets are outliers.</summary>
    public static EverydayProblem Huber(int n, int seed)
    {
        var random = Draws.From(seed);
        var features = Features.Sparse(random, 4 * n, n, perRow: 10);
        double[] targets = [.. features.Predict(random.Gaussians(n)).Select(y => y + ((random.Chance(0.1) ? 20 : 0.5) * random.NextGaussian()))];
        return Unsolved("huber", n, features.Sum((prediction, r) =>
        {
            var slope = Math.Clamp(prediction - targets[r], -1, 1);
            return (slope * (prediction - targets[r] - (slope / 2)), slope);
        }));
    }

    /// <summary>The partial likelihood of proportional hazards with a ridge. A third of the times are censored.</summary>
    public static EverydayProblem Cox(int n, int seed)
    {
        var random = Draws.From(seed);
        var features = Features.Sparse(random, 5 * n, n, perRow: 10);
        double[] times = [.. features.Predict(random.Gaussians(n, 0.3)).Select(risk => -Math.Log(1 - random.NextDouble()) / Math.Exp(risk))];
        int[] latestFirst = [.. Enumerable.Range(0, times.Length).OrderByDescending(r => times[r])];
        var (events, atRisk) = (Vectors.Of(times.Length, _ => random.Chance(1 / 3.0) ? 0 : 1), new double[times.Length]);
        return Unsolved("cox", n, features.Compose((risks, slopes) =>
        {
            double value = 0, total = 0, hazard = 0;
            foreach (var r in latestFirst)
            {
                atRisk[r] = total += slopes[r] = Math.Exp(risks[r]);
                value += events[r] * (Math.Log(total) - risks[r]);
            }

            for (var k = latestFirst.Length - 1; k >= 0; k--)
            {
                var r = latestFirst[k];
                hazard += events[r] / atRisk[r];
                slopes[r] = (slopes[r] * hazard) - events[r];
            }

            return value;
        }).WithRidge(0.05));
    }

    /// <summary>The logarithm of a posynomial, in the logarithms of its variables.</summary>
    public static EverydayProblem GeometricProgram(int n, int seed)
    {
        var random = Draws.From(seed);
        var (exponents, logarithms) = (Features.Sparse(random, 6 * n, n, perRow: 10), random.Gaussians(6 * n, 2));
        return Unsolved("geometric", n, exponents.Compose((powers, slopes) =>
        {
            TensorPrimitives.Add(powers, logarithms, slopes);
            return LinearModels.LogSumExp(slopes);
        }));
    }

    /// <summary>A support vector machine, whose curvature jumps at the margin.</summary>
    public static EverydayProblem SquaredHinge(int n, int seed)
    {
        var random = Draws.From(seed);
        var features = Features.Sparse(random, 2 * n, n, perRow: 10);
        double[] labels = [.. features.Predict(random.Gaussians(n)).Select(score => Math.CopySign(1, score + random.NextGaussian()))];
        return Unsolved("squared_hinge", n, features.Sum((score, r) =>
        {
            var shortfall = Math.Max(0, 1 - (labels[r] * score));
            return (shortfall * shortfall, -2 * labels[r] * shortfall);
        }).WithRidge(0.5));
    }

    public static EverydayProblem NonnegativeSquares(int n, int seed) =>
        Unsolved("nonnegative_squares", n, Squares(Draws.From(seed), 3 * n / 2, n, nonzeros: n / 2, correlation: 0.9)) with { Lower = new double[n] };

    /// <summary>Smooths a few readings over a ring with random chords, within [0, 1].</summary>
    public static EverydayProblem GraphInBox(int n, int seed)
    {
        var random = Draws.From(seed);
        var edges = Vectors.Of(2 * n, k => (From: k % n, To: (k + (k < n ? 1 : random.Chance(0.02) ? random.Next(n) : random.Next(2, 10))) % n, Weight: random.PowerOfTen(-1, 1)));
        var readings = Vectors.Of(n / 10, _ => random.Next(n)).Select(node => (Node: node, Value: 0.5 + Math.Sin(20.0 * node / n) + (0.3 * random.NextGaussian()))).ToArray();
        double Energy(ReadOnlySpan<double> x, Span<double> g)
        {
            var value = 0.0;
            foreach (var (from, to, weight) in edges)
            {
                var pull = weight * (x[from] - x[to]);
                value += pull * (x[from] - x[to]) / 2;
                g[from] += pull;
                g[to] -= pull;
            }

            foreach (var (node, reading) in readings)
            {
                value += (x[node] - reading) * (x[node] - reading) / 2;
                g[node] += x[node] - reading;
            }

            return value;
        }

        return Unsolved("graph_in_box", n, Energy) with { Lower = new double[n], Upper = Vectors.Filled(n, 1) };
    }

    public static EverydayProblem ElasticNet(int n, int seed) =>
        Penalized(Unsolved("elastic_net", n, Squares(Draws.From(seed), n / 2, n, nonzeros: n / 10, correlation: 0.8).WithRidge(1)), 0.02);

    public static EverydayProblem NonnegativeLasso(int n, int seed) =>
        Penalized(Unsolved("nonnegative_lasso", n, Squares(Draws.From(seed), n / 2, n, nonzeros: n / 10, correlation: 0.5)), 0.02) with { Lower = new double[n] };

    public static EverydayProblem SparsePoisson(int n, int seed)
    {
        var random = Draws.From(seed);
        var features = Features.Sparse(random, 3 * n, n, perRow: 10);
        double[] counts = [.. features.Predict(Vectors.Of(n, _ => random.Chance(0.1) ? random.Between(-0.7, 0.7) : 0)).Select(mean => Arrivals(random, Math.Exp(1 + mean)))];
        return Penalized(Unsolved("l1_poisson", n, features.Sum((mean, r) => (Math.Exp(1 + mean) - (counts[r] * (1 + mean)), Math.Exp(1 + mean) - counts[r]))), 0.03);
    }

    private static EverydayProblem Unsolved(string name, int n, OracleFunction oracle) => new($"{name}_{n}", oracle, new double[n], double.NaN);

    /// <summary>Sets the weight to a share of the least one that makes every variable 0.</summary>
    private static EverydayProblem Penalized(EverydayProblem problem, double share)
    {
        var slope = new double[problem.Dimension];
        problem.Oracle(problem.Start, slope);
        return problem with { L1Weight = share * slope.Max(Math.Abs) };
    }

    private static OracleFunction Squares(Random random, int count, int n, int nonzeros, double correlation)
    {
        var (features, truth) = (Features.Correlated(random, count, n, correlation), Vectors.Of(n, j => j < nonzeros ? random.Between(0.2, 2) : 0));
        random.Shuffle(truth);
        double[] targets = [.. features.Predict(truth).Select(y => y + random.NextGaussian())];
        return features.Sum((prediction, r) => ((prediction - targets[r]) * (prediction - targets[r]) / 2, prediction - targets[r]));
    }

    private static double Arrivals(Random random, double rate)
    {
        var count = 0;
        while ((rate += Math.Log(1 - random.NextDouble())) > 0)
            count++;
        return count;
    }
}

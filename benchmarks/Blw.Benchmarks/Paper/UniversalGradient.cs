namespace Blw.Benchmarks.Paper;

/// <summary>
/// Nesterov's universal fast gradient method on the simplex, with the Euclidean distance
/// ("Universal gradient methods for convex optimization problems", Mathematical Programming 152, 2015).
/// </summary>
internal static class UniversalGradient
{
    /// <summary>The best value after each oracle call.</summary>
    public static List<double> Trace(Problem problem, double accuracy, int calls)
    {
        var n = problem.Dimension;
        List<double> best = [];
        double[] slopes = new double[n], gradient = new double[n], unused = new double[n], y = problem.Start;
        var (weightSum, smoothness) = (0.0, 1.0);
        while (best.Count < calls)
        {
            var v = ProjectStep(problem.Start, 1, slopes);
            for (; best.Count < calls; smoothness *= 2)
            {
                var weight = (1 + Math.Sqrt(1 + (4 * smoothness * weightSum))) / (2 * smoothness);
                var share = weight / (weightSum + weight);
                var x = Mix(share, v, y);
                var value = Evaluate(x, gradient);
                var next = Mix(share, ProjectStep(v, weight, gradient), y);
                var step = Vectors.Of(n, i => next[i] - x[i]);
                if (Evaluate(next, unused) > value + Vectors.Dot(gradient, step) + (smoothness / 2 * Vectors.Dot(step, step)) + (accuracy / 2 * share))
                    continue;
                Vectors.AddScaled(slopes, weight, gradient);
                (y, weightSum, smoothness) = (next, weightSum + weight, smoothness / 2);
                break;
            }
        }

        return best;

        double Evaluate(double[] x, double[] g)
        {
            Array.Clear(g);
            var value = problem.Oracle(x, g);
            best.Add(Math.Min(value, best.Count > 0 ? best[^1] : value));
            return value;
        }
    }

    private static double[] Mix(double share, double[] x, double[] y) => Vectors.Of(x.Length, i => (share * x[i]) + ((1 - share) * y[i]));

    private static double[] ProjectStep(double[] from, double length, double[] slope) =>
        NaiveProjections.Simplex(Vectors.Of(from.Length, i => from[i] - (length * slope[i])), total: 1);
}

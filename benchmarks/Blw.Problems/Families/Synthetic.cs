using System.Numerics.Tensors;

namespace Blw.Problems.Families;

/// <summary>Seeded problems whose optimum is known by construction.</summary>
public static class Synthetic
{
    /// <summary>The paper's quadratic on the simplex, with a geometric spectrum from 1 to the condition number.</summary>
    public static Problem SimplexQuadratic(double condition, int n = 50)
    {
        var spectrum = Spectrum(n, condition);
        return new($"simplex_quadratic_{condition:0e0}", Diagonal(spectrum), Vectors.Filled(n, 1.0 / n), 0.5 / spectrum.Sum(s => 1 / s))
        {
            Domain = Domain.Simplex,
        };
    }

    /// <summary>A quadratic with a geometric spectrum, in a random orthonormal basis, started at all ones.</summary>
    public static Problem RotatedQuadratic(int n, double condition, int seed)
    {
        var basis = Orthonormal(n, n, new Random(seed));
        var spectrum = Spectrum(n, condition);
        return new($"rotated_quadratic_{n}", Evaluate, Vectors.Filled(n, 1), 0);

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            double value = 0;
            for (var i = 0; i < n; i++)
            {
                var along = Vectors.Dot(basis[i], x);
                Vectors.AddScaled(g, spectrum[i] * along, basis[i]);
                value += spectrum[i] * along * along / 2;
            }

            return value;
        }
    }

    /// <summary>Half the weighted sum of squares.</summary>
    public static OracleFunction Diagonal(double[] weights) => (x, g) =>
    {
        TensorPrimitives.Multiply(x, weights, g);
        return Vectors.Dot(g, x) / 2;
    };

    /// <summary>
    /// A regression whose columns differ by 1e6 in size and by <paramref name="spread"/> in direction. Each row
    /// occurs twice, with opposite residuals at the planted coefficients, which makes these optimal.
    /// </summary>
    public static Problem CollinearRegression(int n, double spread, bool smooth, Domain domain, int seed)
    {
        const int Pairs = 100;
        var random = new Random(seed);
        var common = Vectors.Of(Pairs, _ => random.NextGaussian());
        var sizes = Spectrum(n, 1e6);
        random.Shuffle(sizes);
        var columns = Vectors.Of(n, j => Vectors.Of(Pairs, i => sizes[j] * (common[i] + (spread * random.NextGaussian()))));

        // The signal hides in the columns' differences, so the gap stays flat until those are found. On the
        // orthant, half the columns are negated to keep the planted coefficients feasible.
        var planted = Vectors.Of(n, _ => random.NextGaussian() / spread);
        planted[0] -= planted.Sum() - 1;
        var fit = Vectors.Of(Pairs, i => Enumerable.Range(0, n).Sum(j => columns[j][i] * planted[j] / sizes[j]));
        for (var j = 0; j < n && domain == Domain.Orthant; j++)
            TensorPrimitives.Multiply(columns[j], Math.CopySign(1, planted[j]), columns[j]);

        var noise = Vectors.Of(Pairs, _ => Math.Abs(random.NextGaussian()));
        var regression = new Regression(
            [.. columns.Select(column => (double[])[.. column, .. column])],
            [.. fit.Zip(noise, (f, e) => f + e), .. fit.Zip(noise, (f, e) => f - e)]);
        return new(
            $"collinear_{(smooth ? "squares" : "median")}_{domain}_{n}_{spread:0e0}_{seed}",
            smooth ? regression.LeastSquares() : regression.Quantile(0.5),
            new double[n],
            smooth ? noise.Average(e => e * e) / 2 : noise.Average() / 2)
        {
            Domain = domain,
        };
    }

    /// <summary>A geometric sequence from 1 to <paramref name="last"/>.</summary>
    public static double[] Spectrum(int n, double last) => Vectors.Of(n, i => Math.Pow(last, i / (n - 1.0)));

    private static double[][] Orthonormal(int count, int n, Random random)
    {
        var basis = Vectors.Of(count, _ => Vectors.Of(n, _ => random.NextGaussian()));
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < i; j++)
                Vectors.AddScaled(basis[i], -Vectors.Dot(basis[i], basis[j]), basis[j]);
            TensorPrimitives.Divide(basis[i], TensorPrimitives.Norm<double>(basis[i]), basis[i]);
        }

        return basis;
    }
}

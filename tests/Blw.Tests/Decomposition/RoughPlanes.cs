namespace Blw.Tests.Decomposition;

/// <summary>A sum of maxima of planes, each of which answers with the worst plane that its allowed error permits.</summary>
public sealed class RoughPlanes
{
    private const double Height = 10;

    private readonly Planes[] terms;

    /// <summary>In each term, pairs of opposite planes meet at the minimizer, and all others pass below it.</summary>
    public RoughPlanes(int count, int dimension, int seed)
    {
        var random = new Random(seed);
        double[] Draw(double size) => Vectors.Of(dimension, _ => size * random.NextGaussian());
        var minimizer = Draw(1);
        Start = Draw(10);
        terms = Vectors.Of(count, _ =>
        {
            var tied = Vectors.Of(dimension, _ => Draw(1));
            double[][] slopes = [.. tied, .. tied.Select(slope => Vectors.Of(dimension, j => -slope[j])), .. Vectors.Of(10 * dimension, _ => Draw(1))];
            return new Planes(slopes, Vectors.Of(slopes.Length, k => Height - Vectors.Dot(slopes[k], minimizer) - (k < 2 * dimension ? 0 : random.NextDouble())));
        });
    }

    public double[] Start { get; }

    public int Count => terms.Length;

    public double Optimum => Height * Count;

    /// <summary>The share of its value that a term may be off by, however little is wanted.</summary>
    public double Stubborn { get; init; }

    /// <summary>What it reports, given the error that it allowed itself and the error that it made.</summary>
    public Func<double, double, double> Report { get; init; } = (allowed, _) => allowed;

    /// <summary>If set, it receives what the first term is asked for in each call.</summary>
    public List<double> Asked { get; init; }

    public double ValueAt(double[] x) => terms.Sum(term => term.Maximum(x, new double[x.Length]));

    /// <summary>One term times a sign.</summary>
    public double Term(int term, ReadOnlySpan<double> x, Span<double> g, OracleAccuracy accuracy, int sign = 1)
    {
        if (term == 0)
            Asked?.Add(accuracy.Wanted);
        var (slopes, constants) = terms[term];
        var exact = terms[term].Maximum(x, g);
        var (allowed, value, worst) = (Math.Max(accuracy.Wanted, Stubborn * exact), double.PositiveInfinity, 0);
        for (var k = 0; k < slopes.Length; k++)
        {
            if (Vectors.Dot(slopes[k], x) + constants[k] is var height && height >= exact - allowed && height < value)
                (value, worst) = (height, k);
        }

        g.Clear();
        Vectors.AddScaled(g, sign, slopes[worst]);
        accuracy.Achieved = Report(allowed, exact - value);
        return sign * value;
    }
}

namespace Blw.Problems.Families;

/// <summary>The convex problems of Haarala, Miettinen and Mäkelä (Optimization Methods and Software 19, 2004).</summary>
public static class Scalable
{
    public static IEnumerable<Problem> All(int n) =>
    [
        new($"Generalized_MAXQ_{n}", MaxQ, MaxQStart(n), 0),
        new($"Generalized_MXHILB_{n}", MaxHilbert(n), Vectors.Filled(n, 1), 0),
        new($"Chained_LQ_{n}", ChainedLq, Vectors.Filled(n, -0.5), -(n - 1) * Math.Sqrt(2)),
        new($"Chained_CB3_I_{n}", ChainedCb3I, Vectors.Filled(n, 2), 2 * (n - 1)),
        new($"Chained_CB3_II_{n}", ChainedCb3II, Vectors.Filled(n, 2), 2 * (n - 1)),
    ];

    internal static double[] MaxQStart(int n) => Vectors.Of(n, i => i < n / 2 ? i + 1.0 : -(i + 1.0));

    internal static double MaxQ(ReadOnlySpan<double> x, Span<double> g)
    {
        var i = Vectors.IndexOfLargestMagnitude(x);
        g[i] = 2 * x[i];
        return x[i] * x[i];
    }

    internal static OracleFunction MaxHilbert(int n)
    {
        var reciprocals = Vectors.Of(2 * n, i => 1.0 / (i + 1));
        var rows = new double[n];
        return (x, g) =>
        {
            for (var i = 0; i < n; i++)
                rows[i] = Vectors.Dot(reciprocals.AsSpan(i, n), x);
            var best = Vectors.IndexOfLargestMagnitude(rows);
            Vectors.AddScaled(g, rows[best] < 0 ? -1 : 1, reciprocals.AsSpan(best, n));
            return Math.Abs(rows[best]);
        };
    }

    internal static OracleFunction SumHilbert(int n)
    {
        var reciprocals = Vectors.Of(2 * n, i => 1.0 / (i + 1));
        return (x, g) =>
        {
            double value = 0;
            for (var i = 0; i < n; i++)
            {
                var row = Vectors.Dot(reciprocals.AsSpan(i, n), x);
                Vectors.AddScaled(g, row < 0 ? -1 : 1, reciprocals.AsSpan(i, n));
                value += Math.Abs(row);
            }

            return value;
        };
    }

    internal static double ChainedLq(ReadOnlySpan<double> x, Span<double> g)
    {
        double value = 0;
        for (var i = 0; i + 1 < x.Length; i++)
        {
            var (u, v) = (x[i], x[i + 1]);
            value += SmallClassics.Largest(g[i..], (-u - v, -1, -1), ((u * u) + (v * v) - 1 - u - v, (2 * u) - 1, (2 * v) - 1));
        }

        return value;
    }

    internal static double ChainedCb3I(ReadOnlySpan<double> x, Span<double> g)
    {
        double value = 0;
        for (var i = 0; i + 1 < x.Length; i++)
            value += SmallClassics.Largest(g[i..], Cb3(0, x[i], x[i + 1]), Cb3(1, x[i], x[i + 1]), Cb3(2, x[i], x[i + 1]));
        return value;
    }

    internal static (double Value, double U, double V) Cb3(int piece, double u, double v)
    {
        if (piece == 0)
            return ((u * u * u * u) + (v * v), 4 * u * u * u, 2 * v);
        if (piece == 1)
            return (((2 - u) * (2 - u)) + ((2 - v) * (2 - v)), 2 * (u - 2), 2 * (v - 2));
        var exponential = 2 * Math.Exp(v - u);
        return (exponential, -exponential, exponential);
    }

    private static double ChainedCb3II(ReadOnlySpan<double> x, Span<double> g)
    {
        var (largest, best) = (double.NegativeInfinity, 0);
        for (var piece = 0; piece < 3; piece++)
        {
            double value = 0;
            for (var i = 0; i + 1 < x.Length; i++)
                value += Cb3(piece, x[i], x[i + 1]).Value;
            if (value > largest)
                (largest, best) = (value, piece);
        }

        for (var i = 0; i + 1 < x.Length; i++)
            SmallClassics.Largest(g[i..], Cb3(best, x[i], x[i + 1]));
        return largest;
    }
}

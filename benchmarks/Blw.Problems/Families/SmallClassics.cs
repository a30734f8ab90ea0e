namespace Blw.Problems.Families;

/// <summary>The small convex problems collected by Lukšan and Vlček (report V-798, Prague, 2000).</summary>
public static class SmallClassics
{
    public static IEnumerable<Problem> All() =>
    [
        new("CB2", Cb2, [1, -0.1], 1.952224493871),
        new("CB3", Scalable.ChainedCb3I, [2, 2], 2),
        new("DEM", Dem, [1, 1], -3),
        new("QL", Ql, [-1, 5], 7.2),
        new("LQ", Scalable.ChainedLq, [-0.5, -0.5], -Math.Sqrt(2)),
        new("Mifflin1", Mifflin1, [0.8, 0.6], -1),
        new("Rosen-Suzuki", RosenSuzuki, new double[4], -44),
        new("MAXQUAD", MaxQuad(), Vectors.Filled(10, 1), -0.8414083345964),
        new("MAXQ", Scalable.MaxQ, Scalable.MaxQStart(20), 0),
        new("MAXL", MaxL, Scalable.MaxQStart(20), 0),
        new("Goffin", Goffin, Vectors.Of(50, i => i - 24.5), 0),
        new("MXHILB", Scalable.MaxHilbert(50), Vectors.Filled(50, 1), 0),
        new("L1HILB", Scalable.SumHilbert(50), Vectors.Filled(50, 1), 0),
    ];

    /// <summary>The largest weighted squared distance to the points.</summary>
    public static OracleFunction Shor(double[][] points, double[] weights) => (x, g) =>
    {
        var largest = double.NegativeInfinity;
        for (var i = 0; i < points.Length; i++)
        {
            double squares = 0;
            for (var j = 0; j < x.Length; j++)
                squares += (x[j] - points[i][j]) * (x[j] - points[i][j]);
            if (weights[i] * squares <= largest)
                continue;
            largest = weights[i] * squares;
            for (var j = 0; j < x.Length; j++)
                g[j] = 2 * weights[i] * (x[j] - points[i][j]);
        }

        return largest;
    };

    /// <summary>The dual of a transportation problem, such as TR48.</summary>
    public static OracleFunction Transportation(double[][] costs, double[] demands, double[] supplies) => (x, g) =>
    {
        double value = 0;
        for (var j = 0; j < demands.Length; j++)
        {
            var best = 0;
            for (var i = 1; i < x.Length; i++)
                best = x[i] - costs[i][j] > x[best] - costs[best][j] ? i : best;
            value += (demands[j] * (x[best] - costs[best][j])) - (supplies[j] * x[j]);
            g[best] += demands[j];
            g[j] -= supplies[j];
        }

        return value;
    };

    /// <summary>The largest of some pieces in two variables, each a value and its two slopes.</summary>
    internal static double Largest(Span<double> g, params ReadOnlySpan<(double Value, double U, double V)> pieces)
    {
        var best = pieces[0];
        foreach (var piece in pieces)
            best = piece.Value > best.Value ? piece : best;
        g[0] += best.U;
        g[1] += best.V;
        return best.Value;
    }

    private static double Cb2(ReadOnlySpan<double> x, Span<double> g)
    {
        var (u, v) = (x[0], x[1]);
        return Largest(g, ((u * u) + (v * v * v * v), 2 * u, 4 * v * v * v), Scalable.Cb3(1, u, v), Scalable.Cb3(2, u, v));
    }

    private static double Dem(ReadOnlySpan<double> x, Span<double> g)
    {
        var (u, v) = (x[0], x[1]);
        return Largest(g, ((5 * u) + v, 5, 1), ((-5 * u) + v, -5, 1), ((u * u) + (v * v) + (4 * v), 2 * u, (2 * v) + 4));
    }

    private static double Ql(ReadOnlySpan<double> x, Span<double> g)
    {
        var (u, v) = (x[0], x[1]);
        (g[0], g[1]) = (2 * u, 2 * v);
        return (u * u) + (v * v)
            + Largest(g, (0, 0, 0), (10 * (4 - (4 * u) - v), -40, -10), (10 * (6 - u - (2 * v)), -10, -20));
    }

    private static double Mifflin1(ReadOnlySpan<double> x, Span<double> g)
    {
        var (u, v) = (x[0], x[1]);
        return Largest(g, (-u, -1, 0), (-u + (20 * ((u * u) + (v * v) - 1)), (40 * u) - 1, 40 * v));
    }

    private static double RosenSuzuki(ReadOnlySpan<double> x, Span<double> g)
    {
        // The objective plus ten times each constraint: four squares, four linear terms and a constant a row.
        ReadOnlySpan<double> pieces =
        [
            1, 1, 2, 1, -5, -5, -21, 7, 0,
            11, 11, 12, 11, 5, -15, -11, -3, -80,
            11, 21, 12, 21, -15, -5, -21, -3, -100,
            11, 11, 12, 1, 15, -15, -21, -3, -50,
        ];
        var largest = double.NegativeInfinity;
        for (var k = 0; k < 4; k++)
        {
            var piece = pieces.Slice(9 * k, 9);
            var value = piece[8];
            for (var i = 0; i < 4; i++)
                value += ((piece[i] * x[i]) + piece[4 + i]) * x[i];
            if (value <= largest)
                continue;
            largest = value;
            for (var i = 0; i < 4; i++)
                g[i] = (2 * piece[i] * x[i]) + piece[4 + i];
        }

        return largest;
    }

    private static OracleFunction MaxQuad()
    {
        static double Off(int k, double i, double j) =>
            i == j ? 0 : Math.Exp(Math.Min(i, j) / Math.Max(i, j)) * Math.Cos(i * j) * Math.Sin(k);
        static double Entry(int k, int i, int j) => i != j
            ? Off(k, i, j)
            : (i / 10.0 * Math.Abs(Math.Sin(k))) + Enumerable.Range(1, 10).Sum(l => Math.Abs(Off(k, i, l)));

        var a = Vectors.Of(5, k => Vectors.Of(10, i => Vectors.Of(10, j => Entry(k + 1, i + 1, j + 1))));
        var b = Vectors.Of(5, k => Vectors.Of(10, i => Math.Exp((i + 1.0) / (k + 1)) * Math.Sin((i + 1) * (k + 1))));
        return (x, g) =>
        {
            var (largest, best) = (double.NegativeInfinity, 0);
            for (var k = 0; k < 5; k++)
            {
                double value = 0;
                for (var i = 0; i < 10; i++)
                    value += x[i] * (Vectors.Dot(a[k][i], x) - b[k][i]);
                if (value > largest)
                    (largest, best) = (value, k);
            }

            for (var i = 0; i < 10; i++)
                g[i] = (2 * Vectors.Dot(a[best][i], x)) - b[best][i];
            return largest;
        };
    }

    private static double MaxL(ReadOnlySpan<double> x, Span<double> g)
    {
        var i = Vectors.IndexOfLargestMagnitude(x);
        g[i] = x[i] < 0 ? -1 : 1;
        return Math.Abs(x[i]);
    }

    private static double Goffin(ReadOnlySpan<double> x, Span<double> g)
    {
        var (best, sum) = (0, 0.0);
        for (var i = 0; i < x.Length; i++)
            (best, sum) = (x[i] > x[best] ? i : best, sum + x[i]);
        g.Fill(-1);
        g[best] += x.Length;
        return (x.Length * x[best]) - sum;
    }
}

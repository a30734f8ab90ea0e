namespace Blw.Problems.Everyday;

/// <summary>A seeded sparse matrix of features.</summary>
internal sealed class Features((int Column, double Entry)[][] rows)
{
    /// <summary>Some columns are far more common than others, as words and categories are.</summary>
    public static Features Sparse(Random random, int count, int dimension, int perRow) =>
        new(Vectors.Of(count, _ => Vectors.Of(perRow, _ => ((int)(dimension * Math.Pow(random.NextDouble(), 2)), random.NextGaussian()))));

    /// <summary>Each column has the given correlation with the one before it.</summary>
    public static Features Correlated(Random random, int count, int dimension, double correlation) => new(Vectors.Of(count, _ =>
    {
        var entry = random.NextGaussian();
        return Vectors.Of(dimension, j => (j, entry = (correlation * entry) + (Math.Sqrt(1 - (correlation * correlation)) * random.NextGaussian())));
    }));

    public double[] Predict(double[] x) => [.. rows.Select(row => Dot(row, x))];

    /// <summary>The sum of a loss of each row's prediction and index.</summary>
    public OracleFunction Sum(Func<double, int, (double Value, double Slope)> loss) => Compose((predictions, slopes) =>
    {
        var sum = 0.0;
        for (var r = 0; r < predictions.Length; r++)
        {
            (var value, slopes[r]) = loss(predictions[r], r);
            sum += value;
        }

        return sum;
    });

    /// <summary>A function of all the predictions, which must overwrite its slopes.</summary>
    public OracleFunction Compose(OracleFunction outer)
    {
        var (predictions, slopes) = (new double[rows.Length], new double[rows.Length]);
        return (x, g) =>
        {
            for (var r = 0; r < rows.Length; r++)
                predictions[r] = Dot(rows[r], x);
            var value = outer(predictions, slopes);
            for (var r = 0; r < rows.Length; r++)
            {
                foreach (var (column, entry) in rows[r])
                    g[column] += slopes[r] * entry;
            }

            return value;
        };
    }

    private static double Dot((int Column, double Entry)[] row, ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var (column, entry) in row)
            sum += entry * x[column];
        return sum;
    }
}

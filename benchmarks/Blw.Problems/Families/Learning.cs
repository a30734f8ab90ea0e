using System.Numerics.Tensors;

namespace Blw.Problems.Families;

/// <summary>Objectives over the rows of a table.</summary>
public static class Learning
{
    /// <summary>The hinge loss with a ridge on all but the last variable. Each row ends with its label.</summary>
    public static OracleFunction SupportVectorMachine(double[][] rows, double ridge) => (x, g) =>
    {
        var weights = x[..^1];
        double loss = 0;
        foreach (var row in rows)
        {
            var shortfall = 1 - (row[^1] * (Vectors.Dot(row.AsSpan(..^1), weights) + x[^1]));
            if (shortfall <= 0)
                continue;
            loss += shortfall;
            Vectors.AddScaled(g[..^1], -row[^1] / rows.Length, row.AsSpan(..^1));
            g[^1] -= row[^1] / rows.Length;
        }

        Vectors.AddScaled(g[..^1], ridge, weights);
        return (ridge / 2 * Vectors.Dot(weights, weights)) + (loss / rows.Length);
    };

    /// <summary>Centres and scales all columns but the last.</summary>
    public static double[][] Standardize(double[][] rows)
    {
        var means = Vectors.Of(rows[0].Length - 1, j => rows.Average(row => row[j]));
        var spreads = Vectors.Of(means.Length, j => Math.Sqrt(rows.Average(row => Math.Pow(row[j] - means[j], 2))));
        return [.. rows.Select(row => Vectors.Of(row.Length, j => j < means.Length ? (row[j] - means[j]) / spreads[j] : row[j]))];
    }

    /// <summary>The sum of the distances to the points, times <paramref name="weight"/>.</summary>
    public static OracleFunction GeometricMedian(double[][] points, double weight)
    {
        var difference = new double[points[0].Length];
        return (x, g) =>
        {
            double sum = 0;
            foreach (var point in points)
            {
                TensorPrimitives.Subtract(x, point, difference);
                var distance = TensorPrimitives.Norm<double>(difference);
                if (distance > 0)
                    Vectors.AddScaled(g, weight / distance, difference);
                sum += distance;
            }

            return weight * sum;
        };
    }

    /// <summary>The mean of the <paramref name="tail"/> largest daily losses.</summary>
    public static OracleFunction WorstDays(double[][] returns, int tail)
    {
        var (gains, days) = (new double[returns.Length], new int[returns.Length]);
        return (x, g) =>
        {
            for (var t = 0; t < returns.Length; t++)
                (gains[t], days[t]) = (Vectors.Dot(returns[t], x), t);
            Array.Sort(gains, days);
            for (var k = 0; k < tail; k++)
                Vectors.AddScaled(g, -1.0 / tail, returns[days[k]]);
            return Vectors.Dot(g, x);
        };
    }
}

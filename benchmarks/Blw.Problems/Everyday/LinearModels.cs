using System.Numerics.Tensors;

namespace Blw.Problems.Everyday;

/// <summary>Losses of linear predictions, summed over the rows of a table.</summary>
public static class LinearModels
{
    private interface ILoss
    {
        static abstract (double Value, double Slope) At(double prediction, double target);
    }

    /// <summary>The labels are 1 and -1.</summary>
    public static OracleFunction Logistic(double[][] rows, double[] labels) => Sum<LogisticLoss>(rows, labels);

    public static OracleFunction Poisson(double[][] rows, double[] counts) => Sum<PoissonLoss>(rows, counts);

    public static OracleFunction HalfSquares(double[][] rows, double[] targets) => Sum<SquaredLoss>(rows, targets);

    public static OracleFunction Magnitudes(double[][] rows, double[] targets) => Sum<AbsoluteLoss>(rows, targets);

    /// <summary>Each row lists the columns in which it adds 1.</summary>
    public static OracleFunction SparseLogistic(int[][] rows, double[] labels) => (x, g) =>
    {
        var sum = 0.0;
        for (var r = 0; r < rows.Length; r++)
        {
            var prediction = 0.0;
            foreach (var column in rows[r])
                prediction += x[column];
            var (value, slope) = LogisticLoss.At(prediction, labels[r]);
            sum += value;
            foreach (var column in rows[r])
                g[column] += slope;
        }

        return sum;
    };

    /// <summary>The variables are one class's weights after another's.</summary>
    public static OracleFunction Softmax(double[][] rows, int[] labels)
    {
        var (scores, width) = (new double[labels.Max() + 1], rows[0].Length);
        return (x, g) =>
        {
            var sum = 0.0;
            for (var r = 0; r < rows.Length; r++)
            {
                for (var k = 0; k < scores.Length; k++)
                    scores[k] = Vectors.Dot(rows[r], x.Slice(k * width, width));
                sum -= scores[labels[r]];
                sum += LogSumExp(scores);
                scores[labels[r]]--;
                for (var k = 0; k < scores.Length; k++)
                    Vectors.AddScaled(g.Slice(k * width, width), scores[k], rows[r]);
            }

            return sum;
        };
    }

    /// <summary>Adds the weight times the sum of squares.</summary>
    public static OracleFunction WithRidge(this OracleFunction loss, double weight) => (x, g) =>
    {
        var value = loss(x, g);
        Vectors.AddScaled(g, 2 * weight, x);
        return value + (weight * Vectors.Dot(x, x));
    };

    /// <summary>Replaces the scores with the gradient.</summary>
    internal static double LogSumExp(Span<double> scores)
    {
        var largest = TensorPrimitives.Max<double>(scores);
        TensorPrimitives.Subtract(scores, largest, scores);

        // Terms this small add nothing, and would take the slow paths for underflow.
        TensorPrimitives.Max(scores, -600, scores);
        TensorPrimitives.Exp<double>(scores, scores);
        var total = TensorPrimitives.Sum<double>(scores);
        TensorPrimitives.Multiply(scores, 1 / total, scores);
        return largest + Math.Log(total);
    }

    private static OracleFunction Sum<TLoss>(double[][] rows, double[] targets)
        where TLoss : struct, ILoss => (x, g) =>
    {
        var sum = 0.0;
        for (var r = 0; r < rows.Length; r++)
        {
            var (value, slope) = TLoss.At(Vectors.Dot(rows[r], x), targets[r]);
            sum += value;
            Vectors.AddScaled(g, slope, rows[r]);
        }

        return sum;
    };

    private readonly struct LogisticLoss : ILoss
    {
        public static (double Value, double Slope) At(double prediction, double target)
        {
            var margin = target * prediction;
            var small = Math.Exp(-Math.Abs(margin));
            return (Math.Max(0, -margin) + Math.Log(1 + small), -target * (margin > 0 ? small : 1) / (1 + small));
        }
    }

    private readonly struct PoissonLoss : ILoss
    {
        public static (double Value, double Slope) At(double prediction, double target)
        {
            var rate = Math.Exp(prediction);
            return (rate - (target * prediction), rate - target);
        }
    }

    private readonly struct SquaredLoss : ILoss
    {
        public static (double Value, double Slope) At(double prediction, double target) => ((prediction - target) * (prediction - target) / 2, prediction - target);
    }

    private readonly struct AbsoluteLoss : ILoss
    {
        public static (double Value, double Slope) At(double prediction, double target) => (Math.Abs(prediction - target), prediction.CompareTo(target));
    }
}

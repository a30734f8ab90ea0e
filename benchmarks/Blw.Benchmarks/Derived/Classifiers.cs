using static System.Numerics.Tensors.TensorPrimitives;

namespace Blw.Benchmarks.Derived;

/// <summary>The hinge loss, with a bias and a ridge.</summary>
[BundleLevelProblem]
internal sealed partial class Machine() : Contest(2000, 30, 31)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
            sum += Math.Max(0, 1 - (Labels[i] * (Dot(Rows[i], x[..^1]) + x[^1])));
        return (sum / Rows.Length) + (0.005 * SumOfSquares(x[..^1]));
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        Multiply(x[..^1], 0.01, subgradient);
        for (var i = 0; i < Rows.Length; i++)
        {
            var shortfall = 1 - (Labels[i] * (Dot(Rows[i], x[..^1]) + x[^1]));
            if (shortfall <= 0)
                continue;
            sum += shortfall;
            MultiplyAdd(Rows[i], -Labels[i] / Rows.Length, subgradient[..^1], subgradient[..^1]);
            subgradient[^1] -= Labels[i] / Rows.Length;
        }

        return (sum / Rows.Length) + (0.005 * SumOfSquares(x[..^1]));
    }
}

/// <summary>Softplus in its stable form.</summary>
[BundleLevelProblem]
internal sealed partial class Logistic() : Contest(2000, 30)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var z = -Labels[i] * Dot(Rows[i], x);
            sum += Math.Max(z, 0) + Math.Log(1 + Math.Exp(-Math.Abs(z)));
        }

        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var z = -Labels[i] * Dot(Rows[i], x);
            var small = Math.Exp(-Math.Abs(z));
            sum += Math.Max(z, 0) + Math.Log(1 + small);
            MultiplyAdd(Rows[i], -Labels[i] * (z > 0 ? 1 : small) / (1 + small), subgradient, subgradient);
        }

        return sum;
    }
}

/// <summary>Scratch in each row, and a log-sum-exp that is shifted by its maximum.</summary>
[BundleLevelProblem]
internal sealed partial class Softmax() : Contest(1000, 20, 20 * Classes)
{
    private const int Classes = 5;

    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        Span<double> scores = stackalloc double[Classes];
        double loss = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            for (var k = 0; k < Classes; k++)
                scores[k] = Dot(Rows[i], x.Slice(20 * k, 20));
            double top = Max<double>(scores), sum = 0;
            for (var k = 0; k < Classes; k++)
                sum += Math.Exp(scores[k] - top);
            loss += top + Math.Log(sum) - scores[i % Classes];
        }

        return loss;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        Span<double> scores = stackalloc double[Classes], powers = stackalloc double[Classes];
        double loss = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            for (var k = 0; k < Classes; k++)
                scores[k] = Dot(Rows[i], x.Slice(20 * k, 20));
            double top = Max<double>(scores), sum = 0;
            for (var k = 0; k < Classes; k++)
                sum += powers[k] = Math.Exp(scores[k] - top);
            loss += top + Math.Log(sum) - scores[i % Classes];
            for (var k = 0; k < Classes; k++)
                MultiplyAdd(Rows[i], (powers[k] / sum) - (k == i % Classes ? 1 : 0), subgradient.Slice(20 * k, 20), subgradient.Slice(20 * k, 20));
        }

        return loss;
    }
}

/// <summary>Distances, by elementwise passes.</summary>
[BundleLevelProblem]
internal sealed partial class Median() : Contest(1000, 50)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        Span<double> difference = stackalloc double[x.Length];
        double sum = 0;
        foreach (var row in Rows)
        {
            Subtract(x, row, difference);
            sum += Norm<double>(difference);
        }

        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        Span<double> difference = stackalloc double[x.Length];
        double sum = 0;
        foreach (var row in Rows)
        {
            Subtract(x, row, difference);
            var distance = Norm<double>(difference);
            sum += distance;
            MultiplyAdd(difference, distance > 0 ? 1 / distance : 0, subgradient, subgradient);
        }

        return sum;
    }
}

using static System.Numerics.Tensors.TensorPrimitives;

namespace Blw.Benchmarks.Derived;

/// <summary>Plain loops, as in a textbook.</summary>
[BundleLevelProblem]
internal sealed partial class LeastSquares() : Contest(2000, 30)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var residual = -Targets[i];
            for (var j = 0; j < x.Length; j++)
                residual += Rows[i][j] * x[j];
            sum += residual * residual;
        }

        return sum / Rows.Length;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var (row, residual) = (Rows[i], -Targets[i]);
            for (var j = 0; j < x.Length; j++)
                residual += row[j] * x[j];
            sum += residual * residual;
            var weight = 2 * residual / Rows.Length;
            for (var j = 0; j < x.Length; j++)
                subgradient[j] += weight * row[j];
        }

        return sum / Rows.Length;
    }
}

/// <summary>The pinball loss as a conditional expression.</summary>
[BundleLevelProblem]
internal sealed partial class Quantile() : Contest(2000, 20)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var residual = Targets[i] - Dot(Rows[i], x);
            sum += residual > 0 ? 0.8 * residual : -0.2 * residual;
        }

        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var residual = Targets[i] - Dot(Rows[i], x);
            var weight = residual > 0 ? 0.8 : -0.2;
            sum += weight * residual;
            MultiplyAdd(Rows[i], -weight, subgradient, subgradient);
        }

        return sum;
    }
}

/// <summary>Huber's loss in a helper, on long rows.</summary>
[BundleLevelProblem]
internal sealed partial class Huber() : Contest(500, 200)
{
    private static double Loss(double residual) => Math.Abs(residual) <= 0.5 ? residual * residual / 2 : 0.5 * (Math.Abs(residual) - 0.25);

    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
            sum += Loss(Dot(Rows[i], x) - Targets[i]);
        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var residual = Dot(Rows[i], x) - Targets[i];
            sum += Loss(residual);
            MultiplyAdd(Rows[i], Math.Clamp(residual, -0.5, 0.5), subgradient, subgradient);
        }

        return sum;
    }
}

/// <summary>A root around the sum, so that its adjoint is not known in the loop.</summary>
[BundleLevelProblem]
internal sealed partial class RootLasso() : Contest(1000, 40)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
            sum += Math.Pow(Dot(Rows[i], x) - Targets[i], 2);
        return Math.Sqrt(sum) + SumOfMagnitudes(x);
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var residual = Dot(Rows[i], x) - Targets[i];
            sum += Math.Pow(residual, 2);
            MultiplyAdd(Rows[i], residual, subgradient, subgradient);
        }

        for (var j = 0; j < x.Length; j++)
            subgradient[j] = (subgradient[j] / Math.Sqrt(sum)) + Math.Sign(x[j]);
        return Math.Sqrt(sum) + SumOfMagnitudes(x);
    }
}

/// <summary>A running maximum.</summary>
[BundleLevelProblem]
internal sealed partial class Minimax() : Contest(2000, 20)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double worst = 0;
        for (var i = 0; i < Rows.Length; i++)
        {
            var miss = Math.Abs(Dot(Rows[i], x) - Targets[i]);
            if (miss > worst)
                worst = miss;
        }

        return worst;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var (worst, row) = (0.0, 0);
        for (var i = 0; i < Rows.Length; i++)
        {
            var miss = Dot(Rows[i], x) - Targets[i];
            if (Math.Abs(miss) > Math.Abs(worst))
                (worst, row) = (miss, i);
        }

        Multiply(Rows[row], Math.Sign(worst), subgradient);
        return Math.Abs(worst);
    }
}

using static System.Numerics.Tensors.TensorPrimitives;

namespace Blw.Benchmarks.Derived;

/// <summary>Losses in a field, and a function of the library.</summary>
[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class TailRisk() : Contest(2000, 40)
{
    private readonly double[] losses = new double[2000];
    private readonly int[] days = new int[2000];

    public override bool IsOnSimplex => true;

    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        for (var i = 0; i < Rows.Length; i++)
            losses[i] = -Dot(Rows[i], x);
        return Convex.CVaR(losses, 0.05);
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        for (var i = 0; i < Rows.Length; i++)
            (losses[i], days[i]) = (Dot(Rows[i], x), i);
        Array.Sort(losses, days);
        for (var rank = 0; rank < 100; rank++)
            MultiplyAdd(Rows[days[rank]], -0.01, subgradient, subgradient);
        return Dot(subgradient, x);
    }
}

/// <summary>A double sum.</summary>
[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class Variance : Contest
{
    private readonly double[][] covariance;

    public Variance()
        : base(100, 100) => covariance = [.. Rows.Select(a => Rows.Select(b => Dot<double>(a, b) / a.Length).ToArray())];

    public override bool IsOnSimplex => true;

    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double risk = 0;
        for (var i = 0; i < x.Length; i++)
        {
            for (var j = 0; j < x.Length; j++)
                risk += x[i] * covariance[i][j] * x[j];
        }

        return risk - (0.1 * Dot(Targets, x));
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double risk = 0;
        for (var i = 0; i < x.Length; i++)
        {
            double product = 0;
            for (var j = 0; j < x.Length; j++)
                product += covariance[i][j] * x[j];
            risk += x[i] * product;
            subgradient[i] = (2 * product) - (0.1 * Targets[i]);
        }

        return risk - (0.1 * Dot(Targets, x));
    }
}

/// <summary>A guarded x log x.</summary>
[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class Entropy() : Contest(200, 1, 200)
{
    public override bool IsOnSimplex => true;

    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
            sum += (0.3 * Targets[i] * x[i]) + (x[i] > 0 ? x[i] * Math.Log(x[i]) : 0);
        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
        {
            var logarithm = x[i] > 0 ? Math.Log(x[i]) : -746;
            sum += (0.3 * Targets[i] * x[i]) + (x[i] * logarithm);
            subgradient[i] = (0.3 * Targets[i]) + logarithm + 1;
        }

        return sum;
    }
}

/// <summary>A stock level that the loop carries forward, in each scenario.</summary>
[BundleLevelProblem]
internal sealed partial class Inventory() : Contest(200, 24)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double cost = 0;
        foreach (var demand in Rows)
        {
            double stock = 0;
            for (var t = 0; t < x.Length; t++)
            {
                stock += x[t] - demand[t];
                cost += Math.Max(stock, -4 * stock);
            }
        }

        return cost;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        Span<double> slopes = stackalloc double[x.Length];
        double cost = 0;
        foreach (var demand in Rows)
        {
            double stock = 0, later = 0;
            for (var t = 0; t < x.Length; t++)
            {
                stock += x[t] - demand[t];
                slopes[t] = stock >= 0 ? 1 : -4;
                cost += Math.Max(stock, -4 * stock);
            }

            for (var t = x.Length - 1; t >= 0; t--)
                subgradient[t] += later += slopes[t];
        }

        return cost;
    }
}

/// <summary>Almost no work for each variable.</summary>
[BundleLevelProblem]
internal sealed partial class Denoising() : Contest(100, 1, 100)
{
    [Objective]
    public override double Value(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
            sum += (x[i] - Targets[i]) * (x[i] - Targets[i]);
        for (var i = 1; i < x.Length; i++)
            sum += 0.3 * Math.Abs(x[i] - x[i - 1]);
        return sum;
    }

    public override double ByHand(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        double sum = 0;
        for (var i = 0; i < x.Length; i++)
        {
            sum += (x[i] - Targets[i]) * (x[i] - Targets[i]);
            subgradient[i] = 2 * (x[i] - Targets[i]);
        }

        for (var i = 1; i < x.Length; i++)
        {
            var slope = 0.3 * Math.Sign(x[i] - x[i - 1]);
            sum += slope * (x[i] - x[i - 1]);
            subgradient[i] += slope;
            subgradient[i - 1] -= slope;
        }

        return sum;
    }
}

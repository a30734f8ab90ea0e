namespace Blw.Problems.Everyday;

/// <summary>A large, smooth or sparse problem: minimize the oracle plus <see cref="L1Weight"/> times the sum of magnitudes.</summary>
/// <param name="Oracle">Leaves out the L1 term. It does not allocate, and serves one thread at a time.</param>
/// <param name="Optimum">Includes the L1 term.</param>
public sealed record EverydayProblem(string Name, OracleFunction Oracle, double[] Start, double Optimum)
{
    public double[]? Lower { get; init; }

    public double[]? Upper { get; init; }

    public double L1Weight { get; init; }

    /// <summary>The nonzeros of the minimizer, where there is an L1 term.</summary>
    public int? Nonzeros { get; init; }

    /// <summary>The calls until L-BFGS-B reaches the problem, with an L1 term split into x = p - q. Null if it was not run.</summary>
    public int? LbfgsbCalls { get; init; }

    public int Dimension => Start.Length;

    /// <summary>The whole function, with the L1 term as a black box would give it.</summary>
    public double EvaluateWithPenalty(ReadOnlySpan<double> x, Span<double> g)
    {
        var value = Oracle(x, g);
        for (var j = 0; j < x.Length && L1Weight > 0; j++)
        {
            value += L1Weight * Math.Abs(x[j]);
            g[j] += x[j] == 0 ? 0 : Math.CopySign(L1Weight, x[j]);
        }

        return value;
    }

    /// <summary>The value with the L1 term.</summary>
    public double ValueAt(ReadOnlySpan<double> x) => EvaluateWithPenalty(x, new double[x.Length]);

    public bool IsReachedBy(double value) => value - Optimum <= 1e-6 * (1 + Math.Abs(Optimum));
}

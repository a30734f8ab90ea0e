using Blw.Problems.Families;

namespace Blw.Problems.Solvers;

/// <summary>The Lagrangian dual of a set-covering problem, with the recovery of a fractional cover.</summary>
[BundleLevelProblem(Set = FeasibleSet.NonNegative, Maximize = true)]
public sealed partial class CoverDual(SetCover cover)
{
    [Primal]
    private int Columns => cover.Columns.Length;

    /// <summary>The most by which a fractional cover leaves a row uncovered.</summary>
    public double Violation(double[] fractions)
    {
        var covered = new double[cover.Rows];
        for (var j = 0; j < Columns; j++)
            Array.ForEach(cover.Columns[j], row => covered[row] += fractions[j]);
        return Math.Max(0, 1 - covered.Min());
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> prices, Span<double> subgradient, Span<double> chosen) => cover.Dual(prices, subgradient, chosen);
}

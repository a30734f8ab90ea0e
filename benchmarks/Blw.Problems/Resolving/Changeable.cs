using Blw.Problems.Constrained;
using Blw.Problems.Solvers;

namespace Blw.Problems.Resolving;

/// <summary>A problem whose function, bounds and constraints may all be replaced between solves.</summary>
public abstract class Changeable(int dimension)
{
    public int Dimension => dimension;

    public OracleFunction Function { get; set; } = (_, _) => 0;

    [L1Penalty]
    public double Weight { get; set; }

    [Constraint]
    public LinearConstraints Rows { get; set; } = new();

    /// <summary>Convex functions that must be at most 0.</summary>
    public IReadOnlyList<OracleFunction> Limits { get; set; } = [];

    [LowerBounds]
    public double[] Lower { get; } = Vectors.Filled(dimension, double.NegativeInfinity);

    [UpperBounds]
    public double[] Upper { get; } = Vectors.Filled(dimension, double.PositiveInfinity);

    protected int LimitCount => Limits.Count;

    /// <summary>Takes the function of one problem, and the bounds and constraints of another.</summary>
    public void Become(OracleFunction function, ConstrainedProblem limits)
    {
        (Function, Rows, Limits) = (function, new(), limits.Constraints);
        foreach (var row in limits.Rows)
            Rows.Add(row.Columns, row.Entries, row.Lower, row.Upper);
        limits.Lower.CopyTo(Lower, 0);
        limits.Upper.CopyTo(Upper, 0);
    }

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => Function(x, subgradient);

    [Constraint(Count = nameof(LimitCount))]
    protected double Limit(int index, ReadOnlySpan<double> x, Span<double> subgradient) => Limits[index](x, subgradient);
}

[BundleLevelProblem]
public sealed partial class ChangeableFree(int dimension) : Changeable(dimension), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box)]
public sealed partial class ChangeableInBox(int dimension) : Changeable(dimension), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex)]
public sealed partial class ChangeableOnSimplex(int dimension) : Changeable(dimension), ISolvable;

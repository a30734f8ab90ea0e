namespace Blw.Tests.Constraints;

/// <summary>A function under rows and a family of convex constraints, all of which a test may change.</summary>
[BundleLevelProblem]
public partial class Plan(OracleFunction function)
{
    [Constraint]
    public LinearConstraints Rows { get; set; } = new();

    public List<OracleFunction> Limits { get; } = [];

    public List<double[]> Points { get; } = [];

    protected int LimitCount => Limits.Count;

    /// <summary>The constraint |x - center|^2 / 2 &lt;= most.</summary>
    public static OracleFunction Ball(double[] center, double most) => Functions.SquaredDistance(center, -most);

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        Points.Add(x.ToArray());
        return function(x, subgradient);
    }

    [Constraint(Count = nameof(LimitCount))]
    protected double Limit(int index, ReadOnlySpan<double> x, Span<double> subgradient) => Limits[index](x, subgradient);
}

[BundleLevelProblem(Maximize = true)]
public sealed partial class Gain(OracleFunction function) : Plan(function);

namespace Blw.MathNet;

/// <summary>A function without constraints.</summary>
[BundleLevelProblem]
internal partial class FreeProblem(ConvexFunction function)
{
    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => function(x, subgradient);
}

/// <summary>A function on a box. Its members are named as the caller's arguments are, since messages quote them.</summary>
[BundleLevelProblem(Set = FeasibleSet.Box)]
internal sealed partial class BoxProblem(ConvexFunction function, double[] lower, double[] upper) : FreeProblem(function)
{
    [LowerBounds]
    private readonly double[] lowerBound = lower;

    [UpperBounds]
    private readonly double[] upperBound = upper;
}

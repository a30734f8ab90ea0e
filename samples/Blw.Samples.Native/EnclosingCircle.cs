namespace Blw.Samples.Native;

/// <summary>The center whose farthest point is nearest. With its dimension fixed, the solve runs on the stack.</summary>
[BundleLevelProblem(Dimension = 2)]
internal sealed partial class EnclosingCircle((double X, double Y)[] points)
{
    [Oracle]
    private double Evaluate(ReadOnlySpan<double> center, Span<double> subgradient)
    {
        double radius = 0;
        foreach (var (x, y) in points)
        {
            var distance = double.Hypot(center[0] - x, center[1] - y);
            if (distance > radius)
                (radius, subgradient[0], subgradient[1]) = (distance, (center[0] - x) / distance, (center[1] - y) / distance);
        }

        return radius;
    }
}

namespace Blw.Problems.Sweep.Sets;

/// <summary>A custom set that offers nothing but its projection.</summary>
internal sealed class ProjectedSet(Action<Span<double>> project) : IFeasibleSet
{
    public static Region Plane(double[] normal, double level) => Affine("plane", normal, level, double.NegativeInfinity);

    public static Region HalfSpace(double[] normal, double level) => Affine("half-space", normal, level, 0);

    public static Region Simplex(double total) => Of("simplex", point =>
    {
        // Taking the largest entry away first keeps the sum right for a point that is far out.
        var entries = point.ToArray();
        var largest = entries.Max();
        NaiveProjections.Simplex([.. entries.Select(entry => entry - largest)], total).CopyTo(point);
    });

    public static Region Ball(double[] center, double radius) => Of("ball", point =>
    {
        var distance = 0.0;
        for (var i = 0; i < point.Length; i++)
            distance = double.Hypot(distance, point[i] - center[i]);
        for (var i = 0; i < point.Length && distance > radius; i++)
            point[i] = center[i] + ((point[i] - center[i]) * (radius / distance));
    });

    public void Project(Span<double> point) => project(point);

    private static Region.Custom Affine(string shape, double[] normal, double level, double leastExcess) => Of(shape, point =>
    {
        // The second pass removes the rounding of a long first step.
        for (var pass = 0; pass < 2; pass++)
            Vectors.AddScaled(point, -Math.Max(leastExcess, Vectors.Dot(normal, point) - level) / Vectors.Dot(normal, normal), normal);
    });

    private static Region.Custom Of(string shape, Action<Span<double>> project) => new(shape, new ProjectedSet(project));
}

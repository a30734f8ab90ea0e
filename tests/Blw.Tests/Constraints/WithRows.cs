namespace Blw.Tests.Constraints;

/// <summary>The members that the tagged classes of the grid with rows inherit.</summary>
public abstract class WithRows : Harness
{
    public const int Dimension = 6;

    private static readonly Dictionary<string, Type> Types = typeof(WithRows).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(WithRows)) && !type.IsAbstract).ToDictionary(type => type.Name);

    public static TheoryData<string> Names => [.. Types.Keys];

    [Constraint]
    public LinearConstraints Rows { get; } = new();

    /// <summary>A point inside every set, which meets all constraints.</summary>
    protected static double[] Within { get; } = Vectors.Filled(Dimension, 1.0 / Dimension);

    /// <summary>
    /// The distance to a target under an equation, two tight rows and a loose one. The target is a point that the set
    /// projects to the minimizer, moved out along the constraints' normals, so the KKT conditions hold there.
    /// </summary>
    public static (WithRows Problem, double Optimum, List<(double[] Normal, double Lower, double Upper)> Rows) Draw(string name, int seed)
    {
        var (problem, random) = ((WithRows)Activator.CreateInstance(Types[name]), new Random(seed));
        var target = Vectors.Of(Dimension, _ => 0.3 + (0.6 * random.NextGaussian()));
        double[] minimizer = [.. problem.NaiveProjection(target)], outward = [.. minimizer.Zip(Within, (x, y) => x - y)];
        List<(double[] Normal, double Lower, double Upper)> rows = [];
        for (var i = 0; i < 4; i++)
        {
            var normal = Vectors.Of(Dimension, _ => random.NextGaussian());
            Vectors.AddScaled(normal, (i == 0 ? 0 : 1) - (Vectors.Dot(normal, outward) / Vectors.Dot(outward, outward)), outward);
            var level = Vectors.Dot(normal, minimizer);
            rows.Add((normal, i == 0 ? level : double.NegativeInfinity, i == 3 ? level + 0.1 : level));
            problem.Rows.Add(normal, rows[i].Lower, rows[i].Upper);
            Vectors.AddScaled(target, i == 3 ? 0 : 0.5, normal);
        }

        problem.Bend(outward, target);
        problem.Function = Functions.SquaredDistance(target);
        return (problem, problem.Function.At(minimizer), rows);
    }

    /// <summary>Makes any further constraint tight at the given step from <see cref="Within"/>, and moves the target along its normal.</summary>
    protected virtual void Bend(double[] outward, double[] target)
    {
    }
}

/// <summary>The same, within a ball that is a convex constraint.</summary>
public abstract class WithCurve : WithRows
{
    private readonly OracleFunction distance = Functions.SquaredDistance(Within, offset: 0);
    private double most;

    [Constraint]
    public double Near(ReadOnlySpan<double> x, Span<double> subgradient) => distance(x, subgradient) - most;

    protected override void Bend(double[] outward, double[] target)
    {
        most = Vectors.Dot(outward, outward) / 2;
        Vectors.AddScaled(target, 1, outward);
    }
}

using System.Reflection;

namespace Blw.Tests.Support;

public delegate SolveResult SolveMethod(ReadOnlySpan<double> start, SolveOptions? options = null, CancellationToken cancellationToken = default);

public delegate SolveSummary InPlaceMethod(Span<double> point, SolveOptions? options = null, CancellationToken cancellationToken = default);

/// <summary>The members that the tagged classes of the grid inherit. Each set takes those that fit it.</summary>
public abstract class Harness
{
    private static readonly Dictionary<string, Type> Types = typeof(Harness).Assembly.GetTypes()
        .Where(type => type.BaseType == typeof(Harness) && type.Namespace == typeof(Harness).Namespace).ToDictionary(type => type.Name);

    private BundleLevelProblemAttribute tag;

    public static TheoryData<string> All => Where(_ => true);

    public static TheoryData<string> Free => Where(tag => tag.Set == FeasibleSet.Unconstrained);

    public static TheoryData<string> Boxes => Where(tag => tag.Set == FeasibleSet.Box);

    /// <summary>A point inside every set of the grid, in three variables.</summary>
    public static double[] Inside => [0.2, 0.3, 0.5];

    /// <summary>Another such point.</summary>
    public static double[] Start => [0.6, 0.3, 0.1];

    public OracleFunction Function { get; set; }

    /// <summary>Each point that the oracle saw, with its value. Set it to null to record nothing.</summary>
    public List<(double[] Point, double Value)> Calls { get; set; } = [];

    [LowerBounds]
    public double Lower { get; set; } = -1;

    [UpperBounds]
    public double Upper { get; set; } = 2;

    [Radius]
    public double Radius { get; set; } = 1.5;

    [Center]
    public double Middle { get; set; } = 0.1;

    [Total]
    public double Total { get; set; } = 1;

    [CustomSet]
    public BareBall Own { get; set; } = new(1.2);

    public BundleLevelProblemAttribute Tag => tag ??= GetType().GetCustomAttribute<BundleLevelProblemAttribute>();

    /// <summary>Whether the set can prove a bound.</summary>
    public bool IsBounded => Tag.Set is not (FeasibleSet.Unconstrained or FeasibleSet.NonNegative or FeasibleSet.Custom);

    public SolveMethod Run => GetType().GetMethod("Solve").CreateDelegate<SolveMethod>(this);

    public static TheoryData<string> Where(Func<BundleLevelProblemAttribute, bool> wanted) =>
        [.. Types.Values.Where(type => wanted(type.GetCustomAttribute<BundleLevelProblemAttribute>())).Select(type => type.Name)];

    public static Harness Create(string name, OracleFunction function)
    {
        var harness = (Harness)Activator.CreateInstance(Types[name]);
        harness.Function = function;
        return harness;
    }

    public InPlaceMethod NewSolver(int dimension)
    {
        var solver = GetType().GetMethod("CreateSolver").Invoke(this, BindingFlags.DoNotWrapExceptions, null, [dimension], null);
        return solver.GetType().GetMethod("Solve").CreateDelegate<InPlaceMethod>(solver);
    }

    public double[] NaiveProjection(double[] point) => Tag.Set switch
    {
        FeasibleSet.NonNegative => [.. point.Select(x => Math.Max(x, 0))],
        FeasibleSet.Box => [.. point.Select(x => Math.Clamp(x, Lower, Upper))],
        FeasibleSet.Simplex => NaiveProjections.Simplex(point, Total),
        FeasibleSet.Ball => Shift(NaiveProjections.Ball(Shift(point, -Middle), Radius), Middle),
        FeasibleSet.L1Ball => Shift(NaiveProjections.L1Ball(Shift(point, -Middle), Radius), Middle),
        FeasibleSet.Custom => NaiveProjections.Ball(point, Own.Radius),
        _ => point,
    };

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        if (subgradient.ContainsAnyExcept(0.0))
            throw new InvalidOperationException("The subgradient did not arrive zeroed.");
        var value = Function(x, subgradient);
        Calls?.Add((x.ToArray(), value));
        return value;
    }

    private static double[] Shift(double[] point, double by) => [.. point.Select(x => x + by)];
}

/// <summary>A user's set that offers nothing but its projection.</summary>
public readonly record struct BareBall(double Radius) : IFeasibleSet
{
    public void Project(Span<double> point)
    {
        var factor = Math.Min(1, Radius / Math.Sqrt(Vectors.Dot(point, point)));
        foreach (ref var entry in point)
            entry *= factor;
    }
}

namespace Blw.Tests.Sparse;

/// <summary>The members that the tagged classes of the grid with an L1 term inherit.</summary>
public abstract class Penalized : Harness
{
    private static readonly SolveOptions Brief = new() { MaxOracleCalls = 1000 }, Ample = new() { MaxOracleCalls = 5000 };

    private static readonly Dictionary<string, Type> Types = typeof(Penalized).Assembly.GetTypes().Where(type => type.BaseType == typeof(Penalized)).ToDictionary(type => type.Name);

    public static TheoryData<string> Names => [.. Types.Keys];

    /// <summary>The solvers whose set is the whole space, the orthant or a box.</summary>
    public static TheoryData<string> Separable => [.. Types.Keys.Where(name => Create(name).IsSeparable)];

    [L1Penalty]
    public double[] Weights { get; set; }

    [Constraint]
    public LinearConstraints Rows { get; } = new();

    public bool PromisesZeros => IsSeparable && Tag.Method == SolverMethod.Adaptive;

    /// <summary>A published method sees the term as kinks, of which few cuts give about three digits.</summary>
    public bool IsRough => Tag is { Method: not SolverMethod.Adaptive, Memory: 1 or 2 };

    public SolveOptions Limited => IsRough ? Brief : Ample;

    private bool IsSeparable => Tag.Set is FeasibleSet.Unconstrained or FeasibleSet.NonNegative or FeasibleSet.Box;

    public static Penalized Create(string name)
    {
        var problem = (Penalized)Activator.CreateInstance(Types[name]);
        problem.Middle = 0;
        return problem;
    }

    /// <summary>
    /// Becomes the distance to a target plus the term, and returns the minimizer. On each set of the grid that is the
    /// projection of the soft threshold, but on the simplex, where the term is linear. The first weight is 0.
    /// </summary>
    public double[] Draw(int dimension, int seed)
    {
        var random = new Random(seed);
        Weights = Vectors.Of(dimension, j => j == 0 ? 0 : 0.5 + random.NextDouble());
        var target = Vectors.Of(dimension, j => j == 0 ? 0.05 : Weights[j] * (random.Next(2) == 0 ? 1 : -1) * ((j % 2 == 0 ? 1.3 : 0) + (0.7 * random.NextDouble())));
        Function = Functions.SquaredDistance(target);
        return NaiveProjection([.. target.Zip(Weights, (t, w) => Tag.Set == FeasibleSet.Simplex ? t - w : Math.CopySign(Math.Max(0, Math.Abs(t) - w), t))]);
    }

    public double WholeAt(double[] x) => Function.At(x) + x.Zip(Weights, (entry, weight) => weight * Math.Abs(entry)).Sum();
}

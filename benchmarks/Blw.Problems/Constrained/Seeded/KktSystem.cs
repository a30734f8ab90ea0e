namespace Blw.Problems.Constrained.Seeded;

/// <summary>Draws constraints around a point, with multipliers, and adds up the slope that an objective needs to be smallest there.</summary>
internal sealed class KktSystem
{
    private readonly Random random;
    private readonly int n;
    private readonly double density;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly List<(SparseRow Row, double Multiplier)> rows = [];
    private readonly List<(OracleFunction Function, double Multiplier)> constraints = [];

    /// <summary>A direction that keeps the equations and loosens every tight inequality, so that there is an interior.</summary>
    private readonly double[] inward;

    public KktSystem(Random random, int n)
    {
        (this.random, this.n, density) = (random, n, random.Pick(1, 0.3));
        (lower, upper) = (Vectors.Filled(n, double.NegativeInfinity), Vectors.Filled(n, double.PositiveInfinity));
        (Point, Slope) = (Vectors.Of(n, _ => random.Quarters(-3, 3)), new double[n]);
        inward = Vectors.Of(n, _ => random.Sign());
    }

    public double[] Point { get; }

    public double[] Slope { get; }

    public List<double[]> TightNormals { get; } = [];

    public void Constrain(ConstraintKind kind)
    {
        if (random.Chance(0.6))
            AddBounds(tightShare: random.Pick(0, 0.25));
        var equations = kind == ConstraintKind.OnePoint ? n : Math.Max(kind == ConstraintKind.Dependent ? 1 : 0, random.Next(1 + (n / 3)));
        for (var i = 0; i < equations; i++)
            AddEquation(kind == ConstraintKind.OnePoint ? Dominant(i) : Level(Normal()));
        for (var count = kind == ConstraintKind.Convex ? random.Next(1, 2 + (n / 4)) : 0; count > 0; count--)
            AddConvex(isTight: count == 1 || random.Chance(0.6));
        var room = Math.Max(0, n - TightNormals.Count);
        for (var count = kind == ConstraintKind.Degenerate ? n + random.Next(1, n) : random.Pick(room, random.Next(room + 1)); count > 0; count--)
            AddInequality(slack: 0, kind == ConstraintKind.Degenerate && random.Chance(0.5) ? 0 : Multiplier());
        for (var count = random.Next(1, 2 * n); count > 0; count--)
            AddInequality(random.Quarters(0.25, 8), multiplier: 0);
        if (kind == ConstraintKind.Dependent)
            AddDependent(equations);
        for (var i = 0; i < rows.Count && kind == ConstraintKind.Scaled; i++)
        {
            var unit = Math.ScaleB(1, random.Pick(-20, 20, random.Next(-20, 21)));
            rows[i] = (rows[i].Row.Times(unit), rows[i].Multiplier / unit);
        }
    }

    /// <summary>The problem, still without its objective.</summary>
    public ConstrainedProblem ToProblem(string name, double[] start)
    {
        var shuffled = rows.ToArray();
        random.Shuffle(shuffled);
        return new(name, (_, _) => 0, start, 0)
        {
            Lower = lower,
            Upper = upper,
            Rows = [.. shuffled.Select(row => row.Row)],
            RowMultipliers = [.. shuffled.Select(row => row.Multiplier)],
            Constraints = [.. constraints.Select(constraint => constraint.Function)],
            ConstraintMultipliers = [.. constraints.Select(constraint => constraint.Multiplier)],
            Minimizer = Point,
        };
    }

    private void AddBounds(double tightShare)
    {
        var finiteShare = random.Pick(1, 0.6);
        double Room() => random.Chance(finiteShare) ? random.Quarters(0.25, 10) : double.PositiveInfinity;
        for (var j = 0; j < n; j++)
        {
            (lower[j], upper[j]) = (Point[j] - Room(), Point[j] + Room());
            if (!random.Chance(tightShare))
                continue;
            (inward[j] > 0 ? lower : upper)[j] = Point[j];
            Press(Vectors.Of(n, k => k == j ? -inward[j] : 0), Multiplier());
        }
    }

    private void AddEquation(double[] normal)
    {
        var (level, multiplier) = (Vectors.Dot(normal, Point), random.Sign() * Multiplier());
        rows.Add((SparseRow.FromDense(normal, level, level), multiplier));
        Press(normal, multiplier);
    }

    private void AddInequality(double slack, double multiplier)
    {
        var normal = Outward();
        var level = Vectors.Dot(normal, Point);
        var farSide = random.Chance(0.3) ? level - random.Quarters(1, 20) : double.NegativeInfinity;
        rows.Add(random.Chance(0.5)
            ? (SparseRow.FromDense(normal, farSide, level + slack), multiplier)
            : (SparseRow.FromDense([.. normal.Select(entry => -entry)], -level - slack, -farSide), -multiplier));
        if (slack == 0)
            Press(normal, multiplier);
    }

    /// <summary>The equations are the first rows.</summary>
    private void AddDependent(int equations)
    {
        for (var count = random.Next(1, 4); count > 0; count--)
        {
            var sum = new double[n];
            rows[random.Next(equations)].Row.AddTo(sum, 1);
            rows[random.Next(equations)].Row.AddTo(sum, random.Pick(0, 1, -2));
            AddEquation(sum);
            rows.Add((rows[random.Next(rows.Count)].Row, 0));
        }

        rows.Add((new([], [], random.Pick(0, -1), random.Pick(0, 1)), 0));
    }

    private void AddConvex(bool isTight)
    {
        var (normal, slack, multiplier) = (Outward(), isTight ? 0 : random.Quarters(0.25, 8), isTight ? Multiplier() : 0);
        var weights = Vectors.Of(n, j => j == 0 || random.Chance(density) ? random.Quarters(0.25, 2) : 0);

        // Each bend is convex, and has the value 0 and the slope 0 at 0. The last is infinite far out.
        var bend = random.Pick<Func<double, (double Value, double Slope)>>(
            t => (t * t, 2 * t),
            t => (t * t, 2 * t),
            t => (double.Hypot(1, t) - 1, t / double.Hypot(1, t)),
            t => (t > 0 ? t * t * t * t : 0, t > 0 ? 4 * t * t * t : 0),
            t => (Math.Exp(t) - t - 1, Math.Exp(t) - 1));
        constraints.Add((Evaluate, multiplier));
        if (isTight)
            Press(normal, multiplier);

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = -slack;
            for (var j = 0; j < n; j++)
            {
                var way = x[j] - Point[j];
                var (value, slope) = weights[j] == 0 ? (0, 0) : bend(way);
                sum += (normal[j] * way) + (weights[j] * value);
                g[j] += normal[j] + (weights[j] * slope);
            }

            return sum;
        }
    }

    private void Press(double[] normal, double multiplier)
    {
        TightNormals.Add(normal);
        Vectors.AddScaled(Slope, -multiplier, normal);
    }

    private double Multiplier() => random.Quarters(0.25, 3);

    private double[] Normal() => Vectors.Of(n, _ => random.Chance(Math.Max(density, 3.0 / n)) ? random.Quarters(-2, 2) : 0);

    private double[] Dominant(int i) => [.. Normal().Select((entry, j) => j == i ? 2 * n : entry)];

    private double[] Level(double[] normal)
    {
        var j = random.Next(n);
        normal[j] -= inward[j] * Vectors.Dot(normal, inward);
        return normal.Any(entry => entry != 0) ? normal : Level(Normal());
    }

    private double[] Outward()
    {
        var normal = Normal();
        var side = -Math.Sign(Vectors.Dot(normal, inward));
        return side == 0 ? Outward() : [.. normal.Select(entry => side * entry)];
    }
}

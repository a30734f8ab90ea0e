namespace Blw.Problems.Constrained;

/// <summary>A convex function to minimize within bounds, linear rows and convex constraints. The start may violate any of them.</summary>
/// <param name="Optimum">Positive infinity if no point is feasible.</param>
public sealed record ConstrainedProblem(string Name, OracleFunction Oracle, double[] Start, double Optimum)
{
    private const double Accuracy = 1e-6;

    public double[] Lower { get; init; } = Vectors.Filled(Start.Length, double.NegativeInfinity);

    public double[] Upper { get; init; } = Vectors.Filled(Start.Length, double.PositiveInfinity);

    public IReadOnlyList<SparseRow> Rows { get; init; } = [];

    /// <summary>Convex functions that must be at most 0.</summary>
    public IReadOnlyList<OracleFunction> Constraints { get; init; } = [];

    /// <summary>The share by which the optimum may be off. One that was computed has 12 digits.</summary>
    public double Rounding { get; init; } = 1e-10;

    public double[]? Minimizer { get; init; }

    /// <summary>How fast the optimum falls as both sides of each row rise: positive at an upper side, negative at a lower one.</summary>
    public double[]? RowMultipliers { get; init; }

    /// <summary>How fast the optimum falls as the 0 of each convex constraint rises. None is negative.</summary>
    public double[]? ConstraintMultipliers { get; init; }

    /// <summary>Whether a right answer must have the multipliers above, and no others will do.</summary>
    public bool HasUniqueMultipliers { get; init; }

    /// <summary>The calls until SLSQP reaches the problem: infinity for a miss, null if it was not run.</summary>
    public double? SlsqpCalls { get; init; }

    /// <summary>The same problem as a linear program, where it is one. The problem's own variables and rows come first.</summary>
    public Func<LinearProgram>? LinearForm { get; init; }

    public int Dimension => Start.Length;

    public bool IsFeasible => !double.IsPositiveInfinity(Optimum);

    public double ValueAt(ReadOnlySpan<double> x) => Oracle(x, new double[x.Length]);

    /// <summary>The largest excess over a bound or a side of a row, divided by 1 plus the magnitude of that limit.</summary>
    public double LinearViolationAt(ReadOnlySpan<double> x)
    {
        var worst = 0.0;
        for (var j = 0; j < x.Length; j++)
            worst = Math.Max(worst, Excess(x[j], Lower[j], Upper[j]));
        foreach (var row in Rows)
            worst = Math.Max(worst, Excess(row.Dot(x), row.Lower, row.Upper));
        return worst;
    }

    /// <summary>The larger of the linear violation and the convex constraints' values.</summary>
    public double ViolationAt(ReadOnlySpan<double> x)
    {
        var worst = LinearViolationAt(x);
        foreach (var constraint in Constraints)
            worst = Math.Max(worst, constraint(x, new double[x.Length]));
        return worst;
    }

    /// <summary>The rule by which the other solvers' calls were counted.</summary>
    public bool IsReachedBy(ReadOnlySpan<double> x, double value) =>
        IsFeasible && Math.Abs(value - Optimum) <= Accuracy * (1 + Math.Abs(Optimum)) && ViolationAt(x) <= Accuracy;

    /// <summary>The problem in the variables x / unit.</summary>
    public ConstrainedProblem InUnits(double[] units)
    {
        double[] Scaled(double[] point) => [.. point.Select((entry, j) => entry / units[j])];
        OracleFunction Inner(OracleFunction function) => new Problem(Name, function, Start, Optimum).InUnits(units).Oracle;
        return this with
        {
            Oracle = Inner(Oracle),
            Start = Scaled(Start),
            Lower = Scaled(Lower),
            Upper = Scaled(Upper),
            Minimizer = null,
            LinearForm = null,
            Rows = [.. Rows.Select(row => row with { Entries = [.. row.Entries.Select((entry, k) => entry * units[row.Columns[k]])] })],
            Constraints = [.. Constraints.Select(Inner)],
        };
    }

    /// <summary>The bounds and the rows, under a linear cost.</summary>
    public LinearProgram WithCosts(double[] costs)
    {
        var program = new LinearProgram();
        for (var j = 0; j < Dimension; j++)
            program.AddVariable(costs[j], Lower[j], Upper[j]);
        foreach (var row in Rows)
            program.AddRow(row.Lower, row.Upper, row.Columns.Zip(row.Entries));
        return program;
    }

    private static double Excess(double value, double lower, double upper) =>
        value < lower ? (lower - value) / (1 + Math.Abs(lower))
        : value <= upper ? 0
        : (value - upper) / (1 + Math.Abs(upper));
}

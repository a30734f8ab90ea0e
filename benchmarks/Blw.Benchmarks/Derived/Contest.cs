namespace Blw.Benchmarks.Derived;

/// <summary>An objective on a seeded table, beside the subgradient that a careful person would write for it in the same style.</summary>
internal abstract class Contest
{
    protected Contest(int rows, int columns, int? variables = null)
    {
        var random = new Random(rows + columns);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        double[] Draw() => [.. Enumerable.Range(0, columns).Select(_ => Normal())];
        var truth = Draw();
        Rows = [.. Enumerable.Range(0, rows).Select(_ => Draw())];
        Targets = [.. Rows.Select(row => (row.Zip(truth, (a, b) => a * b).Sum() / Math.Sqrt(columns)) + (0.5 * Normal()))];
        Labels = [.. Targets.Select(target => target > 0 ? 1.0 : -1)];
        Dimension = variables ?? columns;
    }

    public int Dimension { get; }

    public virtual bool IsOnSimplex => false;

    protected double[][] Rows { get; }

    protected double[] Targets { get; }

    protected double[] Labels { get; }

    public abstract double Value(ReadOnlySpan<double> x);

    /// <summary>Returns the value, and adds a subgradient to zeros.</summary>
    public abstract double ByHand(ReadOnlySpan<double> x, Span<double> subgradient);
}

[BundleLevelProblem]
internal sealed partial class FreeByHand(Contest contest)
{
    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => contest.ByHand(x, subgradient);
}

[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class SimplexByHand(Contest contest)
{
    [Oracle]
    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => contest.ByHand(x, subgradient);
}

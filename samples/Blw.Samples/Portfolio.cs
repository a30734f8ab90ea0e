using System.Numerics.Tensors;

namespace Blw.Samples;

/// <summary>The long-only portfolio with the smallest CVaR: the mean loss on the worst share of days.</summary>
[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class Portfolio(double[][] returns, double worstShare)
{
    private readonly double[] losses = new double[returns.Length];

    public static SolveResult Run(string? path)
    {
        var table = path is null ? Seeded.Returns() : NumberTable.Read(path);
        var problem = new Portfolio(table.Rows, worstShare: 0.05);
        var result = Display.Solve(
            $"Minimum 95% CVaR of {table.Names.Length} assets over {table.Rows.Length} days", new(), options => problem.Solve(new double[table.Names.Length], options));
        foreach (var (name, weight) in table.Names.Zip(result.Point).Where(holding => holding.Second >= 5e-4))
            Console.WriteLine($"{100 * weight,6:0.0}%  {name}");
        return result;
    }

    [Objective]
    private double TailLoss(ReadOnlySpan<double> weights)
    {
        for (var day = 0; day < returns.Length; day++)
            losses[day] = -TensorPrimitives.Dot<double>(returns[day], weights);
        return Convex.CVaR(losses, worstShare);
    }
}

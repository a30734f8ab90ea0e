namespace Blw.Samples;

/// <summary>The Lagrangian dual of a set-covering problem. The columns that the oracle picks combine to a fractional cover.</summary>
[BundleLevelProblem(Set = FeasibleSet.NonNegative, Maximize = true)]
internal sealed partial class SetCovering(CoverInstance instance)
{
    [Primal]
    private int ColumnCount => instance.Costs.Length;

    public static SolveResult Run(string? path)
    {
        var instance = path is null ? Seeded.Cover() : CoverInstance.Read(path);
        var result = Display.Solve(
            $"Covering {instance.Rows} rows with {instance.Costs.Length} columns", new(), options => new SetCovering(instance).Solve(new double[instance.Rows], options));

        var covered = new double[instance.Rows];
        foreach (var (rows, fraction) in instance.Columns.Zip(result.Primal))
            Array.ForEach(rows, row => covered[row] += fraction);
        Console.WriteLine($"No cover costs less than {result.Value:0.0000}.");
        Console.WriteLine($"The fractional cover costs {instance.Costs.Zip(result.Primal, (cost, fraction) => cost * fraction).Sum():0.0000}, and covers every row at least {covered.Min():0.000000} times.");
        return result;
    }

    [Oracle]
    private double Evaluate(ReadOnlySpan<double> prices, Span<double> subgradient, Span<double> picked)
    {
        var value = System.Numerics.Tensors.TensorPrimitives.Sum(prices);
        subgradient.Fill(1);
        for (var column = 0; column < ColumnCount; column++)
        {
            var reducedCost = instance.Costs[column];
            foreach (var row in instance.Columns[column])
                reducedCost -= prices[row];
            if (reducedCost >= 0)
                continue;
            (value, picked[column]) = (value + reducedCost, 1);
            foreach (var row in instance.Columns[column])
                subgradient[row]--;
        }

        return value;
    }
}

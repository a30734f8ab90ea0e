using System.Numerics.Tensors;

namespace Blw.Samples;

/// <summary>The mean hinge loss plus a ridge on the weights. The last variable is the bias. Features need no scaling.</summary>
[BundleLevelProblem]
internal sealed partial class SupportVectorMachine(double[][] features, double[] labels, double ridge)
{
    public static SolveResult Run(string? path)
    {
        var table = path is null ? Seeded.Classes() : NumberTable.Read(path);
        var classes = table.Rows.Select(row => row[^1]).Distinct().Order().ToList();
        if (classes.Count != 2)
            throw new InvalidDataException($"The last column, {table.Names[^1]}, must hold two different labels, but it holds {classes.Count}.");

        var machine = new SupportVectorMachine([.. table.Rows.Select(row => row[..^1])], [.. table.Rows.Select(row => row[^1] == classes[0] ? -1.0 : 1)], ridge: 0.01);
        var result = Display.Solve($"Support vector machine on {table.Rows.Length} rows", new(), options => machine.Solve(new double[table.Names.Length], options));
        Console.WriteLine($"It classifies {Enumerable.Range(0, table.Rows.Length).Count(row => machine.Margin(row, result.Point) > 0)} of its training rows correctly.");
        return result;
    }

    private double Margin(int row, ReadOnlySpan<double> x) => labels[row] * (TensorPrimitives.Dot<double>(features[row], x[..^1]) + x[^1]);

    [Objective]
    private double Loss(ReadOnlySpan<double> x)
    {
        double hinge = 0;
        for (var row = 0; row < labels.Length; row++)
            hinge += Math.Max(0, 1 - Margin(row, x));
        return (hinge / labels.Length) + (ridge / 2 * TensorPrimitives.SumOfSquares(x[..^1]));
    }
}

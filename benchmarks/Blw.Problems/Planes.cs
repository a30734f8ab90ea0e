namespace Blw.Problems;

/// <summary>Affine functions, whose maximum is a piecewise linear convex function.</summary>
public sealed record Planes(double[][] Slopes, double[] Constants)
{
    public double Maximum(ReadOnlySpan<double> x, Span<double> g)
    {
        var (largest, winner) = (double.NegativeInfinity, 0);
        for (var k = 0; k < Slopes.Length; k++)
        {
            var value = Vectors.Dot(Slopes[k], x) + Constants[k];
            if (value > largest)
                (largest, winner) = (value, k);
        }

        Vectors.AddScaled(g, 1, Slopes[winner]);
        return largest;
    }

    /// <summary>Adds the maximum to the cost of a program whose first variables are x.</summary>
    public void AddEpigraph(LinearProgram program)
    {
        var height = program.AddVariable(1, double.NegativeInfinity);
        foreach (var (slope, constant) in Slopes.Zip(Constants))
            program.AddRow(double.NegativeInfinity, -constant, slope.Index().Append((height, -1)));
    }
}

namespace Blw.Problems.Families;

/// <summary>A zero-sum game: minimize, over mixed strategies, the largest payoff of a column.</summary>
public sealed record MatrixGame(double[][] Columns)
{
    /// <summary>The paper's instance: payoffs uniform on [-1, 1].</summary>
    public static MatrixGame Random(int size, int seed)
    {
        var random = new Random(seed);
        return new(Vectors.Of(size, _ => Vectors.Of(size, _ => (2 * random.NextDouble()) - 1)));
    }

    public int BestReply(ReadOnlySpan<double> x)
    {
        var (largest, best) = (double.NegativeInfinity, 0);
        for (var j = 0; j < Columns.Length; j++)
        {
            var payoff = Vectors.Dot(Columns[j], x);
            if (payoff > largest)
                (largest, best) = (payoff, j);
        }

        return best;
    }

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        Columns[BestReply(x)].CopyTo(g);
        return Vectors.Dot(g, x);
    }

    public Problem AsProblem(double optimum) =>
        new($"game_{Columns.Length}", Evaluate, Vectors.Filled(Columns[0].Length, 1.0 / Columns[0].Length), optimum)
        {
            Domain = Domain.Simplex,
            LinearForm = Program,
        };

    public LinearProgram Program()
    {
        var program = new LinearProgram();
        var strategy = Vectors.Of(Columns[0].Length, _ => program.AddVariable(0));
        var value = program.AddVariable(1, double.NegativeInfinity);
        program.AddRow(1, 1, strategy.Select(i => (i, 1.0)));
        foreach (var column in Columns)
            program.AddRow(double.NegativeInfinity, 0, [.. strategy.Select(i => (i, column[i])), (value, -1)]);
        return program;
    }
}

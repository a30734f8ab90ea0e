namespace Blw.Problems.Families;

/// <summary>A set-covering problem: each column has a cost and the rows that it covers.</summary>
public sealed record SetCover(int Rows, double[] Costs, int[][] Columns)
{
    /// <summary>Reads the numbers of an OR-Library file.</summary>
    public static SetCover From(Queue<int> numbers)
    {
        var (rows, columns) = (numbers.Dequeue(), numbers.Dequeue());
        var costs = Vectors.Of(columns, _ => (double)numbers.Dequeue());
        var covered = Vectors.Of(columns, _ => new List<int>());
        for (var row = 0; row < rows; row++)
        {
            for (var count = numbers.Dequeue(); count > 0; count--)
                covered[numbers.Dequeue() - 1].Add(row);
        }

        return new(rows, costs, [.. covered.Select(column => column.ToArray())]);
    }

    public double Dual(ReadOnlySpan<double> prices, Span<double> g) => Dual(prices, g, []);

    /// <summary>The Lagrangian dual. The columns that it picks go to <paramref name="chosen"/>, unless that is empty.</summary>
    public double Dual(ReadOnlySpan<double> prices, Span<double> g, Span<double> chosen)
    {
        double value = 0;
        foreach (var price in prices)
            value += price;
        g.Fill(1);
        for (var j = 0; j < Columns.Length; j++)
        {
            var reducedCost = Costs[j];
            foreach (var row in Columns[j])
                reducedCost -= prices[row];
            if (reducedCost >= 0)
                continue;
            value += reducedCost;
            foreach (var row in Columns[j])
                g[row]--;
            if (!chosen.IsEmpty)
                chosen[j] = 1;
        }

        return value;
    }

    public LinearProgram Relaxation()
    {
        var program = new LinearProgram();
        foreach (var cost in Costs)
            program.AddVariable(cost, 0, 1);
        foreach (var row in Columns.SelectMany((rows, j) => rows.Select(i => (i, j))).GroupBy(entry => entry.i))
            program.AddRow(1, double.PositiveInfinity, row.Select(entry => (entry.j, 1.0)));
        return program;
    }
}

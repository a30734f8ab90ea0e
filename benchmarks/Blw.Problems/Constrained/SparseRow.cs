using System.Text.Json;
using Blw.Problems.Data;

namespace Blw.Problems.Constrained;

/// <summary>The constraint lower &lt;= row.x &lt;= upper. Columns ascend, a missing side is infinite, and equal sides make an equation.</summary>
public sealed record SparseRow(int[] Columns, double[] Entries, double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity)
{
    public static SparseRow FromDense(double[] row, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        int[] columns = [.. Enumerable.Range(0, row.Length).Where(j => row[j] != 0)];
        return new(columns, [.. columns.Select(j => row[j])], lower, upper);
    }

    /// <summary>The rows, without sides, of a matrix that is stored as triples.</summary>
    public static SparseRow[] ReadMatrix(JsonElement matrix)
    {
        var (rows, columns, entries) = (matrix.Read<int[]>("i"), matrix.Read<int[]>("j"), matrix.Read<double[]>("v"));
        var byRow = Enumerable.Range(0, rows.Length).OrderBy(k => columns[k]).ToLookup(k => rows[k]);
        return Vectors.Of(matrix.Read<int>("rows"), i => new SparseRow([.. byRow[i].Select(k => columns[k])], [.. byRow[i].Select(k => entries[k])]));
    }

    /// <summary>The rows of A, between row_lower and row_upper.</summary>
    public static SparseRow[] ReadConstraints(JsonElement program)
    {
        var (lower, upper) = (program.Bounds("row_lower", double.NegativeInfinity), program.Bounds("row_upper", double.PositiveInfinity));
        return [.. ReadMatrix(program.GetProperty("A")).Select((row, i) => row with { Lower = lower[i], Upper = upper[i] })];
    }

    public double Dot(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var k = 0; k < Columns.Length; k++)
            sum += Entries[k] * x[Columns[k]];
        return sum;
    }

    public void AddTo(Span<double> sum, double weight)
    {
        for (var k = 0; k < Columns.Length; k++)
            sum[Columns[k]] += weight * Entries[k];
    }

    public double[] ToDense(int dimension)
    {
        var dense = new double[dimension];
        AddTo(dense, 1);
        return dense;
    }

    /// <summary>The same constraint in other units. The factor must be positive.</summary>
    public SparseRow Times(double factor) => new(Columns, [.. Entries.Select(entry => factor * entry)], factor * Lower, factor * Upper);
}

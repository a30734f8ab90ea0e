using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// The linear rows of a solve, each scaled to length 1 so that its units change nothing. Side 2 r is the upper side of
/// row r, or the row itself if it is an equation, and side 2 r + 1 is its lower side.
/// </summary>
internal sealed class RowTable(int dimension)
{
    /// <summary>A row with more than one entry in so many is faster with its zeros written out.</summary>
    private const int DenseShare = 8;

    private readonly List<Row> rows = [];
    private readonly List<int> columns = [];
    private readonly List<double> entries = [];
    private readonly List<double> excesses = [];
    private readonly List<int> violated = [];

    public int Count => rows.Count;

    /// <summary>A hash of all the rows, which tells whether they have changed since an earlier solve.</summary>
    public ulong Fingerprint()
    {
        var hash = (ulong)Count;
        foreach (var row in rows)
        {
            Mix(row.Lower);
            Mix(row.Upper);
            for (var k = 0; k < row.Length; k++)
            {
                Mix(ColumnOf(row, k));
                Mix(entries[row.FirstEntry + k]);
            }
        }

        return hash;

        void Mix(double number) => hash = Scatter.Stir(hash + BitConverter.DoubleToUInt64Bits(number));
    }

    public void Clear()
    {
        rows.Clear();
        columns.Clear();
        entries.Clear();
    }

    /// <summary>Adds a row that has been written out in full, and sets it back to zeros.</summary>
    /// <param name="name">Where it came from.</param>
    /// <param name="row">The row.</param>
    /// <param name="support">Columns outside which it is 0, in any order and perhaps repeated, or null.</param>
    /// <param name="lower">The lower side.</param>
    /// <param name="upper">The upper side.</param>
    public void Add(in ConstraintName name, Span<double> row, int[]? support, double lower, double upper)
    {
        var (firstColumn, firstEntry) = (columns.Count, entries.Count);
        var isDense = (long)DenseShare * (support?.Length ?? (dimension - row.Count(0.0))) > dimension;
        if (isDense)
        {
            entries.AddRange(row);
            row.Clear();
        }

        for (var k = 0; !isDense && k < (support?.Length ?? dimension); k++)
        {
            var column = support?[k] ?? k;
            if (row[column] == 0)
                continue;
            columns.Add(column);
            entries.Add(row[column]);
            row[column] = 0;
        }

        // Dividing by the largest entry first keeps the squares in range.
        var own = CollectionsMarshal.AsSpan(entries)[firstEntry..];
        var length = own.IsEmpty ? 0 : Math.Abs(TensorPrimitives.MaxMagnitude<double>(own));
        if (length > 0)
        {
            TensorPrimitives.Divide(own, length, own);
            var rest = TensorPrimitives.Norm<double>(own);
            TensorPrimitives.Divide(own, rest, own);
            length *= rest;
        }

        var unit = length > 0 ? length : 1;
        rows.Add(new(name, isDense ? -1 : firstColumn, firstEntry, own.Length, lower / unit, upper / unit, unit));
    }

    public ConstraintName NameOf(int side) => rows[side / 2].Name;

    /// <summary>The number that a side's slope times the point must not exceed.</summary>
    public double Limit(int side) => side % 2 == 0 ? rows[side / 2].Upper : -rows[side / 2].Lower;

    public CutGroup GroupOf(int side) => new(rows[side / 2].Lower == rows[side / 2].Upper ? GroupKind.Equation : GroupKind.Row, side);

    /// <summary>Writes a side's slope, and returns its length, which is 1 unless the row is 0.</summary>
    public double Write(int side, Block slope)
    {
        var (row, sign) = (rows[side / 2], side % 2 == 0 ? 1 : -1);
        slope.Clear();
        for (var k = 0; k < row.Length; k++)
            slope[ColumnOf(row, k)] = sign * entries[row.FirstEntry + k];
        return slope.Norm();
    }

    /// <summary>Adds a side's multiplier to its member's shadow prices, in the row's own units.</summary>
    public void AddPrice(int side, double multiplier) => rows[side / 2].Name.AddPrice((side % 2 == 0 ? -multiplier : multiplier) / rows[side / 2].Unit);

    /// <summary>The sides that a point exceeds by more than a share of their numbers, the rounding of a size and a distance, the worst first, until the next call.</summary>
    public Span<int> ViolatedBy(Block point, double share, double size = 0, double distance = 0)
    {
        excesses.Clear();
        violated.Clear();
        var floor = distance + (Noise.Epsilon * (point.Norm() + size));
        for (var r = 0; r < rows.Count; r++)
        {
            var (row, height) = (rows[r], Height(rows[r], point));
            var (excess, limit) = height > row.Upper ? (height - row.Upper, row.Upper) : (row.Lower - height, row.Lower);
            if (excess > floor && excess > floor + (share * (Math.Abs(limit) + Spread(row, point))))
            {
                excesses.Add(-excess);
                violated.Add((2 * r) + (height > row.Upper || row.Lower == row.Upper ? 0 : 1));
            }
        }

        CollectionsMarshal.AsSpan(excesses).Sort(CollectionsMarshal.AsSpan(violated));
        return CollectionsMarshal.AsSpan(violated);
    }

    /// <summary>Writes units in which each variable's entries are about as large as any other's, by a few rounds of balancing.</summary>
    public void WriteUnits(Block units, Block scratch)
    {
        const int Rounds = 6;
        units.Span.Fill(1);
        for (var round = 0; round < Rounds; round++)
        {
            scratch.Clear();
            foreach (var row in rows)
            {
                double squared = 0;
                for (var k = 0; k < row.Length; k++)
                    squared += Math.Pow(entries[row.FirstEntry + k] * units[ColumnOf(row, k)], 2);
                for (var k = 0; k < row.Length && squared > 0; k++)
                    scratch[ColumnOf(row, k)] += Math.Pow(entries[row.FirstEntry + k] * units[ColumnOf(row, k)], 2) / squared;
            }

            for (var i = 0; i < units.Length; i++)
                units[i] /= scratch[i] > 0 ? Math.Sqrt(scratch[i]) : 1;
        }
    }

    /// <summary>Narrows bounds on the variables to what each row allows, given the bounds on its other variables.</summary>
    public void Tighten(Block lower, Block upper)
    {
        for (var side = 0; side < 2 * rows.Count; side++)
        {
            var (row, sign, room, size, open) = (rows[side / 2], side % 2 == 0 ? 1 : -1, Limit(side), Math.Abs(Limit(side)), 0);
            double Least(int k) => sign * entries[row.FirstEntry + k] is not 0 and var entry ? entry * (entry > 0 ? lower : upper)[ColumnOf(row, k)] : 0;
            for (var k = 0; k < row.Length && open <= 1 && double.IsFinite(room); k++)
                (room, size, open) = Least(k) is var least && double.IsFinite(least) ? (room - least, size + Math.Abs(least), open) : (room, size, open + 1);

            // With one variable open below, the row bounds only that one.
            room += (row.Length + 2) * Noise.Epsilon * size;
            for (var k = 0; k < row.Length && open <= 1 && double.IsFinite(room); k++)
            {
                var (entry, column, least) = (sign * entries[row.FirstEntry + k], ColumnOf(row, k), Least(k));
                var limit = (open == 0 ? room + least : double.IsFinite(least) ? double.PositiveInfinity : room) / entry;
                if (entry > 0)
                    upper[column] = Math.Min(upper[column], limit);
                else if (entry < 0)
                    lower[column] = Math.Max(lower[column], limit);
            }
        }
    }

    /// <summary>Adds the inward normal of each inequality that a point is within a distance of.</summary>
    public void AddInwardNormals(Block point, double distance, Block sum)
    {
        foreach (var row in rows)
        {
            var height = Height(row, point);
            var sign = (height <= row.Lower + distance ? 1 : 0) - (height >= row.Upper - distance ? 1 : 0);
            for (var k = 0; k < row.Length && sign != 0; k++)
                sum[ColumnOf(row, k)] += sign * entries[row.FirstEntry + k];
        }
    }

    /// <summary>The largest excess of a row at a point, in its own units.</summary>
    public double Violation(Block point)
    {
        double worst = 0;
        foreach (var row in rows)
        {
            var height = Height(row, point);
            worst = Math.Max(worst, row.Unit * Math.Max(height - row.Upper, row.Lower - height));
        }

        return worst;
    }

    private int ColumnOf(in Row row, int entry) => row.FirstColumn < 0 ? entry : columns[row.FirstColumn + entry];

    private double Height(in Row row, Block point)
    {
        var own = CollectionsMarshal.AsSpan(entries).Slice(row.FirstEntry, row.Length);
        if (row.FirstColumn < 0)
            return TensorPrimitives.Dot<double>(own, point.Span);
        double sum = 0;
        for (var k = 0; k < own.Length; k++)
            sum += own[k] * point[columns[row.FirstColumn + k]];
        return sum;
    }

    private double Spread(in Row row, Block point)
    {
        double sum = 0;
        for (var k = 0; k < row.Length; k++)
            sum += Math.Abs(entries[row.FirstEntry + k] * point[ColumnOf(row, k)]);
        return sum;
    }

    /// <summary>A scaled row. A dense one has the first column -1, and the unit is its length as it was given.</summary>
    private readonly record struct Row(ConstraintName Name, int FirstColumn, int FirstEntry, int Length, double Lower, double Upper, double Unit);
}

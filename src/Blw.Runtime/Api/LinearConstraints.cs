using static System.FormattableString;

namespace Blw;

/// <summary>
/// Linear constraints from data, each of the form lower &lt;= row.x &lt;= upper. Tag a field or property that holds
/// them with <c>[Constraint]</c>. They are read at the start of each solve, and may change between solves.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, and most rows have one side.")]
public sealed class LinearConstraints
{
    private readonly List<Row> rows = [];

    /// <summary>The number of rows.</summary>
    public int Count => rows.Count;

    /// <summary>Adds a copy of a row with one entry for each variable. Equal sides make an equation.</summary>
    /// <returns>The row's number, which is its place among the member's multipliers.</returns>
    /// <exception cref="ArgumentException">An entry is not finite, or no number lies between the sides.</exception>
    public int Add(ReadOnlySpan<double> row, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Add(new(null, Checked(row, nameof(row)), lower, upper));

    /// <summary>Adds a copy of a sparse row. Columns count from 0, in any order; entries in the same column add up.</summary>
    /// <returns>The row's number, which is its place among the member's multipliers.</returns>
    /// <exception cref="ArgumentException">The lengths differ, a column is negative, an entry is not finite, or no number lies between the sides.</exception>
    public int Add(ReadOnlySpan<int> columns, ReadOnlySpan<double> entries, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        if (columns.Length != entries.Length)
            throw new ArgumentException(Invariant($"Row {Count} has {columns.Length} columns, but {entries.Length} entries."), nameof(entries));
        if (columns.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and var negative)
            throw new ArgumentException(Invariant($"Row {Count} has the column {columns[negative]}, but columns count from 0."), nameof(columns));
        return Add(new(columns.ToArray(), Checked(entries, nameof(entries)), lower, upper));
    }

    /// <summary>Moves the sides of a row, as between the solves along a frontier or in a tree.</summary>
    /// <exception cref="ArgumentException">There is no such row, or no number lies between the sides.</exception>
    public void SetSides(int row, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
    {
        if (row < 0 || row >= Count)
            throw new ArgumentOutOfRangeException(nameof(row), Invariant($"There is no row {row} among the {Count} rows."));
        CheckSides(row, lower, upper);
        rows[row] = rows[row] with { Lower = lower, Upper = upper };
    }

    /// <summary>Removes all rows.</summary>
    public void Clear() => rows.Clear();

    internal Row At(int row) => rows[row];

    private static void CheckSides(int row, double lower, double upper)
    {
        if (!(lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            throw new ArgumentException(Invariant($"No number fits row {row}: its lower side is {lower} and its upper side is {upper}."), nameof(lower));
    }

    private int Add(Row row)
    {
        CheckSides(Count, row.Lower, row.Upper);
        rows.Add(row);
        return Count - 1;
    }

    private double[] Checked(ReadOnlySpan<double> entries, string name)
    {
        for (var k = 0; k < entries.Length; k++)
        {
            if (!double.IsFinite(entries[k]))
                throw new ArgumentException(Invariant($"Row {Count} has {entries[k]} as its entry {k}, but entries must be finite."), name);
        }

        return entries.ToArray();
    }

    /// <summary>A row as it was given. A dense one has no columns.</summary>
    internal readonly record struct Row(int[]? Columns, double[] Entries, double Lower, double Upper);
}

using System.Globalization;

namespace Blw.Samples.Support;

/// <summary>The rows that name a table's columns: none, one, or several, as when groups stand above the names or units below.</summary>
internal sealed class TableHeader
{
    /// <summary>More rows without a number are data that cannot be read, and are reported as such.</summary>
    private const int MostRows = 3;

    private static readonly string[] Missing = ["n/a", "#n/a", "na", "nan", "null", "none", "-", ".", "?"];

    public TableHeader(List<TableLine> lines)
    {
        var hasNames = lines.Count > 0 && (CountsColumns(lines[0]) || !lines[0].Cells.Skip(1).Any(NumberFormat.LooksNumeric));
        var rows = hasNames ? 1 + lines.Skip(1).TakeWhile(Continues).Count() : 0;
        Lines = lines[..(rows > MostRows ? 1 : rows)];
    }

    public List<TableLine> Lines { get; }

    public string NameOf(int column) => PartsOf(column) is [_, ..] parts ? string.Join(' ', parts) : $"column {column + 1}";

    /// <summary>A spreadsheet may write dates as numbers, and a data frame writes its index under an empty name.</summary>
    public bool MarksAsLabel(int column) => Lines.Count > 0 && PartsOf(column) is var parts
        && (parts.Length == 0 || parts.Contains("date", StringComparer.OrdinalIgnoreCase));

    /// <summary>Years that only the first row holds, under names that do not tell the columns apart, are probably names too.</summary>
    public void RejectYears(List<TableLine> body, List<int> columns)
    {
        var numeric = columns.FindAll(column => NumberFormat.LooksNumeric(body[0][column]));
        bool HoldsYears(TableLine line) => numeric.All(column => int.TryParse(line[column], CultureInfo.InvariantCulture, out var year) && year is >= 1900 and <= 2100);
        var names = numeric.ConvertAll(column => string.Join(' ', PartsOf(column)));
        var isUnnamed = names.Contains("") || names.Distinct().Count() < names.Count;
        if (numeric.Count > 1 && body.Count > 1 && isUnnamed && HoldsYears(body[0]) && !body.Skip(1).Any(HoldsYears))
            throw new InvalidDataException($"Line {body[0].Number} may be a header of years or a row of numbers. Give each column a name of its own, in one row.");
    }

    /// <summary>In the row (1), (2), (3) of a printed table, the parentheses are no minus signs.</summary>
    private static bool CountsColumns(TableLine line) =>
        line.Filled > 1 && line.Cells.Where(cell => cell.Length > 0).Index().All(cell => cell.Item == $"({cell.Index + 1})");

    /// <summary>A row of missing values, or one whose cells begin with a digit as dates do, is data.</summary>
    private static bool Continues(TableLine line) => CountsColumns(line)
        || !line.Cells.Any(cell => NumberFormat.LooksNumeric(cell) || cell is [>= '0' and <= '9', ..] || Missing.Contains(cell, StringComparer.OrdinalIgnoreCase));

    private string[] PartsOf(int column) => [.. Lines.Select(line => line[column]).Where(part => part.Length > 0)];
}

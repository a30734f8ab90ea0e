using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Blw.Samples.Support;

/// <summary>The numeric columns of a CSV file.</summary>
internal sealed record NumberTable(string[] Names, double[][] Rows)
{
    /// <summary>The comma comes last, since it may also be the decimal mark.</summary>
    private static readonly string[] Delimiters = ["\t", ";", "|", ","];

    private static readonly string[] Summaries = ["total", "totals", "grand total", "subtotal", "sum", "average", "mean"];

    /// <summary>Skips empty rows and columns, a title above the header, and columns of dates or text.</summary>
    public static NumberTable Read(string path)
    {
        var text = TextFile.Read(path);
        var (delimiter, lines) = Delimiters.Select(delimiter => (delimiter, Lines: Split(text, delimiter)))
            .FirstOrDefault(split => split.Lines.Count(line => line.Filled > 1) > split.Lines.Count / 2);
        if (lines is null)
            throw new InvalidDataException("No table was found. It needs at least two columns, separated by commas, semicolons or tabs.");

        lines = [.. lines.SkipWhile(line => line.Filled < 2 || line.Cells[0].StartsWith('#'))];
        var header = new TableHeader(lines);
        var body = lines[header.Lines.Count..];
        if (body.Count == 0)
            throw new InvalidDataException("The table has no rows of numbers.");

        var widest = header.Lines.MaxBy(line => line.Cells.Length) ?? body[0];
        var columns = Enumerable.Range(0, widest.Cells.Length).Where(column => lines.Any(line => line[column].Length > 0)).ToList();
        if (body.Find(line => line.Cells.Skip(columns[^1] + 1).Any(cell => cell.Length > 0)) is { } wide)
            throw new InvalidDataException($"Line {wide.Number} has more cells than line {widest.Number}. A number that holds the delimiter needs quotes.");
        if (body.Find(line => line.Cells.Any(cell => Summaries.Contains(cell.TrimEnd(':'), StringComparer.OrdinalIgnoreCase))) is { } summary)
            throw new InvalidDataException($"Line {summary.Number} sums up the other rows. Remove it.");
        header.RejectYears(body, columns);
        if (header.Lines is [var first, .., var last])
            Console.Error.WriteLine($"Reading lines {first.Number} to {last.Number} as the header.");

        bool IsLabel(int column) => header.MarksAsLabel(column)
            || (body.Any(line => line[column].Length > 0) && !body.Any(line => NumberFormat.LooksNumeric(line[column])));
        var skipped = columns.FindAll(IsLabel);
        if (skipped.Count > 0)
            Console.Error.WriteLine($"Skipping what holds dates or text: {string.Join(", ", skipped.Select(header.NameOf))}.");
        columns.RemoveAll(skipped.Contains);
        if (columns.Count < 2)
            throw new InvalidDataException("The table needs at least two columns of numbers.");
        if (body.Find(line => !columns.Any(column => NumberFormat.LooksNumeric(line[column]))) is { } wordy)
            throw new InvalidDataException($"Line {wordy.Number} holds no number. Remove it if it is a note, a row of units or a row without data.");

        var format = new NumberFormat(body.SelectMany(line => columns.Select(column => line[column])), delimiter);
        return new(
            [.. columns.Select(header.NameOf)],
            [.. body.Select(line => columns.Select(column => format.Parse(line[column], $"Line {line.Number}, {header.NameOf(column)}")).ToArray())]);
    }

    /// <summary>All columns but the last, each with the mean 0 and the variance 1, or all zeros if it is constant.</summary>
    public double[][] StandardizedFeatures()
    {
        var means = Names[..^1].Select((_, j) => Rows.All(row => row[j] == Rows[0][j]) ? Rows[0][j] : Rows.Average(row => row[j])).ToArray();
        var spreads = means.Select((mean, j) => Math.Sqrt(Rows.Average(row => Math.Pow(row[j] - mean, 2)))).ToArray();
        return [.. Rows.Select(row => spreads.Select((spread, j) => spread > 0 ? (row[j] - means[j]) / spread : 0).ToArray())];
    }

    private static List<TableLine> Split(string text, string delimiter)
    {
        // A stray quote leaves a cell that is no number, which is reported with its line.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = delimiter, BadDataFound = null, TrimOptions = TrimOptions.Trim };
        using var parser = new CsvParser(new StringReader(text), configuration);
        List<TableLine> lines = [];
        while (parser.Read())
            lines.Add(new(parser.RawRow, [.. parser.Record!.Select(cell => cell.Trim())]));
        return lines.FindAll(line => line.Filled > 0);
    }
}

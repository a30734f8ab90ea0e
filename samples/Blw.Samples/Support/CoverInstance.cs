using System.Globalization;

namespace Blw.Samples.Support;

/// <summary>A set-covering problem: each column has a cost and the rows that it covers.</summary>
internal sealed record CoverInstance(int Rows, double[] Costs, int[][] Columns)
{
    /// <summary>
    /// Reads the OR-Library format: the numbers of rows and columns, the cost of each column, and then for each row the
    /// number of columns that cover it, followed by those columns counted from 1.
    /// </summary>
    public static CoverInstance Read(string path)
    {
        var words = new Queue<(int Line, string Text)>(TextFile.Read(path).Split('\n')
            .SelectMany((line, index) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => (index + 1, word))));
        var line = 1;

        int Next(string what, int least, int most = int.MaxValue)
        {
            if (!words.TryDequeue(out var word))
                throw new InvalidDataException($"The file ends after line {line}, where {what} should follow.");
            line = word.Line;
            return int.TryParse(word.Text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
                : throw new InvalidDataException($"Line {line}: {what} must be a whole number {(most == int.MaxValue ? $"of at least {least}" : $"from {least} to {most}")}, but it is '{word.Text}'.");
        }

        // The counts are not trusted with an allocation until the numbers that they announce have been read.
        var (rows, columnCount) = (Next("the number of rows", 1), Next("the number of columns", 1));
        List<double> costs = [];
        while (costs.Count < columnCount)
            costs.Add(Next($"the cost of column {costs.Count + 1}", 0));

        var columns = costs.Select(_ => new SortedSet<int>()).ToList();
        for (var row = 0; row < rows; row++)
        {
            for (var left = Next($"the number of columns that cover row {row + 1}", 1, columnCount); left > 0; left--)
                columns[Next($"a column that covers row {row + 1}", 1, columnCount) - 1].Add(row);
        }

        return words.TryPeek(out var extra)
            ? throw new InvalidDataException($"Line {extra.Line}: '{extra.Text}' follows the last of the {rows} rows.")
            : new(rows, [.. costs], [.. columns.Select(column => column.ToArray())]);
    }
}

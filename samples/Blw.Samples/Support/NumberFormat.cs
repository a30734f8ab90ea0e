using System.Globalization;
using System.Text.RegularExpressions;

namespace Blw.Samples.Support;

/// <summary>Reads numbers with the decimal mark that a file's own cells reveal, and refuses to guess where they do not.</summary>
internal sealed partial class NumberFormat
{
    private readonly char? decimalMark;

    public NumberFormat(IEnumerable<string> cells, string delimiter)
    {
        // In 1,234 and 1.234 the mark may group thousands. Any other number with a mark shows which one is decimal.
        var marks = cells.Select(Normalize).Where(cell => LooksNumeric(cell) && cell.AsSpan().ContainsAny('.', ',')).ToList();
        var telling = marks.Where(cell => !MayBeGrouped().IsMatch(cell)).CountBy(cell => cell[cell.LastIndexOfAny(['.', ','])]).ToList();
        decimalMark = telling.Count > 0 ? telling.MaxBy(count => count.Value).Key
            : delimiter != ";" && !marks.Any(cell => cell.Contains(',')) ? '.'
            : null;
    }

    public static bool LooksNumeric(string cell) => Numeric().IsMatch(Normalize(cell));

    public double Parse(string cell, string place)
    {
        var text = Normalize(cell);
        if (decimalMark is null && MayBeGrouped().IsMatch(text))
            throw new InvalidDataException($"{place}: the mark in '{cell}' may be decimal or may group thousands. Save the file with decimal points and without grouping.");

        if (decimalMark == ',')
            text = string.Concat(text.Select(letter => letter switch { ',' => '.', '.' => ',', _ => letter }));
        var (digits, unit) = text.EndsWith('%') ? (text[..^1].TrimEnd(), "e-2") : (text, "");
        return double.TryParse(Grouping().Replace(digits, "") + unit, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new InvalidDataException($"{place}: {(cell.Length == 0 ? "the cell is empty" : $"'{(cell.Length > 40 ? cell[..40] : cell)}' is not a number like the others")}.");
    }

    private static string Normalize(string cell) =>
        AccountingMinus().Replace(cell.Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u00a0', ' ').Replace('\u202f', ' '), "-${size}${unit}");

    /// <summary>A negative number as accounts write it: (0.02), (2)% or 0.02-.</summary>
    [GeneratedRegex(@"^(\( *(?<size>[0-9.,][^()]*?) *\)(?<unit> ?%)?|(?<size>[0-9.,].*?) *-(?<unit> ?%)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex AccountingMinus();

    [GeneratedRegex(@"^[-+]?[.,]?[0-9][0-9.,' ]*([eE][-+]?[0-9]+)? ?%?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex MayBeGrouped();

    /// <summary>A mark before a group of three digits, in the whole part of a number.</summary>
    [GeneratedRegex(@"(?<=^[-+]?[1-9][0-9]{0,2}([,' ][0-9]{3})*)[,' ](?=[0-9]{3}([,' ][0-9]{3})*(\.|$))")]
    private static partial Regex Grouping();
}

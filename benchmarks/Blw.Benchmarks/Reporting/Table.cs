namespace Blw.Benchmarks.Reporting;

/// <summary>Prints Markdown tables row by row, so that a long run shows its progress.</summary>
internal static class Table
{
    public static void Begin(params string[] headers)
    {
        Console.WriteLine();
        Row(headers);
        Row([.. headers.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells.Select(Format))} |");

    /// <summary>Prints a figure beside its target, and returns whether it meets it.</summary>
    public static bool Verdict(string measure, object figure, string target, bool isMet)
    {
        Console.WriteLine($"{measure}: {Format(figure)} (target: {target}){(isMet ? "" : " MISSED")}");
        return isMet;
    }

    public static double GeometricMean(this IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    private static string Format(object? cell) => cell switch
    {
        null => "-",
        int count => count.ToString("N0"),
        double number => number.ToString(Math.Abs(number) is >= 1000 and < 1e9 ? "N0" : "g3"),
        TimeSpan time => Format(time.TotalMilliseconds) + " ms",
        _ => cell.ToString() ?? "",
    };
}

using System.Globalization;
using System.Text.Json;

namespace Blw.Problems.Data;

/// <summary>Reads the files of the outside collection; docs/benchmarks.md describes the folder.</summary>
public sealed class DataFolder(string root)
{
    public DataFolder Subfolder(string name) => new(Path.Combine(root, name));

    public JsonElement Json(string file) => JsonElement.Parse(File.ReadAllBytes(Path.Combine(root, file)));

    /// <summary>The cells of each line below the header.</summary>
    public string[][] Cells(string file) => [.. Lines(file).Skip(1).Select(line => line.Split(','))];

    public Queue<int> Integers(string file) =>
        new(Lines(file).SelectMany(Words).Select(word => int.Parse(word, CultureInfo.InvariantCulture)));

    public double[][] Table(string file, int skipColumns = 0) =>
        [.. Lines(file).Skip(1).Select(line => Numbers(line.Split(',').Skip(skipColumns)))];

    public double[][] Cities(string file) =>
    [
        .. Lines(file).SkipWhile(line => !line.StartsWith("NODE_COORD_SECTION", StringComparison.Ordinal))
            .Select(Words).Where(words => words.Length == 3).Select(words => Numbers(words.Skip(1))),
    ];

    /// <summary>Each column of peer_calls.csv by problem: the calls, infinity for a miss, no entry if not run.</summary>
    public Dictionary<string, Dictionary<string, double>> PeerCalls()
    {
        string[][] rows = [.. Lines("peer_calls.csv").Select(line => line.Split(','))];
        return Enumerable.Range(1, rows[0].Length - 1).ToDictionary(
            j => rows[0][j],
            j => rows.Skip(1).Where(row => row[j].Length > 0)
                .ToDictionary(row => row[0], row => row[j] == "missed" ? double.PositiveInfinity : Numbers([row[j]])[0]));
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static double[] Numbers(IEnumerable<string> words) =>
        [.. words.Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

    private IEnumerable<string> Lines(string file) => File.ReadLines(Path.Combine(root, file));
}

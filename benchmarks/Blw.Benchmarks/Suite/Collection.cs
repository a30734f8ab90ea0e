using Blw.Problems.Data;

namespace Blw.Benchmarks.Suite;

/// <summary>The outside problems and the calls that other solvers need for them, or just the formulas.</summary>
internal sealed class Collection
{
    /// <summary>A problem that is not reached within this many calls counts as missed, and as taking this many.</summary>
    public const int CallLimit = 20_000;

    public Collection(string? path)
    {
        if (path is not null && !File.Exists(Path.Combine(path, "optima.json")))
            throw new ArgumentException($"The folder {path} has no optima.json. Leave the argument out to run only the formulas.");
        Folder = path is null ? null : new(path);
        Problems = Folder is null ? Catalog.Formulas() : Catalog.Load(Folder);
        PeerCalls = Folder?.PeerCalls() ?? new() { ["fewest"] = [] };
    }

    public static SolveOptions Limited { get; } = new() { MaxOracleCalls = CallLimit };

    public DataFolder? Folder { get; }

    public List<Problem> Problems { get; }

    public Dictionary<string, Dictionary<string, double>> PeerCalls { get; }

    /// <summary>The problems that any variant gets through in seconds.</summary>
    public IEnumerable<Problem> Smaller => Problems.Where(problem => problem.Dimension <= 500);

    /// <summary>Those of them whose set allows it, with each variable in a random unit.</summary>
    public IEnumerable<Problem> BadlyScaled =>
        Smaller.Where(problem => problem.Domain != Domain.Simplex).Select((problem, seed) => problem.BadlyScaled(seed) with { Name = problem.Name });

    /// <summary>The geometric mean of the calls over the fewest of any peer.</summary>
    public double CallRatio(IEnumerable<Attempt> attempts) =>
        attempts.Select(attempt => (attempt.CallsToReach ?? CallLimit) / Fewest(attempt.Problem)).OfType<double>().GeometricMean();

    /// <summary>The fewest calls that any peer needs, if one reaches the problem.</summary>
    public double? Fewest(Problem problem) => PeerCalls["fewest"].TryGetValue(problem.Name, out var calls) ? calls : null;
}

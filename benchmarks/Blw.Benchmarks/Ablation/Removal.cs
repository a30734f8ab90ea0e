namespace Blw.Benchmarks.Ablation;

/// <summary>An edit of one source file that takes a refinement out. The product has no switches for this.</summary>
/// <param name="Name">The row of the table.</param>
/// <param name="HasOneCut">Whether it is measured with one cut. The default solves most problems before its first full trial.</param>
/// <param name="File">The file, below src.</param>
/// <param name="Old">Text that occurs once in that file.</param>
/// <param name="New">What replaces it.</param>
internal sealed record Removal(string Name, bool HasOneCut, string File, string Old, string New)
{
    private const string Metrics = "Blw.Runtime/Metrics/";
    private const string Search = "Blw.Runtime/Trials/AdaptiveSearch.cs";

    public static IReadOnlyList<Removal> All { get; } =
    [
        new("Without the secant metric", false, Metrics + "SecantMetric.cs", "if (!(ss > 0 &&", "if (!(ss < 0 &&"),
        new("Without units from secants", false, Metrics + "DiagonalScale.cs", "Slack = 3", "Slack = double.MaxValue"),
        new("Without units from sizes", false, Metrics + "DiagonalScale.cs", "var least = Negligible * sizes.Span.Largest();", "var least = double.PositiveInfinity;"),
        new("Without the unit check", false, Metrics + "UnitCheck.cs", "evidence > 0", "evidence > double.MaxValue"),
        new("With 20 cuts, not n + 20", false, "Blw.Runtime/Bundles/BundleSize.cs", "(long)dimension + Spare", "Spare"),
        new("Without proximal steps, and so without any metric", false, "Blw.Generators/Model/ProblemModel.cs", "IsAdaptive && !HasOneCut", "false"),
        new("Without patience", true, Search, "LeastPatience + (calls / PatienceDivisor)", "int.MaxValue"),
        new("With the paper's improvement of 4/5", true, Search, "ImprovingShare = 0.1", "ImprovingShare = 0.8"),
        new("With two calls an iteration", true, "Blw.Generators/Emit/Loop/TrialEmitter.cs", "t % 16 == 15", "t >= 1"),
    ];

    /// <summary>Throws if the source has moved on from an edit.</summary>
    public static void CheckAll()
    {
        if (!Directory.Exists("src"))
            throw new ArgumentException("The ablation edits the source, so run this command from the root of the clone.");
        foreach (var removal in All)
            removal.Edit(".");
    }

    public string PathUnder(string root) => Path.Combine(root, "src", File);

    /// <summary>The file's text with the refinement taken out.</summary>
    public string Edit(string root)
    {
        var parts = System.IO.File.ReadAllText(PathUnder(root)).Split(Old);
        return parts.Length == 2 ? string.Join(New, parts) : throw new InvalidDataException($"The ablation \"{Name}\" needs \"{Old}\" once in {File}, but it is there {parts.Length - 1} times.");
    }
}

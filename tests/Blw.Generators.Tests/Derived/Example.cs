using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;

namespace Blw.Generators.Tests.Derived;

/// <summary>An objective in four variables, on the data of Cases/Table.txt.</summary>
/// <param name="Name">What it shows.</param>
/// <param name="Settings">The arguments of the problem's attribute.</param>
/// <param name="Words">What its message must say, if it has one.</param>
/// <param name="Text">The objective's body, then other members, and after a line "--" other types. [| and |] mark where a diagnostic belongs.</param>
public sealed record Example(string Name, string Settings, string Words, string Text)
{
    public const string Usings = """
        using System; using System.Buffers; using System.Collections.Generic; using System.Linq; using System.Numerics.Tensors; using Blw;
        using static System.Math; using TP = System.Numerics.Tensors.TensorPrimitives;

        """;

    public string Namespace => "Case_" + Regex.Replace(Name, @"\W", "_");

    public bool IsMaximized => Settings.Contains("Maximize");

    public bool IsNonNegative => Regex.IsMatch(Settings, "NonNegative|Simplex|Box");

    public string Source => Marked.Replace("[|", "").Replace("|]", "");

    public TextSpan Mark => TextSpan.FromBounds(Marked.IndexOf("[|", StringComparison.Ordinal), Marked.IndexOf("|]", StringComparison.Ordinal) - 2);

    public string Others => $"{Usings}namespace {Namespace};\n{Text.Split("\n--\n").ElementAtOrDefault(1)}";

    private string Marked => $$"""
        {{Usings}}namespace {{Namespace}};
        [BundleLevelProblem({{Settings.Replace("Set = ", "Set = FeasibleSet.")}})]
        public partial class P : Table
        {
        [Objective] public double F(ReadOnlySpan<double> x) {{Text.Split("\n--\n")[0]}}
        }
        """;

    public override string ToString() => $"{Name}\n{Text}";

    /// <summary>Reads a file in which each case starts with a line "== name | settings | words".</summary>
    public static List<Example> Read(string file) =>
    [
        .. from section in ("\n" + Contents(file)).Split("\n== ").Skip(1)
           let parts = section.Split('\n', 2)
           let header = parts[0].Split('|', StringSplitOptions.TrimEntries)
           select new Example(header[0], header.ElementAtOrDefault(1) ?? "", header.ElementAtOrDefault(2) ?? "", parts[1]),
    ];

    public static string Contents(string file) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Derived", "Cases", file + ".txt")).ReplaceLineEndings("\n");
}

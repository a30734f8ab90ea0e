using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests.Support;

/// <summary>Checks a source in which [| and |] mark the span that its one diagnostic must have.</summary>
public static class Marked
{
    public static async Task Reports(string id, string words, string marked, LanguageVersion language = LanguageVersion.Latest, int solvers = 0)
    {
        marked = Build.Usings + marked.Replace("ORACLE", Build.Oracle);
        var build = new Build(marked.Replace("[|", "").Replace("|]", ""), language: language);
        var diagnostic = Assert.Single(await build.AnalyzeAsync());

        var (start, end) = (marked.IndexOf("[|", StringComparison.Ordinal), marked.IndexOf("|]", StringComparison.Ordinal) - 2);
        Assert.Equal((id, start, end), (diagnostic.Id, diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.End));
        Assert.Contains(words, diagnostic.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(solvers, build.Emitted.Count(text => text.Contains("SolverLoop")));
        Assert.All(build.CompilerDiagnostics, found => Assert.True(Build.IsInUserCode(found), found.ToString()));
    }
}

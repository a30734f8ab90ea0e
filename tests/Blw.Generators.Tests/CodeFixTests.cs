using Blw.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Blw.Generators.Tests;

public class CodeFixTests
{
    [Theory]
    [InlineData("[BundleLevelProblem]\npublic sealed class P { ORACLE }", "[BundleLevelProblem]\npublic sealed partial class P")]
    [InlineData("/// <summary>Kept.</summary>\nrecord struct O { [BundleLevelProblem] partial class P { ORACLE } }", "</summary>\npartial record struct O")]
    public async Task Adds_partial(string source, string expected) =>
        Assert.Contains(expected, await FixAsync(new AddPartialCodeFix(), source.Replace("ORACLE", Build.Oracle)));

    [Theory]
    [InlineData("[BundleLevelProblem]\npartial class P\n{\n}\n", "\n    [Oracle]\n    private double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)\n    {\n        // Write")]
    [InlineData("[BundleLevelProblem]\npartial record P(int A);\n", "private double Evaluate(")]
    [InlineData("[BundleLevelProblem]\nstatic partial class P\n{\n    [TermCount] const int N = 3;\n}\n", "private static double Evaluate(int term, ")]
    public async Task Adds_an_oracle(string source, string expected) => Assert.Contains(expected, await FixAsync(new AddOracleCodeFix(), source));

    /// <summary>Applies the fix, and checks that the result builds with a solver.</summary>
    private static async Task<string> FixAsync(CodeFixProvider provider, string source)
    {
        source = Build.Usings + source;
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("App", LanguageNames.CSharp).AddMetadataReferences(Build.References).AddDocument("User.cs", source);
        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(new(document, Assert.Single(await new Build(source).AnalyzeAsync()), (action, _) => actions.Add(action), default));
        var change = (await Assert.Single(actions).GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        var text = (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString();

        var build = new Build(text);
        Assert.Single(build.Emitted);
        Assert.Empty(build.CompilerDiagnostics);
        return text.ReplaceLineEndings("\n");
    }
}

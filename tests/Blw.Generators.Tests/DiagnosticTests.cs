using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests;

/// <summary>In each source, [| and |] mark the span that the one diagnostic must have.</summary>
public class DiagnosticTests
{
    [Theory]
    [InlineData("BLW001", "Add 'partial' to 'P'", "[BundleLevelProblem] class [|P|] { ORACLE }")]
    [InlineData("BLW001", "Add 'partial' to 'Outer'", "struct [|Outer|] { [BundleLevelProblem] partial class P { ORACLE } }")]
    [InlineData("BLW002", "double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)", "[BundleLevelProblem] partial class [|P|] { }")]
    [InlineData("BLW003", "already on 'Evaluate'", "[BundleLevelProblem] partial class P { ORACLE [[|Oracle|]] double Other(ReadOnlySpan<double> x, Span<double> g) => 0; }")]
    [InlineData("BLW004", "double F(ReadOnlySpan<double> x, Span<double> subgradient)", "[BundleLevelProblem] partial class P { [Oracle] double [|F|](double[] x, double[] g) => 0; }")]
    [InlineData("BLW004", "F(int term, ReadOnlySpan<double> x, Span<double> subgradient, Span<double> primal)", "[BundleLevelProblem] partial class P { [TermCount] int N; [Primal] int M; [Oracle] double [|F|](ReadOnlySpan<double> x, Span<double> g) => 0; }")]
    [InlineData("BLW004", "ValueTask<double> F(ReadOnlyMemory<double> x", "[BundleLevelProblem] partial class P { [Oracle] Task<double> [|F|](ReadOnlyMemory<double> x, Memory<double> g, CancellationToken t) => null; }")]
    [InlineData("BLW004", "double V(ReadOnlySpan<double> x)", "[BundleLevelProblem] partial class P { ORACLE [Objective] float [|V|](ReadOnlySpan<double> x) => 0; }")]
    [InlineData("BLW005", "[LowerBounds] or [UpperBounds]", "[BundleLevelProblem([|Set = FeasibleSet.Box|])] partial class P { ORACLE }")]
    [InlineData("BLW006", "write Set = Ball or L1Ball", "[BundleLevelProblem(Set = FeasibleSet.Simplex)] partial class P { ORACLE [[|Radius|]] double R; }")]
    [InlineData("BLW007", "Memory cannot be 0", "[BundleLevelProblem([|Memory = 0|])] partial class P { ORACLE }")]
    [InlineData("BLW007", "Dimension cannot be -3", "[BundleLevelProblem(Memory = 1, [|Dimension = -3|])] partial class P { ORACLE }")]
    [InlineData("BLW007", "a member of FeasibleSet", "[BundleLevelProblem([|Set = (FeasibleSet)9|])] partial class P { ORACLE }")]
    [InlineData("BLW008", "Rename 'Solver'", "[BundleLevelProblem] partial class P { ORACLE int [|Solver|]; }")]
    [InlineData("BLW008", "Rename 'CreateSolver'", "[BundleLevelProblem] partial class P { ORACLE void [|CreateSolver|](int n) { } }")]
    [InlineData("BLW008", "Rename 'Solve'", "[BundleLevelProblem] partial record P(int [|Solve|]) { ORACLE }")]
    [InlineData("BLW008", "Rename 'Solver'", "[BundleLevelProblem] partial class [|Solver|] { ORACLE }")]
    [InlineData("BLW008", "Rename 'SolverSet'", "[BundleLevelProblem] partial class P<[|SolverSet|]> { ORACLE }")]
    [InlineData("BLW010", "as a double, or an array", "[BundleLevelProblem(Set = FeasibleSet.Box)] partial class P { ORACLE [LowerBounds] string [|L|]; }")]
    [InlineData("BLW010", "property with a getter", "[BundleLevelProblem(Set = FeasibleSet.Ball)] partial class P { ORACLE [Radius] double [|R|] { set { } } }")]
    [InlineData("BLW011", "[CustomSet]", "[BundleLevelProblem([|Set = FeasibleSet.Custom|])] partial class P { ORACLE }")]
    [InlineData("BLW012", "Remove 'file'", "[BundleLevelProblem] [|file|] partial class P { ORACLE }")]
    [InlineData("BLW012", "Remove 'ref'", "[BundleLevelProblem] [|ref|] partial struct P { ORACLE }")]
    [InlineData("BLW013", "add [BundleLevelProblem] to 'P'", "partial class P { [[|Oracle|]] double F(ReadOnlySpan<double> x, Span<double> g) => 0; }")]
    [InlineData("BLW014", "explicit implementation that is in a struct", "interface I { double F(ReadOnlySpan<double> x, Span<double> g); } [BundleLevelProblem] partial struct P : I { [Oracle] double I.[|F|](ReadOnlySpan<double> x, Span<double> g) => 0; }")]
    [InlineData("BLW014", "obsolete as an error", "[BundleLevelProblem] partial class P { [Oracle, Obsolete(\"No.\", true)] double [|F|](ReadOnlySpan<double> x, Span<double> g) => 0; }")]
    public Task A_mistake_is_explained_where_it_is_made(string id, string words, string source) => Marked.Reports(id, words, source);

    [Fact]
    public Task An_old_language_version_is_explained() =>
        Marked.Reports("BLW009", "set <LangVersion> to 11", "[[|BundleLevelProblem|]] partial class P { ORACLE }", LanguageVersion.CSharp10);

    [Fact]
    public void Every_rule_has_an_entry_in_the_docs()
    {
        var docs = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));
        Assert.All(new BundleLevelAnalyzer().SupportedDiagnostics, rule => Assert.Contains($"| {rule.Id} |", docs));
    }

    [Fact]
    public async Task Half_typed_code_gives_no_crash_and_no_error_in_the_generated_file()
    {
        const string Source = """
            namespace N.M { partial class O<T> { [BundleLevelProblem(Set = FeasibleSet.Box, Memory = 1)] partial class P<U>(double[] l) : object {
            [LowerBounds] double[] Lower => l; [UpperBounds] const double Upper = 2; [Primal] int Length;
            [Oracle] private double F(ReadOnlySpan<double> x, Span<double> g, Span<double> p) { return 0; } } } }
            """;
        var tokens = CSharpSyntaxTree.ParseText(Source).GetRoot().DescendantTokens().ToList();
        var edits = tokens.Select(token => Source[..token.Span.End]).Concat(tokens.Select(token => Source.Remove(token.Span.Start, token.Span.Length)))
            .Concat([Source + Source, Source + Source.Replace("class P", "struct P"), Source.Replace("[Primal] int Length;", "[Primal] int Length; int Length;")]);
        foreach (var edit in edits)
        {
            var build = new Build(Build.Usings + edit);
            Assert.DoesNotContain(await build.AnalyzeAsync(), found => found.Id == "AD0001");
            Assert.True(build.Emitted.Count == 0 || build.CompilerDiagnostics.All(Build.IsInUserCode), $"{edit}\n{build.CompilerDiagnostics.LastOrDefault()}");
        }
    }
}

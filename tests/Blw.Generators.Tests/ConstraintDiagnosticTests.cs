using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests;

/// <summary>In each source, [| and |] mark the span that the one diagnostic must have.</summary>
public class ConstraintDiagnosticTests
{
    private const string Objective = "[Objective] double F(ReadOnlySpan<double> x) => x[0];";

    [Theory]
    [InlineData("BLW017", "write <=", "=> x[0] >= 0 && x[1] [|<|] 1;")]
    [InlineData("BLW017", "write >=", "=> x[0] is [|>|] 0 and <= 1;")]
    [InlineData("BLW017", "write <=, >= or ==", "=> x[0] [|!=|] 1;")]
    [InlineData("BLW017", "solve once for each case", "=> x[0] <= 0 [||||] x[0] >= 1;")]
    [InlineData("BLW017", "solve once for each case", "=> x[0] is <= 0 [|or|] >= 1;")]
    [InlineData("BLW017", "not a comparison of doubles", "=> [|x.Length >= 2|] && x[1] <= 1;")]
    [InlineData("BLW017", "not a comparison of doubles", "=> [|!(x[0] > 1)|];")]
    [InlineData("BLW017", "not a comparison of doubles", "{ var isLow = x[0] <= 1; return [|isLow|]; }")]
    [InlineData("BLW017", "use Count", "{ foreach (var v in x) if (v > 1) [|return false;|] return true; }")]
    [InlineData("BLW018", "is not affine", "=> x[1] + [|Math.Abs(x[0])|] == 1;")]
    [InlineData("BLW018", "is not affine", "=> 1 == [|x[0] * x[1]|];")]
    [InlineData("BLW018", "wrong way", "=> x[1] + [|Math.Abs(x[0])|] >= 1;")]
    [InlineData("BLW018", "wrong way", "=> x[1] <= [|Math.Exp(x[0])|];")]
    [InlineData("BLW018", "wrong way", "=> [|Math.Log(x[0])|] <= 1;")]
    [InlineData("BLW015", "Cannot derive", "=> [|Math.BitIncrement(x[0])|] <= 1;")]
    public Task A_mistake_in_a_comparison_is_explained(string id, string words, string body) =>
        Marked.Reports(id, words, $"[BundleLevelProblem] partial class P {{ {Objective} [Constraint] bool C(ReadOnlySpan<double> x) {body} }}");

    [Theory]
    [InlineData("BLW004", "'bool C(ReadOnlySpan<double> x)' or 'double C(ReadOnlySpan<double> x, Span<double> subgradient)'", "[Constraint] double [|C|](ReadOnlySpan<double> x) => x[0];")]
    [InlineData("BLW004", "bool C(ReadOnlySpan<double> x)", "[Constraint] bool [|C|](double[] x) => x[0] <= 1;")]
    [InlineData("BLW004", "bool C(int index, ", "const int N = 1; [Constraint(Count = nameof(N))] bool [|C|](ReadOnlySpan<double> x) => x[0] <= 1;")]
    [InlineData("BLW020", "has no Count", "[[|Constraint|]] bool C(int i, ReadOnlySpan<double> x) => x[i] <= 1;")]
    [InlineData("BLW020", "'N' is not an int field", "[Constraint([|Count = \"N\"|])] bool C(int i, ReadOnlySpan<double> x) => x[i] <= 1;")]
    [InlineData("BLW020", "'N' is not an int field", "long N => 1; [Constraint([|Count = nameof(N)|])] bool C(int i, ReadOnlySpan<double> x) => x[i] <= 1;")]
    [InlineData("BLW020", "remove Count", "const int N = 1; [Constraint([|Count = nameof(N)|])] LinearConstraints Rows => new();")]
    [InlineData("BLW010", "as a LinearConstraints", "[Constraint] double[] [|Rows|] => [];")]
    [InlineData("BLW010", "[L1Penalty] member 'W' as a double", "[L1Penalty] string [|W|] => \"\";")]
    [InlineData("BLW010", "[L1Penalty] member 'W' as a double", "[L1Penalty] LinearConstraints [|W|] => new();")]
    [InlineData("BLW003", "already on 'V'", "[L1Penalty] double V => 1; [[|L1Penalty|]] double W => 1;")]
    [InlineData("BLW014", "rename one", "[Constraint] bool C(ReadOnlySpan<double> x) => x[0] <= 1; [Constraint] double [|C|](ReadOnlySpan<double> x, Span<double> g) => 0;")]
    [InlineData("BLW014", "obsolete as an error", "[Constraint, Obsolete(\"No.\", true)] LinearConstraints [|Rows|] => new();")]
    [InlineData("BLW015", "can be overridden", "[Constraint] public virtual bool [|C|](ReadOnlySpan<double> x) => x[0] <= 1;")]
    [InlineData("BLW015", "uses generated code", "[Constraint] bool [|C|](ReadOnlySpan<double> x) => x[0] <= Solve([0]).Value;")]
    public Task A_mistake_in_a_declaration_is_explained(string id, string words, string members) =>
        Marked.Reports(id, words, $"[BundleLevelProblem] partial class P {{ {Objective} {members} }}");

    [Theory]
    [InlineData("Basic", "bool [|C|](ReadOnlySpan<double> x) => x[0] * x[0] <= 1;")]
    [InlineData("Accelerated", "double [|C|](ReadOnlySpan<double> x, Span<double> g) => 0;")]
    public Task A_published_method_takes_no_convex_constraint(string method, string constraint) =>
        Marked.Reports("BLW021", "leave Method out", $"[BundleLevelProblem(Method = SolverMethod.{method})] partial class P {{ ORACLE [Constraint] {constraint} }}");

    [Theory]
    [InlineData("BLW014", "[Constraint] bool [|C|](ReadOnlySpan<double> x) => x[0] <= 1;")]
    [InlineData("BLW020", "int N => 1; [Constraint([|Count = nameof(N)|])] protected bool C(int i, ReadOnlySpan<double> x) => x[i] <= 1;")]
    public async Task What_a_base_type_hides_is_not_dropped_in_silence(string id, string members)
    {
        var source = $"[BundleLevelProblem] partial class B {{ {Build.Oracle} {members} }} [BundleLevelProblem] partial class P : B {{ {Build.Oracle} }}";
        await Marked.Reports(id, "make it protected", source, solvers: 1);
    }

    [Fact]
    public async Task An_unproven_constraint_warns_and_leaves_a_solver()
    {
        var build = new Build($$"""
            {{Build.Usings}}[BundleLevelProblem] partial class P { {{Objective}} [Constraint] bool C(ReadOnlySpan<double> x) => x[0] * x[0] + x[0] * x[1] + x[1] * x[1] <= 3; }
            public static class Entry { public static double Run() => new P().Solve(new double[2]).Value; }
            """);
        var found = Assert.Single(await build.AnalyzeAsync());
        Assert.Equal(("BLW019", DiagnosticSeverity.Warning), (found.Id, found.Severity));
        Assert.Contains("'x[0] * x[1]'", found.GetMessage(CultureInfo.InvariantCulture));

        // At its best x[1] is -x[0] / 2, which leaves 3/4 of x[0] squared.
        Assert.Equal(-2, build.Run<double>(), 1e-5);
    }

    [Fact]
    public async Task Half_typed_constraints_give_no_crash_and_no_error_in_generated_files()
    {
        const string Members = "int N => 2; [Constraint(Count = nameof(N))] bool C(int i, ReadOnlySpan<double> x) { var s = x[i]; return s is >= 0 && s * s <= 1; } [Constraint] LinearConstraints R => new();";
        var edits = SyntaxFactory.ParseTokens(Members).Where(token => token.Text is not ("{" or "}"))
            .Select(token => $"{Build.Usings}[BundleLevelProblem] partial class P {{ {Objective} {Members.Remove(token.SpanStart, token.Span.Length)} }}");
        foreach (var edit in edits)
        {
            var build = new Build(edit);
            Assert.DoesNotContain(await build.AnalyzeAsync(), found => found.Id == "AD0001" || found.GetMessage(CultureInfo.InvariantCulture).Contains("fault in Blw"));
            Assert.True(build.CompilerDiagnostics.All(Build.IsInUserCode), $"{edit}\n{build.CompilerDiagnostics.LastOrDefault()}");
        }
    }
}

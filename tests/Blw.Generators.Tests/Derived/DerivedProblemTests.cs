using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests.Derived;

/// <summary>How a derived objective fits with the rest of a problem, and with the compiler.</summary>
public class DerivedProblemTests
{
    /// <summary>Its least value is 1, at 0.25. It names no type that a test could shadow.</summary>
    private const string Objective = """
        [global::Blw.Objective]
        internal static double Value(global::System.ReadOnlySpan<double> x)
        {
            double sum = 1;
            for (var i = 0; i < x.Length; i++)
                sum += global::System.Math.Abs(x[i] - 0.25);
            return global::System.Math.Max(sum, 0);
        }
        """;

    private const string Helped = Build.Usings + "[BundleLevelProblem] partial class P { [Objective] double F(ReadOnlySpan<double> x) => Helper.Loss(x[0]); }";

    [Fact]
    public async Task Every_kind_of_type_is_solved_in_the_oldest_language()
    {
        const string Source = """
            TAG public static partial class A { OBJECTIVE } TAG partial struct B { OBJECTIVE } TAG readonly partial record struct C(int N) { OBJECTIVE }
            partial class O<T> { TAG public partial class D<U> { OBJECTIVE } } TAG partial class E { OBJECTIVE } TAG partial class F : E { }
            namespace N { class Math { } class Span<T> { } TAG partial class G { class Slopes { } public int ValueWithSubgradient => 0; OBJECTIVE } }
            namespace Blw.Inner { TAG partial class H { OBJECTIVE } }
            """;
        string[] problems = ["A", "new B()", "new C(1)", "new O<int>.D<string>()", "new E()", "new F()", "new N.G()", "new Blw.Inner.H()"];
        var entry = $"public static class Entry {{ public static double[] Run() => new[] {{ {string.Join(", ", problems.Select(problem => problem + ".Solve(new double[2]).Value"))} }}; }}";
        var build = new Build(Source.Replace("TAG", "[global::Blw.BundleLevelProblem]").Replace("OBJECTIVE", Objective) + entry, language: LanguageVersion.CSharp11);
        Assert.Empty(await build.AnalyzeAsync());
        Assert.All(build.Run<double[]>(), value => Assert.Equal(1, value, 2e-6));
    }

    [Theory]
    [InlineData("BLW002", "Evaluate(", "[Primal] int N => 1; [Objective] double F(ReadOnlySpan<double> x) => 0;")]
    [InlineData("BLW004", "double F(int term, ReadOnlySpan<double> x)", "[TermCount] int N => 1; [Objective] double F(ReadOnlySpan<double> x) => 0;")]
    [InlineData("BLW008", "ValueAndSubgradient", "[Objective] double F(ReadOnlySpan<double> x) => 0; double ValueAndSubgradient(ReadOnlySpan<double> x, Span<double> g) => 0;")]
    [InlineData("BLW015", "can be overridden", "[Objective] public virtual double F(ReadOnlySpan<double> x) => 0;")]
    [InlineData("BLW015", "uses generated code", "[Objective] double F(ReadOnlySpan<double> x) => x[0] + (x.Length > 1 ? Solve([0]).Value : 0);")]
    public async Task A_mistake_around_the_objective_is_explained(string id, string words, string members)
    {
        var build = new Build($"{Build.Usings}[BundleLevelProblem] partial class P {{ {members} }}");
        var found = Assert.Single(await build.AnalyzeAsync());
        Assert.Equal(id, found.Id);
        Assert.Contains(words, found.GetMessage(CultureInfo.InvariantCulture));
        Assert.Empty(build.CompilerDiagnostics);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("(AssumeConvex = true)", 0)]
    public async Task A_warning_can_be_silenced_and_leaves_a_solver(string arguments, int warnings)
    {
        var build = new Build($$"""
            {{Build.Usings}}[BundleLevelProblem] partial class P { [Objective{{arguments}}] double F(ReadOnlySpan<double> x) => x[0] * x[0] + x[0] * x[1] + x[1] * x[1] - 3 * x[0]; }
            public static class Entry { public static double Run() => new P().Solve(new double[2]).Value; }
            """);
        Assert.Equal(warnings, (await build.AnalyzeAsync()).Length);
        Assert.Equal(-3, build.Run<double>(), 1e-5);
    }

    [Fact]
    public void Beside_an_oracle_nothing_is_derived() =>
        Assert.DoesNotContain("ValueAndSubgradient", Assert.Single(new Build($"{Build.Usings}[BundleLevelProblem] partial class P {{ {Build.Oracle} {Objective} }}").Emitted));

    [Theory]
    [InlineData("class Other { }", IncrementalStepRunReason.Cached)]
    [InlineData("static partial class Helper { static double Unused() => 1; }", IncrementalStepRunReason.Cached)]
    [InlineData(null, IncrementalStepRunReason.Modified)]
    public void Only_an_edit_to_what_was_read_renews_the_output(string? other, IncrementalStepRunReason expected)
    {
        var build = new Build(Helped);
        SyntaxTree Helper(int weight) => CSharpSyntaxTree.ParseText($"static partial class Helper {{ public static double Loss(double v) => {weight} * v * v; }}", build.ParseOptions);
        var before = build.Input.AddSyntaxTrees(Helper(2));
        var after = other is null ? build.Input.AddSyntaxTrees(Helper(3)) : before.AddSyntaxTrees(CSharpSyntaxTree.ParseText(other, build.ParseOptions));
        var result = build.Driver.RunGenerators(before).RunGenerators(after).GetRunResult().Results.Single();
        Assert.Equal(expected, result.TrackedOutputSteps.Single().Value.Single().Outputs.Single().Reason);
    }

    [Theory]
    [InlineData(20, "H{0}(v)", "more than 16 deep")]
    [InlineData(12, "H{0}(v) + H{0}(v + 1) + H{0}(v + 2)", "more than 5,000 statements")]
    public async Task Inlining_stops_at_its_limits(int depth, string body, string words)
    {
        var helpers = Enumerable.Range(0, depth).Select(k => $"static double H{k}(double v) => {string.Format(CultureInfo.InvariantCulture, body, k + 1)};");
        var build = new Build($"{Helped} static class Helper {{ public static double Loss(double v) => H0(v); {string.Concat(helpers)} static double H{depth}(double v) => v; }}");
        Assert.Contains(words, Assert.Single(await build.AnalyzeAsync()).GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task Half_typed_code_gives_no_failure_of_the_generator()
    {
        const string Body = "Span<double> z = stackalloc double[2]; var (s, n) = (0.0, 1); foreach (var v in x[1..]) { z[n] = v > 0 ? v : 0; if (n is 2) break; s += Math.Abs(z[1]); } return s;";
        var tokens = SyntaxFactory.ParseTokens(Body).ToList();
        var edits = tokens.Select((token, k) => $"[BundleLevelProblem] partial class P{k} {{ [Objective] double F(ReadOnlySpan<double> x) {{ {(token.Text is "{" or "}" ? Body : Body.Remove(token.SpanStart, token.Span.Length))} }} }}\n");
        var input = new Build("").Input.AddSyntaxTrees(edits.Select(edit => CSharpSyntaxTree.ParseText(Build.Usings + edit, new(LanguageVersion.Latest, DocumentationMode.Diagnose))));
        var findings = await Microsoft.CodeAnalysis.Diagnostics.DiagnosticAnalyzerExtensions.WithAnalyzers(input, [new Diagnostics.BundleLevelAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        Assert.DoesNotContain(findings, found => found.Id == "AD0001" || found.GetMessage(CultureInfo.InvariantCulture).Contains("fault in Blw"));
    }

    [Fact]
    public Task Snapshot() => Verify(new Build(Example.Usings + """
        namespace Demo;
        [BundleLevelProblem]
        partial class Plan(double[][] demands, double holding, double shortage)
        {
            [Objective]
            double Cost(ReadOnlySpan<double> orders)
            {
                double total = 0;
                foreach (var demand in demands)
                {
                    double stock = 0;
                    for (var t = 0; t < orders.Length; t++)
                    {
                        stock += orders[t] - demand[t];
                        total += stock > 0 ? holding * stock : -shortage * stock;
                    }
                }

                return total / demands.Length + TensorPrimitives.Norm(orders);
            }
        }
        """).Emitted.Single(text => text.Contains("ValueAndSubgradient")));
}

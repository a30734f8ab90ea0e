using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests;

/// <summary>Each shape is built without a warning and then solves. TAG stands for the attribute, and ORACLE for an oracle.</summary>
public class ShapeTests
{
    private static readonly Dictionary<string, (string Source, string[] Problems)> Shapes = new()
    {
        ["class"] = ("TAG public partial class P { ORACLE }", ["new P()"]),
        ["struct"] = ("TAG public partial struct P { ORACLE } TAG readonly partial struct Q { ORACLE }", ["new P()", "new Q()"]),
        ["record"] = ("TAG public partial record P(int A) { ORACLE } TAG partial record struct Q(int A) { ORACLE }", ["new P(1)", "new Q(1)"]),
        ["static"] = ("TAG public static partial class P { ORACLE }", ["P"]),
        ["generic"] = ("TAG public partial class P<T, TKey> where T : class, new() where TKey : unmanaged { ORACLE }", ["new P<object, int>()"]),
        ["nested"] = (
            "namespace A.B { public partial class O<T> { public partial struct S { public partial interface I<U> { TAG public partial class P { ORACLE } } } } }",
            ["new A.B.O<int>.S.I<string>.P()"]),
        ["explicit"] = (
            "interface I { double F(global::System.ReadOnlySpan<double> x, global::System.Span<double> g); } class B { ORACLE protected static double G(global::System.ReadOnlySpan<double> x, global::System.Span<double> g) => Evaluate(x, g); }".Replace("ORACLE", Build.Oracle.Replace("[global::Blw.Oracle]", ""))
            + "TAG partial class P : B, I { [global::Blw.Oracle] double I.F(global::System.ReadOnlySpan<double> x, global::System.Span<double> g) => G(x, g); } TAG partial class Q : P { }",
            ["new P()", "new Q()"]),
        ["experimental"] = ("TAG partial class P { [global::System.Diagnostics.CodeAnalysis.Experimental(\"MY001\")] ORACLE }", ["new P()"]),
        ["obsolete"] = ("TAG partial class P { [global::System.Obsolete(\"Old.\", DiagnosticId = \"MY002\")] ORACLE }", ["new P()"]),
        ["in parts"] = ("partial class P { ORACLE } TAG partial class P { } sealed partial class P { }", ["new P()"]),
        ["derived"] = ("TAG public partial class B { ORACLE } TAG public partial class D : B { ORACLE }", ["new B()", "new D()"]),
        ["one name"] = (
            "namespace A { TAG partial class P { ORACLE } TAG partial class P<T> { ORACLE } TAG partial class pP { ORACLE } TAG partial class PP { ORACLE } } namespace B { TAG partial class P { ORACLE } }",
            ["new A.P()", "new A.P<int>()", "new A.pP()", "new A.PP()", "new B.P()"]),
        ["keywords"] = ("namespace @namespace.@int { TAG partial class @class<@void> { ORACLE } TAG partial class @record { ORACLE } }", ["new @namespace.@int.@class<int>()", "new @namespace.@int.@record()"]),
        ["shadows"] = (
            "class Math { } namespace N.System { } namespace N.Blw { } namespace N { class Math { } class Span<T> { } class BlwRuntime { } class Lanes { } TAG partial class P { class System { } class Blw { } ORACLE } }",
            ["new N.P()"]),
        ["named like locals"] = (
            "TAG partial class P { public int problem, run, set, query, i, point, options, start, solver, summary, dimension, workspace, gap, mass, Block, Length, StackSize; public void Project() { } public void Query() { } public int Solve(int own) => own; ORACLE }",
            ["new P { problem = 1, run = 1, set = 1, query = 1, i = 1, point = 1, options = 1, start = 1, solver = 1, summary = 1, dimension = 1, workspace = 1, gap = 1, mass = 1, Block = 1, Length = 1, StackSize = 1 }"]),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    public static IEnumerable<object[]> Features =>
        from isAsync in new[] { false, true }
        from hasTerms in new[] { false, true }
        from kind in new[] { "class", "struct", "static class" }
        select new object[] { isAsync, hasTerms, kind };

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Solves(string shape)
    {
        var (source, problems) = Shapes[shape];
        (string Arguments, bool IsNullable, LanguageVersion Language)[] builds =
        [
            ("", true, LanguageVersion.Latest),
            ("Set = global::Blw.FeasibleSet.Ball, Memory = 1, Dimension = 2", false, LanguageVersion.CSharp11),
        ];
        foreach (var (arguments, isNullable, language) in builds)
        {
            var text = source.Replace("TAG", $"[global::Blw.BundleLevelProblem({arguments})]").Replace("ORACLE", Build.Oracle);
            var build = new Build(text + Entry([.. problems.Select(problem => $"{problem}.Solve(new double[2]).Value")]), isNullable, language);
            Assert.Empty(await build.AnalyzeAsync());
            Assert.All(build.Run<double[]>(), value => Assert.Equal(1, value, 2e-6));
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Features_combine(bool isAsync, bool hasTerms, string kind)
    {
        var (modifier, vector, span) = (kind == "static class" ? "static" : "", isAsync ? "Memory<double>" : "Span<double>", isAsync ? ".Span" : "");
        var (returns, token, wrap) = isAsync ? ("ValueTask<double>", ", CancellationToken token", "new") : ("double", "", "");
        string[] settings = ["Memory = 1, Method = SolverMethod.Accelerated, Dimension = 1", "Memory = 3", "Method = SolverMethod.Basic"];
        var types = settings.Select((setting, k) => $$"""
            [BundleLevelProblem(Set = FeasibleSet.Box, Maximize = true, {{setting}})]
            public {{kind.Replace("class", "partial class").Replace("struct", "partial struct")}} P{{k}}
            {
                [LowerBounds] {{modifier}} int @base => 2;
                [Primal] {{modifier}} int Length => 1;
                {{(hasTerms ? $"[TermCount] {modifier} int Count => 1;" : "")}}
                [Objective] {{modifier}} {{returns}} Value(ReadOnly{{vector}} x{{token}}) => {{wrap}}(-x{{span}}[0] * x{{span}}[0]);
                [Oracle] {{modifier}} {{returns}} @event({{(hasTerms ? "int term, " : "")}}ReadOnly{{vector}} x, {{vector}} g, {{vector}} primal{{token}})
                {
                    (g{{span}}[0], primal{{span}}[0]) = (-2 * x{{span}}[0], 7);
                    return Value(x{{(isAsync ? ", token" : "")}});
                }
            }
            """);
        var solves = settings.Select((_, k) => $"{(kind == "static class" ? $"P{k}" : $"new P{k}()")}.{(isAsync ? "SolveAsync(new[] { 9.0 }).Result" : "Solve(new[] { 9.0 })")}");
        var build = new Build(Build.Usings + string.Concat(types) + Entry([.. solves.Select(solve => $"{solve} is var r{solve.First(char.IsDigit)} ? r{solve.First(char.IsDigit)}.Value + r{solve.First(char.IsDigit)}.Primal[0] : 0")]), language: LanguageVersion.CSharp11);
        Assert.All(build.Run<double[]>(), sum => Assert.Equal(-4 + 7, sum, 1e-5));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Dimension = 1")]
    public void A_struct_keeps_what_its_oracle_changes(string arguments) => Assert.Equal([3], new Build(Build.Usings + $$"""
        [BundleLevelProblem({{arguments}})]
        partial struct P
        {
            public int Calls;
            [Oracle] double F(ReadOnlySpan<double> x, Span<double> g) => (g[0] = 1) * x[0] + 0 * ++Calls;
            public static int Count() { var p = new P(); p.Solve([1], new() { MaxOracleCalls = 3 }); return p.Calls; }
        }
        """ + Entry("P.Count()")).Run<double[]>());

    [Fact]
    public void Constants_are_folded_the_same_under_a_decimal_comma()
    {
        var source = $"{Build.Usings}[BundleLevelProblem(Set = FeasibleSet.Box)] partial class P {{ [LowerBounds] const double L = -1234.5; [UpperBounds] double U => 0.125; {Build.Oracle} }}";
        var (original, culture) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = culture;
        var build = new Build(source + Entry("new P().Solve([0]).Value"));
        CultureInfo.CurrentCulture = original;

        Assert.Contains("point[i].AtLeast((-1234.5)).AtMost(0.125)", build.Emitted.Single());
        Assert.Equal(1.125, build.Run<double[]>().Single(), 2e-6);
    }

    [Fact]
    public void Two_assemblies_can_share_their_internals()
    {
        var problem = $"[BundleLevelProblem] partial class NAME {{ {Build.Oracle.Replace("private", "internal")} }}";
        var library = new Build($"{Build.Usings}[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")] {problem.Replace("NAME", "P")}", name: "Library").Emit();
        var source = $"{Build.Usings}{problem.Replace("NAME", "Q")} [BundleLevelProblem(Memory = 1)] partial class R : P {{ }}";
        var app = new Build(source + Entry("new P().Solve([0]).Value", "new Q().Solve([0]).Value", "new R().Solve([0]).Value"), references: MetadataReference.CreateFromImage(library));
        Assert.All(app.Run<double[]>(library), value => Assert.Equal(1, value, 2e-6));
    }

    private static string Entry(params string[] values) => $"\npublic static class Entry {{ public static double[] Run() => new double[] {{ {string.Join(", ", values)} }}; }}";
}

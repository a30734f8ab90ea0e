using System.Reflection;
using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Blw.Generators.Tests;

/// <summary>The message of a problem with an error must reach the user, and come alone.</summary>
public class BrokenProblemTests
{
    private const string WrongOracle = "[BundleLevelProblem] public partial class Fit { [Oracle] double F(double[] x) => 0; }";

    private const string Uses = """
        public static class Entry
        {
            public static Fit.Solver Kept { get; } = null!;
            public static double Run() => new Fit().Solve([1]).Value + new Fit().CreateSolver(1).Solve(new double[1], new()).Value + Kept.Primal[0];
            public static async Task<bool> Later() => (await new Fit().SolveAsync(new double[1])).Value > 0 && new Fit().CheckOracle([1]).Passed;
        }
        """;

    [Fact]
    public async Task Uses_of_the_solver_add_no_errors()
    {
        var build = new Build(Build.Usings + WrongOracle + Uses);
        Assert.Empty(build.CompilerDiagnostics);
        Assert.Equal("BLW004", Assert.Single(await build.AnalyzeAsync()).Id);
    }

    [Fact]
    public void Without_the_analyzer_a_solve_throws_the_message() =>
        Assert.Contains("BLW004: Declare", Assert.Throws<TargetInvocationException>(() => new Build(Build.Usings + WrongOracle + Uses).Run<double>()).InnerException.Message);

    [Theory]
    [InlineData("class User { Fit.Solver? kept; }", 1)]
    [InlineData("", 0)]
    public void The_generator_speaks_only_where_the_compiler_would_stop_before_the_analyzer(string user, int count) => Assert.Equal(
        count, new Build($"{Build.Usings}[BundleLevelProblem] class Fit {{ {Build.Oracle} }} {user}").Driver.GetRunResult().Diagnostics.Count(found => found.Id == "BLW001"));

    [Fact]
    public async Task A_fault_around_the_problem_is_found_in_its_own_document()
    {
        var build = new Build($"{Build.Usings}partial class Outer {{ [BundleLevelProblem] partial class P {{ {Build.Oracle} }} }}");
        var other = CSharpSyntaxTree.ParseText("class Outer { }", build.ParseOptions, "Other.cs");
        var compilation = build.Input.AddSyntaxTrees(other);
        var found = await compilation.WithAnalyzers([new BundleLevelAnalyzer()]).GetAnalyzerSemanticDiagnosticsAsync(compilation.GetSemanticModel(other), null, default);
        Assert.Equal("BLW001", Assert.Single(found).Id);
    }
}

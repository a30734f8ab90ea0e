using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Blw.Generators.Tests;

/// <summary>The old runtime here has only the few members of 0.1 that entry points may name, and the structs that a solver holds.</summary>
public class OldRuntimeTests
{
    private const string Runtime = """
        [assembly: System.Reflection.AssemblyVersion("0.1.0.0"), System.Reflection.AssemblyFileVersion("0.1.0.0")]
        namespace Blw
        {
            public class SolveOptions { }
            public class OracleReport { }
            public interface IFeasibleSet { }
            public struct SolveSummary { }
            public class SolveResult { public SolveResult(SolveSummary summary, double[] point, double[] primal) { } }
        }
        namespace Blw.CompilerServices
        {
            public static class Require { public static int Dimension(int dimension, int declared, string name) => dimension; }
            public struct Run { } public struct OuterSearch { } public struct Block { } public struct Bundle<T> { } public struct QuickSteps<T> { }
        }
        """;

    private const string Problem = """
        [BundleLevelProblem] partial class P
        {
            [Objective] double F(ReadOnlySpan<double> x) => Math.Abs(x[0]);
            [Constraint] bool C(ReadOnlySpan<double> x) => x[0] >= 1;
        }
        """;

    private static readonly MetadataReference[] Others = [.. Build.References.Where(reference => reference.Display != typeof(SolveOptions).Assembly.Location)];

    [Fact]
    public async Task A_build_against_it_gets_one_message()
    {
        var build = new Build(Build.Usings + Problem + "class User { P.Solver? Kept => null; SolveResult Run() => new P().Solve([0]); }");
        build.Driver.RunGeneratorsAndUpdateCompilation(build.Input.WithReferences([.. Others, MetadataReference.CreateFromImage(OldRuntime())]), out var output, out _);
        var found = Assert.Single(await output.WithAnalyzers([new BundleLevelAnalyzer()]).GetAllDiagnosticsAsync(), found => found.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal("BLW022", found.Id);
        Assert.Contains("references Blw.Runtime 0.1.0.0", found.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("Solve([0])")]
    [InlineData("CreateSolver(1)")]
    [InlineData("CheckOracle([0])")]
    [InlineData("ValueAndSubgradient([0], new double[1])")]
    public void Each_entry_point_refuses_it_by_name(string call)
    {
        var library = new Build($"{Build.Usings}{Problem} public static class Entry {{ public static object Run() => new P().{call}; }}").Emit();
        var context = new AssemblyLoadContext(null, isCollectible: true);
        context.LoadFromStream(new MemoryStream(OldRuntime()));
        var run = context.LoadFromStream(new MemoryStream(library)).GetType("Entry").GetMethod("Run");
        var refusal = Assert.IsType<NotSupportedException>(Assert.Throws<TargetInvocationException>(() => run.Invoke(null, null)).InnerException);
        Assert.Contains("but Blw.Runtime 0.1.0.0 is loaded", refusal.Message);
    }

    private static byte[] OldRuntime()
    {
        using var image = new MemoryStream();
        Assert.True(CSharpCompilation.Create("Blw.Runtime", [CSharpSyntaxTree.ParseText(Runtime)], Others, new(OutputKind.DynamicallyLinkedLibrary)).Emit(image).Success);
        return image.ToArray();
    }
}

using System.Runtime.CompilerServices;

namespace Blw.Generators.Tests;

/// <summary>Three whole files, and for the other sets and methods only the part that differs.</summary>
public class SnapshotTests
{
    private const string Oracle = "[Oracle] double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => 0;";

    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        UseProjectRelativeDirectory("Snapshots");
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Default() => Verify(Problem("").Driver);

    [Fact]
    public Task Simplex_with_one_cut() => Verify(Problem("Set = FeasibleSet.Simplex, Memory = 1").Driver);

    [Fact]
    public Task Accelerated_in_two_variables() => Verify(Problem("Method = SolverMethod.Accelerated, Memory = 1, Dimension = 2, Maximize = true").Driver);

    [Theory]
    [InlineData("NonNegative", "")]
    [InlineData("Box", "[LowerBounds] const double Least = -0.5; [UpperBounds] double[] Most { get; } = [];")]
    [InlineData("Ball", "[Radius] double Reach => 2; [Center] double Middle { get; set; }")]
    [InlineData("L1Ball", "[Radius] double Reach { get; set; }")]
    [InlineData("Custom", "[CustomSet] IFeasibleSet Own { get; set; } = null!;")]
    public Task Set(string set, string members) =>
        Verify(Member(Problem($"Set = FeasibleSet.{set}", members), "private struct SolverSet")).UseTextForParameters(set);

    [Fact]
    public Task Basic() => Verify(Member(Problem("Method = SolverMethod.Basic, Memory = 20"), "Outcome CertifyOrImprove("));

    [Fact]
    public Task Asynchronous()
    {
        var oracle = "[Oracle] ValueTask<double> EvaluateAsync(ReadOnlyMemory<double> x, Memory<double> g, CancellationToken token) => default;";
        var build = new Build($"{Build.Usings}[BundleLevelProblem(Method = SolverMethod.Basic)] partial class Problem {{ {oracle} }}");
        return Verify(Member(build, "> CertifyOrImproveAsync(") + "\n\n" + Member(build, "<double> CallOracleAsync("));
    }

    private static Build Problem(string arguments, string members = "")
    {
        var build = new Build($"{Build.Usings}namespace Demo; [BundleLevelProblem({arguments})] public partial class Problem {{ {members} {Oracle} }}");
        Assert.Empty(build.CompilerDiagnostics);
        return build;
    }

    private static string Member(Build build, string header)
    {
        var lines = build.Emitted.Single().Split('\n').SkipWhile(line => !line.Contains(header)).ToList();
        var depth = lines[0].Length - lines[0].TrimStart().Length;
        return string.Join('\n', lines.Take(lines.IndexOf(new string(' ', depth) + "}") + 1).Select(line => line.Length > depth ? line[depth..] : ""));
    }
}

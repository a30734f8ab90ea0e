namespace Blw.Generators.Tests.Derived;

/// <summary>Each objective has two terms, whose sum is least at 1.</summary>
public class SeparateTermTests
{
    private const string Kinks = "Math.Abs(x[0] - term) + Math.Abs(x[1] - 2)";

    [Theory]
    [InlineData(true, "", "", "", Kinks)]
    [InlineData(false, "", "(Separate = false)", "", Kinks)]
    [InlineData(false, "Memory = 1", "", "", Kinks)]
    [InlineData(false, "Method = SolverMethod.Accelerated", "", "", Kinks)]
    [InlineData(false, "", "", "(AssumeConvex = true)", "0.5 + (2 - 3 * term) * (x[0] * x[0] + x[1] * x[1])")]
    [InlineData(false, "", "", "", "0.5 + Form(term, x)")]
    public void Only_terms_that_are_each_proven_get_models_of_their_own(bool isSeparate, string settings, string count, string objective, string term)
    {
        var build = new Build($$"""
            {{Build.Usings}}[BundleLevelProblem({{settings}})] partial class P
            {
                [TermCount{{count}}] const int N = 2;
                [Objective{{objective}}] double F(int term, ReadOnlySpan<double> x) => {{term}};

                // Neither matrix is definite, but their sum is.
                readonly double[][][] s = [[[3, 0], [0, -1]], [[-1, 0], [0, 2]]];
                double Form(int k, ReadOnlySpan<double> x) { double sum = 0; for (var i = 0; i < 2; i++) for (var j = 0; j < 2; j++) sum += x[i] * s[k][i][j] * x[j]; return sum; }
            }
            public static class Entry { public static SolveResult Run() => new P().Solve([4, -3]); }
            """);
        Assert.Equal(isSeparate, build.Emitted.Any(text => text.Contains("parts.Separate(")));
        var result = build.Run<SolveResult>();
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Converged, result.Message);
        Assert.Equal(1, result.Value, 1e-5);
    }
}

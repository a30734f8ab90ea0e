namespace Blw.Generators.Tests.Derived;

/// <summary>
/// Each body has half the squared distance to a = (3, -0.5, -2, 0.25) in <c>Fit(x)</c>. With an L1 term, the minimizer is a
/// with each entry moved toward 0 by its weight.
/// </summary>
public class L1TermTests
{
    private const string Members = """
        readonly double[] a = [3, -0.5, -2, 0.25];
        internal double[] w = [0.5, 1, 1.5, 2];
        internal int[] picks = [1, 3, 3];
        internal double lambda = 1;
        double Fit(ReadOnlySpan<double> x) { double sum = 0; for (var i = 0; i < x.Length; i++) sum += (x[i] - a[i]) * (x[i] - a[i]); return sum / 2; }
        static double Size(ReadOnlySpan<double> v) { double sum = 0; foreach (var e in v) sum += Math.Abs(e); return sum; }
        """;

    [Theory]
    [InlineData("", "=> Fit(x) + lambda * TensorPrimitives.SumOfMagnitudes(x);", new double[] { 2, 0, -1, 0 })]
    [InlineData("", "=> Fit(x) + TensorPrimitives.SumOfMagnitudes(x[1..^1]) * lambda;", new double[] { 3, 0, -1, 0.25 })]
    [InlineData("", "{ var rest = x.Slice(2); return Fit(x) + 3 * Size(rest) / rest.Length; }", new double[] { 3, -0.5, -0.5, 0 })]
    [InlineData("", "{ var s = Fit(x); for (var j = 1; j < x.Length; j++) s += lambda * Math.Abs(x[j]); return s; }", new double[] { 3, 0, -1, 0 })]
    [InlineData("", "{ double s = 0; for (var j = 0; j < x.Length; j++) s += w[j] * double.Abs(x[j]); s += Fit(x); s /= 4; return s; }", new double[] { 2.5, 0, -0.5, 0 })]
    [InlineData("", "{ var s = Fit(x); for (var j = 0; j < x.Length; j++) { if (j == 2) continue; s += Math.Abs(-w[j] * x[j]); } return s; }", new double[] { 2.5, 0, -2, 0 })]
    [InlineData("", "{ var s = Fit(x); foreach (var j in picks) s += 0.2 * Math.Abs(x[j]); return s; }", new double[] { 3, -0.3, -2, 0 })]
    [InlineData("", "{ var own = new double[4]; Array.Fill(own, lambda); own[0] = 0; var s = Fit(x); for (var j = 0; j < 4; j++) s += own[j] * Math.Abs(x[j]); return s; }", new double[] { 3, 0, -1, 0 })]
    [InlineData("", "{ double s = 0; for (var j = 0; j < 4; j++) { s += Math.Abs(x[j]); if (x[j] > 9) s += x[j] - 9; } return s + Fit(x); }", new double[] { 2, 0, -1, 0 })]
    [InlineData("", "{ var first = Math.Abs(x[0]); return Fit(x) + first * first + Size(x[1..]); }", new double[] { 1, 0, -1, 0 })]
    [InlineData("", "{ Span<double> r = stackalloc double[4]; TensorPrimitives.Subtract(x, a, r); return TensorPrimitives.SumOfSquares<double>(r) + 2 * lambda * Size(x); }", new double[] { 2, 0, -1, 0 })]
    [InlineData("Maximize = true", "=> -Fit(x) - lambda * Size(x);", new double[] { 2, 0, -1, 0 })]
    [InlineData("Set = FeasibleSet.NonNegative", "=> Fit(x) + Size(x);", new double[] { 2, 0, 0, 0 })]
    [InlineData("Memory = 1, Dimension = 4", "=> Fit(x) + Size(x);", new double[] { 2, 0, -1, 0 })]
    public void The_term_is_found_and_gives_exact_zeros(string settings, string body, double[] expected)
    {
        var (isSplit, point) = Solve(settings, body);
        Assert.True(isSplit);
        Assert.Equal(expected, point, (a, b) => a == 0 || b == 0 ? a == b : Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData("", "=> Fit(x) + Math.Max(Size(x), 5.75);", new double[] { 3, -0.5, -2, 0.25 })]
    [InlineData("", "{ var s = Size(x[..1]); return Fit(x) + s + s * s / 2; }", new double[] { 1, -0.5, -2, 0.25 })]
    [InlineData("", "=> Fit(x) + Math.Abs(x[0] - 1);", new double[] { 2, -0.5, -2, 0.25 })]
    [InlineData("", "{ double s = 0; for (var j = 0; j < 2; j++) s = Math.Max(s, 0) + Math.Abs(x[j]); return Fit(x) + s; }", new double[] { 2, 0, -2, 0.25 })]
    [InlineData("", "{ var z = x.ToArray(); z[0] -= 1; return Fit(x) + Math.Abs(z[0]); }", new double[] { 2, -0.5, -2, 0.25 })]
    [InlineData("", "=> Fit(x) + (x[0] > 0 ? Math.Abs(x[0]) : 0);", new double[] { 2, -0.5, -2, 0.25 })]
    [InlineData("Method = SolverMethod.Accelerated", "=> Fit(x) + Size(x);", new double[] { 2, 0, -1, 0 })]
    [InlineData("Set = FeasibleSet.Simplex", "=> Fit(x) + Size(x);", new double[] { 1, 0, 0, 0 })]
    public void What_is_not_surely_such_a_term_stays_in_the_oracle(string settings, string body, double[] expected)
    {
        var (isSplit, point) = Solve(settings, body);
        Assert.False(isSplit);
        Assert.Equal(expected, point, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    /// <summary>It is softplus(2 x) - x, which is smooth and least at 0. Without |x| it would have a concave kink there.</summary>
    [Fact]
    public void A_magnitude_that_is_part_of_an_idiom_stays() =>
        Assert.False(Solve("", "=> Math.Abs(x[0]) + Math.Log(1 + Math.Exp(-2 * Math.Abs(x[0])));").IsSplit);

    [Fact]
    public void The_public_subgradient_has_the_term()
    {
        var answer = Run<double[]>("", "=> Fit(x) + 2 * Size(x);", "var g = new double[5]; g[4] = p.ValueAndSubgradient([3, -0.5, -2, 0.25], g.AsSpan(0, 4)); return g;").Answer;
        Assert.Equal([2, -2, -2, 2, 11.5], answer);
    }

    [Fact]
    public void Weights_are_read_for_each_solve_and_a_negative_one_is_refused()
    {
        var answer = Run<string>("", "=> Fit(x) + lambda * Size(x[1..]);", """
            var (solver, x) = (p.CreateSolver(4), new double[4]);
            solver.Solve(x);
            var first = x[2];
            p.lambda = 5;
            solver.Solve(x);
            p.lambda = -0.5;
            try { return solver.Solve(x).Message; } catch (ArgumentException refusal) { return FormattableString.Invariant($"{first:0.0} {x[2]} {refusal.Message}"); }
            """).Answer;
        Assert.StartsWith("-1.0 0 F gives variable 1 the L1 weight -0.5, but it must be finite and at least 0.", answer);
    }

    /// <summary>The least |x| with w.x = 4 puts all on the largest weight.</summary>
    [Fact]
    public void The_term_may_be_the_whole_objective() => Assert.Equal(
        [0, 0, 0, 2],
        Solve("", "=> Size(x); [Constraint] bool Meets(ReadOnlySpan<double> x) => TensorPrimitives.Dot<double>(w, x) == 4;").Point,
        (a, b) => Math.Abs(a - b) < 1e-9);

    private static (bool IsSplit, T Answer) Run<T>(string settings, string body, string use)
    {
        var build = new Build($$"""
            {{Example.Usings}}[BundleLevelProblem({{settings}})] partial class P { {{Members}} [Objective] internal double F(ReadOnlySpan<double> x) {{body}} }
            public static class Entry { public static object Run() { var p = new P(); {{use}} } }
            """);
        return (build.Emitted.Any(text => text.Contains("FWithoutL1")), build.Run<T>());
    }

    private static (bool IsSplit, double[] Point) Solve(string settings, string body)
    {
        var (isSplit, (result, value)) = Run<(SolveResult, double)>(settings, body, "var result = p.Solve([1, 1, 1, 1], new() { RelativeTolerance = 1e-10 }); return (result, p.F(result.Point));");
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Converged, result.Message);
        Assert.Equal(value, result.Value, 1e-13);
        return (isSplit, result.Point);
    }
}

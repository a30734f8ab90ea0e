using static Blw.Tests.Support.Functions;

namespace Blw.Tests.Robustness;

public class FaultyOracleTests
{
    public static TheoryData<string> WithBoundary => Harness.Where(tag => tag.Set is FeasibleSet.NonNegative or FeasibleSet.Simplex);

    public static TheoryData<string> Cones => Harness.Where(tag => tag.Set is FeasibleSet.Unconstrained or FeasibleSet.NonNegative);

    private static OracleFunction Bowl => Functions.Bowl(Harness.Inside, [1, 2, 5]);

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void Steps_back_from_an_overflow(string solver)
    {
        // The large constant makes the first step far too long.
        var harness = Harness.Create(solver, Functions.Of(x => 1e5 + Math.Exp(x) - (2 * x), x => Math.Exp(x) - 2));
        Expect.Solved(harness.Run([0], new() { RelativeTolerance = 1e-11 }), 1e5 + 2 - (2 * Math.Log(2)), 2e-11);
        Assert.Contains(harness.Calls, call => double.IsInfinity(call.Value));

        var cb2 = SmallClassics.All().Single(problem => problem.Name == "CB2");
        var result = Harness.Create(solver, cb2.Oracle).Run([-30, 30], new() { MaxOracleCalls = 30_000 });
        Assert.InRange(cb2.ErrorOf(result.Value), -1e-9, 1e-4);
    }

    [Theory]
    [MemberData(nameof(WithBoundary))]
    public void Steps_back_from_a_singular_boundary(string solver)
    {
        // Both functions are smallest at p, which lies on the simplex: sum x - p log x, and sum x log(x / p) - x.
        double[] p = [0.01, 0.09, 0.9];
        var barrier = Harness.Create(solver, Separable((x, i) => (x - (p[i] * Math.Log(x)), 1 - (p[i] / x))));
        var entropy = Harness.Create(solver, Separable((x, i) => ((x * Math.Log(x / p[i])) - x, Math.Log(x / p[i]))));

        Expect.Solved(barrier.Run(Harness.Start), barrier.Function.At(p));
        Expect.Solved(entropy.Run(Harness.Start), -1);
        Assert.Contains(barrier.Calls.Concat(entropy.Calls), call => !double.IsFinite(call.Value));
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Names_the_call_and_the_coordinate_that_failed(string solver)
    {
        var calls = 0;
        SolveResult FailingFrom(int call, int coordinate, double bad)
        {
            calls = 0;
            return Harness.Create(solver, (x, g) =>
            {
                var value = Bowl(x, g);
                if (++calls >= call && coordinate >= 0)
                    g[coordinate] = bad;
                return calls >= call && coordinate < 0 ? bad : value;
            }).Run(Harness.Start);
        }

        (SolveResult Result, string Words)[] cases =
        [
            (FailingFrom(1, -1, double.NaN), "call 1, at the start, gave the value NaN"),
            (FailingFrom(1, 2, double.NaN), "NaN in coordinate 2"),
            (FailingFrom(1, 1, double.NegativeInfinity), "-Infinity in coordinate 1"),
            (FailingFrom(3, 1, double.NaN), "NaN in coordinate 1 of the subgradient, and stepping back"),
            (FailingFrom(3, -1, double.PositiveInfinity), $"call {calls} gave the value Infinity, and stepping back"),
        ];
        Assert.All(cases, failure => Assert.Equal(SolveStatus.OracleFailed, failure.Result.Status));
        Assert.All(cases, failure => Assert.Contains(failure.Words, failure.Result.Message));
        Assert.Equal(Bowl.At(cases[^1].Result.Point), cases[^1].Result.Value);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void An_exception_keeps_the_best_point_and_the_solver(string solver)
    {
        var (original, calls) = (new FormatException("no licence"), 0);
        var harness = Harness.Create(solver, (x, g) => ++calls == 4 ? throw original : Bowl(x, g));
        var (solve, point) = (harness.NewSolver(3), Harness.Start);

        var exception = Assert.Throws<OracleException>(() => solve(point));
        Assert.Same(original, exception.InnerException);
        Assert.Equal((SolveStatus.OracleFailed, 4), (exception.Result.Status, exception.Result.OracleCalls));
        Expect.BestOf(harness, exception.Result);
        Assert.Equal(exception.Result.Point, point);
        Expect.Solved(new(solve(point), point, []), 1);
    }

    [Fact]
    public void An_oracle_may_report_the_callers_cancellation_by_throwing()
    {
        using var source = new CancellationTokenSource();
        var calls = 0;
        var harness = Harness.Create(nameof(BoxAdaptive), (x, g) =>
        {
            if (++calls == 3)
                source.Cancel();
            source.Token.ThrowIfCancellationRequested();
            return Bowl(x, g);
        });
        var result = harness.Run(Harness.Start, null, source.Token);
        Assert.Equal(SolveStatus.Canceled, result.Status);
        Expect.BestOf(harness, result);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_wrong_sign_and_a_concave_function_are_not_convex(string solver)
    {
        foreach (var function in new[] { Flipped(Bowl), Flipped(Functions.Taxicab(Harness.Inside, 0)), Bowl.Times(-1) })
        {
            var result = Harness.Create(solver, function).Run(Harness.Start);
            Assert.Equal((SolveStatus.NotConvex, double.NegativeInfinity), (result.Status, result.Bound));
            Assert.Matches(@"At oracle call \d+, the cut .* by \d", result.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.Boxes), MemberType = typeof(Harness))]
    public void A_wrong_sign_at_a_corner_is_found_by_a_probe(string solver) =>
        Assert.Equal(SolveStatus.NotConvex, Harness.Create(solver, Flipped(Bowl)).Run([2, 2, 2]).Status);

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_subgradient_that_is_never_filled_is_no_success(string solver)
    {
        foreach (var offset in new[] { 0, 1e6 })
        {
            var result = Harness.Create(solver, (x, _) => offset + Bowl.At(x.ToArray())).Run(Harness.Start);
            Assert.Equal(SolveStatus.OracleFailed, result.Status);
            Assert.Contains("left the subgradient at zero", result.Message);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Single_precision_ends_at_its_noise_floor(string solver)
    {
        // The second function is the first one multiplied out, so that its terms cancel to 0.
        (OracleFunction Function, double Optimum)[] cases =
        [
            (Separable((x, i) => (float)x - (float)Harness.Inside[i] is var d ? ((i + 1) * d * d + (1f / 3), 2 * (i + 1) * d) : default), 1),
            (Separable((x, i) => ((float)x, (float)Harness.Inside[i]) is var (u, p) ? ((u * u) - (2 * u * p) + (p * p), 2 * (u - p)) : default), 0),
        ];
        foreach (var (function, optimum) in cases)
        {
            var result = Harness.Create(solver, function).Run(Harness.Start, new() { RelativeTolerance = 1e-12 });
            Assert.True(result.Status is SolveStatus.PrecisionLimit or SolveStatus.Optimal or SolveStatus.Converged, result.Message);
            Assert.Equal(optimum, result.Value, 1e-5);
            Assert.InRange(result.OracleCalls, 1, 3000);
        }
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptive))]
    [InlineData(nameof(BoxAcceleratedOneCut))]
    public void A_sum_of_a_million_terms_ends_at_its_noise_floor(string solver)
    {
        var random = new Random(1);
        var data = Vectors.Of(1_000_000, _ => random.NextDouble());
        var harness = Harness.Create(solver, Functions.Of(x => data.Sum(y => (x - y) * (x - y)), x => data.Sum(y => 2 * (x - y))));
        var result = harness.Run([1.7], new() { RelativeTolerance = 0, MaxOracleCalls = 1000 });
        Assert.Equal(SolveStatus.PrecisionLimit, result.Status);
        Assert.Equal(data.Average(), result.Point[0], 1e-6);
    }

    [Theory]
    [MemberData(nameof(Cones))]
    public void An_unbounded_function_is_told_before_anything_overflows(string solver)
    {
        // A plane, and a valley that falls along x = y.
        OracleFunction valley = (x, g) =>
        {
            var side = x[0] > x[1] ? 2 : -2;
            (g[0], g[1]) = (side - 1, -side);
            return (side * (x[0] - x[1])) - x[0];
        };
        foreach (var function in new[] { Separable((x, i) => (-(i + 1) * x, -(i + 1))), valley })
        {
            var result = Harness.Create(solver, function).Run([1, 3]);
            Assert.True(result.Status == SolveStatus.Unbounded, $"{result}");
            Assert.InRange(result.Value, -1e100, -1e30);
        }
    }

    private static OracleFunction Flipped(OracleFunction function) => (x, g) => -function.Times(-1)(x, g);
}

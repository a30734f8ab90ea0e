using Blw.Tests.Speed;

namespace Blw.Tests.Decomposition;

public class InexactOracleTests
{
    private const double Rounding = 1e-12;

    public static TheoryData<RoughForm> Forms => [.. Enum.GetValues<RoughForm>()];

    [Theory]
    [MemberData(nameof(Forms))]
    public void An_oracle_that_errs_as_much_as_it_may_still_gives_six_digits(RoughForm form)
    {
        foreach (var planes in Draw(form, stubborn: 0))
        {
            var result = planes.Solve(form);
            Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Converged, result.Message);
            Assert.Equal(planes.Optimum, RoughSolvers.SignOf(form) * result.Value, 2e-6 * planes.Optimum);
            IsSafe(planes, form, result);
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_stubborn_error_ends_the_solve_promptly_and_is_named(RoughForm form)
    {
        foreach (var stubborn in (double[])[1e-2, 1e-4])
        {
            foreach (var (planes, willing) in Draw(form, stubborn).Zip(Draw(form, stubborn: 0)))
            {
                var result = planes.Solve(form, new() { MaxOracleCalls = 5000 });
                Assert.True(result.Status == SolveStatus.PrecisionLimit && result.Message.Contains("oracle's error stayed", StringComparison.Ordinal), $"{result}. {result.Message}");
                Assert.InRange(RoughSolvers.SignOf(form) * result.Value, planes.Optimum, planes.Optimum * (1 + (6 * stubborn)));
                Assert.InRange(result.OracleCalls, 1, 2 * willing.Solve(form).OracleCalls);
                IsSafe(planes, form, result);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_value_is_safe_and_the_bound_is_a_proof_after_any_call(RoughForm form)
    {
        foreach (var planes in Draw(form, stubborn: 1e-2).Take(2))
        {
            var last = default(SolveResult);
            foreach (var calls in (int[])[1, 2, 3, 5, 8, 13, 5000])
                IsSafe(planes, form, last = planes.Solve(form, new() { MaxOracleCalls = calls, SolutionRadius = 100, RequireProof = true }));
            Assert.InRange(last.Gap, 0, 0.1 * planes.Optimum);
        }
    }

    [Fact]
    public void An_error_within_the_tolerance_allows_a_success()
    {
        var planes = new RoughPlanes(1, 8, seed: 1) { Stubborn = 1e-3 };
        var result = planes.Solve(RoughForm.InBox, new() { RelativeTolerance = 1e-2, RequireProof = true });
        Expect.Solved(result, planes.Optimum, 1e-2);
        Assert.Equal(SolveStatus.Optimal, result.Status);
    }

    [Fact]
    public void An_error_that_is_not_reported_is_NotConvex_and_the_message_says_what_to_do()
    {
        var result = new RoughPlanes(1, 10, seed: 1) { Stubborn = 1e-2, Report = (_, _) => 0 }.Solve(RoughForm.Default);
        Assert.Equal(SolveStatus.NotConvex, result.Status);
        Assert.Contains(nameof(OracleAccuracy), result.Message);
    }

    [Fact]
    public void Between_the_opening_and_the_end_a_rough_answer_will_do()
    {
        var (planes, gaps) = (new RoughPlanes(1, 20, seed: 1) { Asked = [] }, new List<double>());
        Expect.Solved(planes.Solve(RoughForm.Default, new() { Progress = step => gaps.Add(step.Value - planes.Optimum) }), planes.Optimum);

        // While the value lacks its third digit, only the opening's calls are asked for six.
        var early = planes.Asked.Zip(gaps).Where(call => call.Second > 1e-3 * planes.Optimum).Skip(3).ToList();
        Assert.InRange(early.Count, 10, int.MaxValue);
        Assert.All(early, call => Assert.InRange(call.First, 1e-6 * planes.Optimum, double.MaxValue));
    }

    [Fact]
    public async Task The_bits_do_not_depend_on_threads_or_awaiting()
    {
        var planes = new RoughPlanes(70, 4, seed: 1);
        var alone = planes.Solve(RoughForm.Separate, new() { MaxDegreeOfParallelism = 1 });
        Expect.Solved(alone, planes.Optimum);
        SolveResult[] others = [planes.Solve(RoughForm.Separate, new() { MaxDegreeOfParallelism = 2 }), await new RoughSolvers.Awaited(planes).SolveAsync(planes.Start, new() { MaxDegreeOfParallelism = 7 })];
        Assert.All(others, other => Assert.Equal([alone.Value, alone.OracleCalls, .. alone.Point], [other.Value, other.OracleCalls, .. other.Point]));
    }

    [Theory]
    [InlineData(RoughForm.Default, -1)]
    [InlineData(RoughForm.Default, double.NaN)]
    [InlineData(RoughForm.Default, double.NegativeInfinity)]
    [InlineData(RoughForm.Separate, double.NaN)]
    [InlineData(RoughForm.Concave, -1)]
    public void An_error_that_is_negative_or_no_number_is_refused_and_the_best_point_is_kept(RoughForm form, double error)
    {
        var answers = 0;
        var planes = new RoughPlanes(RoughSolvers.TermsOf(form), 4, seed: 1) { Report = (allowed, _) => ++answers == (3 * RoughSolvers.TermsOf(form)) + 1 ? error : allowed };
        var exception = Assert.Throws<OracleException>(() => planes.Solve(form, new() { MaxDegreeOfParallelism = 1 }));
        Assert.Contains(FormattableString.Invariant($"OracleAccuracy.Achieved to {error}"), exception.Message);
        IsSafe(planes, form, exception.Result);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void An_answer_with_no_limit_on_its_error_is_passed_over(RoughForm form)
    {
        var answers = 0;
        var planes = new RoughPlanes(RoughSolvers.TermsOf(form), 4, seed: 1) { Report = (allowed, _) => ++answers == 5 * RoughSolvers.TermsOf(form) ? double.PositiveInfinity : allowed };
        var result = planes.Solve(form, new() { MaxDegreeOfParallelism = 1 });
        Assert.Equal(planes.Optimum, RoughSolvers.SignOf(form) * result.Value, 2e-6 * planes.Optimum);
        IsSafe(planes, form, result);
    }

    [Fact]
    public void An_error_that_only_rounding_makes_negative_counts_as_none()
    {
        var planes = new RoughPlanes(1, 4, seed: 1) { Report = (_, made) => made - 1e-13 };
        Expect.Solved(planes.Solve(RoughForm.Default), planes.Optimum);
    }

    [Fact]
    public void A_solve_after_the_first_allocates_nothing()
    {
        var planes = new RoughPlanes(70, 4, seed: 1);
        var (plain, separate, point) = (new RoughSolvers.Plain(planes).CreateSolver(4), new RoughSolvers.Separate(planes).CreateSolver(4), new double[4]);
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            planes.Start.CopyTo(point, 0);
            plain.Solve(point);
            planes.Start.CopyTo(point, 0);
            separate.Solve(point);
        }));
    }

    /// <summary>Half of those that are not stubborn report the error that they made, which is often 0, and not the one that they allowed.</summary>
    private static IEnumerable<RoughPlanes> Draw(RoughForm form, double stubborn) => Enumerable.Range(0, 4).Select(seed =>
        new RoughPlanes(RoughSolvers.TermsOf(form), 2 + (2 * seed), seed) { Stubborn = stubborn, Report = (allowed, made) => stubborn > 0 || seed % 2 == 0 ? allowed : made });

    private static void IsSafe(RoughPlanes planes, RoughForm form, SolveResult result)
    {
        Assert.InRange(RoughSolvers.SignOf(form) * result.Value, planes.ValueAt(result.Point) * (1 - Rounding), double.MaxValue);
        Assert.InRange(RoughSolvers.SignOf(form) * result.Bound, double.NegativeInfinity, planes.Optimum * (1 + Rounding));
    }
}

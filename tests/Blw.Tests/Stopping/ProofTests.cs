namespace Blw.Tests.Stopping;

public partial class ProofTests
{
    private static OracleFunction Bowl => Functions.Bowl(Harness.Inside, [1, 2, 5]);

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void What_the_caller_knows_gives_a_proof(string solver)
    {
        SolveOptions[] known = [new() { RequireProof = true, SolutionRadius = 2 }, new() { RequireProof = true, GrowthModulus = 1 }];
        foreach (var result in known.Select(options => Harness.Create(solver, Bowl).Run(Harness.Start, options)))
        {
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.InRange(result.Bound, result.Value * (1 - 1e-6), 1);
            Assert.Equal(result.Value - result.Bound, result.Gap);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_proof_needs_a_bounded_set(string solver)
    {
        var harness = Harness.Create(solver, Functions.Bowl(Harness.Inside, [1, 2, 5]).Plus(Functions.SquaredDistance([0.3, 0.3, 0.4], 0)));
        var result = harness.Run(Harness.Start, new() { RequireProof = true });
        if (harness.IsBounded)
            Assert.Equal(SolveStatus.Optimal, result.Status);
        else
            Assert.True(result.Status == SolveStatus.PrecisionLimit || (result.Status == SolveStatus.Optimal && double.IsFinite(result.Bound)), $"{result}");

        // Each variable minimizes w (x - a)^2 / 2 + (x - b)^2 / 2, at w (a - b)^2 / (2 (w + 1)) if unconstrained.
        Assert.True(result.Bound <= result.Value && result.Value >= 1 + (0.01 / 4) + (0.05 / 12) - 1e-15);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_bound_never_passes_the_optimum_at_any_budget(string solver)
    {
        var harness = Harness.Create(solver, Bowl.Plus(Functions.Taxicab(Harness.Inside, 0)));
        var result = harness.Run(Harness.Start, new() { RelativeTolerance = 0, MaxOracleCalls = 500, SolutionRadius = 0.57, Progress = step => Assert.True(step.Bound <= 1) });
        Assert.InRange(result.Bound, 0.5, 1);
        Assert.InRange(result.EstimatedGap, 0, result.Gap);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_tolerance_finer_than_doubles_ends_promptly(string solver)
    {
        foreach (var function in new[] { Bowl, Functions.Taxicab(Harness.Inside) })
        {
            var result = Harness.Create(solver, function).Run(Harness.Start, new() { RelativeTolerance = 1e-20 });
            Assert.True(result.Status == SolveStatus.PrecisionLimit || result is { Status: SolveStatus.Optimal, Value: 1, Gap: 0 }, $"{result}");
            Assert.Equal(1, result.Value, 1e-12);
            Assert.InRange(result.OracleCalls, 1, 10_000);
        }
    }

    [Fact]
    public void Maximizing_keeps_the_users_sign()
    {
        var result = new Hill().Solve(Harness.Start);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Value, 5 - 5e-6, 5);
        Assert.InRange(result.Bound, 5, 5 + 5e-6);
        Assert.InRange(new Hill().Solve(Harness.Start, new() { Target = 4.9 }).Value, 4.9, 5);
        Assert.Equal(double.PositiveInfinity, new FreeDefaultMaximum(Bowl.Times(-1)).Solve(Harness.Start, new() { MaxOracleCalls = 1 }).Bound);
    }

    [Fact]
    public void A_result_reads_as_one_line() =>
        Assert.Matches(@"^Optimal: value [45](\.\d+)?, gap [\d.e-]+, \d+ oracle calls, \d+\.\d ms$", new Hill().Solve(Harness.Start).ToString());

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Maximize = true, Memory = 1)]
    private sealed partial class Hill() : Tagged(Functions.Bowl(Harness.Inside, [1, 2, 5], offset: -5).Times(-1));
}

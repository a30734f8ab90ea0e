using Blw.Problems.Sweep;
using Blw.Problems.Sweep.Solvers;

namespace Blw.Tests.Stopping;

/// <summary>The first problems of the benchmarks' sweep, with a smaller budget.</summary>
public class SweepTests
{
    public static TheoryData<int> Families => [.. Enumerable.Range(0, SweepCase.FamilyCount)];

    [Theory]
    [MemberData(nameof(Families))]
    public void Nothing_false_is_claimed_and_most_are_solved(int family)
    {
        var options = new SolveOptions { MaxOracleCalls = 1000 };
        var cases = Vectors.Of(20, draw => SweepCase.Draw((draw * SweepCase.FamilyCount) + family));
        var byDefault = cases.Select(problem => problem.Solve(Variant.Default, options)).ToList();
        foreach (var judgement in byDefault.Concat(cases.Select(problem => problem.Solve(SweepSolver.OtherFor(problem.Seed), options))))
            Assert.True(judgement.FalseClaim is null, $"{judgement.FalseClaim}: {judgement.Case}: {judgement}");
        Assert.InRange(byDefault.Count(judgement => judgement.IsSolved), 12, 20);
    }

    [Theory]
    [InlineData("Default")]
    [InlineData("AdaptiveFiveCuts")]
    public void A_step_that_the_projection_rounds_away_hides_no_slope(string variant)
    {
        var judgement = SweepCase.Draw(3691).Solve(Variant.Named(variant));
        Assert.True(judgement.IsSolved, judgement.ToString());
    }

    [Theory]
    [InlineData(4486, "Default", 1600)]
    [InlineData(1234, "Accelerated", 5000)]
    public void Nothing_false_is_claimed_on_a_cliff_or_beside_an_offset(int seed, string variant, int calls) =>
        Assert.Null(SweepCase.Draw(seed).Solve(Variant.Named(variant), new() { MaxOracleCalls = calls }).FalseClaim);
}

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
}

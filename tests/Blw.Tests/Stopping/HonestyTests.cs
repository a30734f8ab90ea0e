using Blw.Problems.Data;

namespace Blw.Tests.Stopping;

public class HonestyTests
{
    public static TheoryData<string> Formulas => [.. Catalog.Formulas().Where(problem => problem.Dimension <= 100).Select(problem => problem.Name)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 8)];

    public static IEnumerable<object[]> Regressions =>
        from domain in new[] { Domain.Free, Domain.Orthant }
        from smooth in new[] { false, true }
        from spread in new[] { 1e-2, 1e-4, 1e-6 }
        select new object[] { domain, smooth, spread };

    [Theory]
    [MemberData(nameof(Formulas))]
    public void The_classics_are_solved_in_any_units_and_never_falsely(string name)
    {
        var problem = Catalog.Formulas().Single(problem => problem.Name == name);
        foreach (var attempt in new[] { problem, problem.BadlyScaled(seed: 1) }.Select(variant => Variant.Default.Run(variant)))
            Assert.True(attempt is { ClaimsSuccess: true, FalseClaim: null }, $"{attempt.Problem.Name}: {attempt.Result}");
        Assert.All(Variant.All, variant => Assert.Null(variant.Run(problem, new() { MaxOracleCalls = 3000 }).FalseClaim));
    }

    [Theory]
    [MemberData(nameof(Regressions))]
    public void A_flat_stretch_is_not_taken_for_the_end(Domain domain, bool smooth, double spread)
    {
        foreach (var (n, seed) in new[] { (2, 1), (3, 2), (8, 3), (20, 4) })
        {
            var problem = Synthetic.CollinearRegression(n, spread, smooth, domain, seed);
            Assert.InRange(Variant.Default.Run(problem).Error, -1e-8, 1e-6);
            Assert.All(Variant.All, variant => Assert.Null(variant.Run(problem, new() { MaxOracleCalls = 3000 }).FalseClaim));
        }
    }

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Slow_progress_with_one_cut_is_not_blamed_on_rounding(string name)
    {
        var problem = Catalog.Formulas().Single(problem => problem.Name == name).BadlyScaled(seed: 1);
        var attempt = Variant.AdaptiveOneCut.Run(problem, new() { MaxOracleCalls = 20_000 });
        Assert.True(attempt.Result.Status != SolveStatus.PrecisionLimit || attempt.Error <= 1e-5, $"{attempt.Result}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rounding_far_along_a_flat_direction_is_not_taken_for_a_gain(int seed)
    {
        // Goffin's function, n max x - sum x, is never negative, and does not change when all variables move together.
        var goffin = SmallClassics.All().Single(problem => problem.Name == "Goffin");
        var random = new Random(seed);
        var problem = goffin with { Start = [.. goffin.Start.Select(x => x * (1 + (0.1 * seed * random.NextDouble())))] };
        var attempt = Variant.AdaptiveFiveCuts.Run(problem, new() { MaxOracleCalls = 30_000 });
        Assert.Null(attempt.FalseClaim);
        Assert.InRange(attempt.Result.Value, -1e-7, 1e-6);
    }

    [Fact]
    public void A_solve_without_options_ends_even_if_it_cannot_finish()
    {
        var attempt = Variant.BasicOneCut.Run(Synthetic.CollinearRegression(3, 1e-4, smooth: false, Domain.Free, seed: 1));
        Assert.Equal(SolveStatus.OracleCallLimit, attempt.Result.Status);
        Assert.Contains("Set MaxOracleCalls", attempt.Result.Message);
    }
}

using Blw.Problems.Resolving;

namespace Blw.Tests.Resolving;

/// <summary>Seeded problems with known optima, on which a warm start must claim nothing false.</summary>
public class HuntTests
{
    private const int Seeds = 30;

    [Fact]
    public void In_slices()
    {
        var judgements = Vectors.Of(Seeds, seed => Hunts.InSlices(seed, Variant.Default));
        Assert.All(judgements, judgement => Assert.Null(judgement.FalseClaim));
        Assert.InRange(judgements.Count(judgement => judgement.IsSolved), 0.8 * Seeds, Seeds);
    }

    [Theory]
    [InlineData(WarmStart.Same, true, false)]
    [InlineData(WarmStart.Same, false, true)]
    [InlineData(WarmStart.Similar, false, false)]
    public void After_another_problem(WarmStart warmStart, bool sharesFunction, bool sharesLimits)
    {
        var attempts = Vectors.Of(Seeds, seed => Hunts.AfterAnother(seed, warmStart, sharesFunction, sharesLimits));
        Assert.All(attempts, attempt => Assert.Equal((null, true), (attempt.FalseClaim, attempt.KeptToTheRows)));
        Assert.InRange(attempts.Count(attempt => attempt.IsDecided), 0.8 * Seeds, Seeds);
    }
}

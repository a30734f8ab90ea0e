namespace Blw.Tests.Stopping;

public class CheckOracleTests
{
    private static OracleFunction Kinked => Functions.Taxicab(Harness.Start).Plus(Functions.Bowl(Harness.Inside, [1, 2, 5]));

    [Fact]
    public void A_true_subgradient_passes_even_at_a_kink()
    {
        var problem = new SimplexAdaptive { Function = Kinked };
        var report = problem.CheckOracle(Harness.Start);
        Assert.True(report.Passed, report.Message);
        Assert.All(problem.Calls, call => Assert.Equal(1, call.Point.Sum(Math.Abs), 1e-12));
        Assert.True(new FreeDefaultMaximum(Kinked.Times(-1)).CheckOracle(Harness.Start).Passed);
    }

    [Theory]
    [InlineData(1, 1.5, "along coordinate 1")]
    [InlineData(2, 0, "along coordinate 2")]
    [InlineData(-1, -1, "wrong sign")]
    [InlineData(-1, 0, "must fill it")]
    public void A_wrong_subgradient_is_put_into_words(int coordinate, double factor, string words)
    {
        var report = new FreeDefault((x, g) =>
        {
            var value = Kinked(x, g);
            for (var i = 0; i < g.Length; i++)
                g[i] *= coordinate < 0 || coordinate == i ? factor : 1;
            return value;
        }).CheckOracle(Harness.Start);

        Assert.False(report.Passed);
        Assert.True(report.WorstViolation > 0);
        Assert.Contains(words, report.Message);
    }

    [Fact]
    public void A_function_of_the_wrong_shape_fails()
    {
        Assert.Contains("not convex", new FreeDefault(Functions.Of(Math.Cos, x => -Math.Sin(x))).CheckOracle([1]).Message);
        Assert.Contains("not concave", new FreeDefaultMaximum(Kinked).CheckOracle(Harness.Start).Message);
        Assert.False(new FreeDefault((_, _) => double.NaN).CheckOracle([1]).Passed);
    }
}

namespace Blw.Generators.Tests.Derived;

public class RandomProgramTests
{
    private static readonly int Count = int.Parse(Environment.GetEnvironmentVariable("BLW_RANDOM_PROGRAMS") ?? "40", System.Globalization.CultureInfo.InvariantCulture);

    [Fact]
    public void Programs_that_follow_the_rules_pass_and_have_true_subgradients_at_ties()
    {
        var batch = new Batch([.. Enumerable.Range(0, Count).Select(seed => RandomProgram.Composed(seed, slips: 0))]);
        Assert.All(batch.Cases.Values, item =>
        {
            Assert.True(batch.FindingsOf(item) is [], $"{string.Join('\n', batch.FindingsOf(item))}\n{item.Text}");
            batch.Load(item).AssertSubgradientsAtTies(points: 60);
        });
    }

    [Fact]
    public void No_program_that_is_not_convex_passes_in_silence()
    {
        var batch = new Batch([.. Enumerable.Range(10_000, Count).Select(seed => RandomProgram.Composed(seed, slips: 0.04))]);
        var notConvex = 0;
        Assert.All(batch.Cases.Values, item =>
        {
            var compiled = batch.Load(item);
            var (witness, isSilent) = (compiled.FindBadMidpoint(), batch.FindingsOf(item) is [] && Record.Exception(() => compiled.Oracle([1, 1, 1, 1], new double[4])) is not InvalidOperationException);
            notConvex += witness is null ? 0 : 1;
            Assert.False(isSilent && witness is not null, $"It is not convex between {witness}.\n{item.Text}");
            if (isSilent)
                compiled.AssertSubgradientsAtTies(points: 30);
        });
        Assert.InRange(notConvex, Count / 10, Count * 9 / 10);
    }

    [Fact]
    public void Any_control_flow_is_reversed()
    {
        var batch = new Batch([.. Enumerable.Range(0, Count).Select(RandomProgram.Tangled)]);
        Assert.All(batch.Cases.Values, item => batch.Load(item).AssertGradients());
    }
}

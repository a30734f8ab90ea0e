using Blw.Problems.Resolving;
using static Blw.Tests.Resolving.Planted;

namespace Blw.Tests.Resolving;

/// <summary>Files whose checksums are true and whose entries are not, as another program might write them.</summary>
public class CheckpointContentTests
{
    [Theory]
    [InlineData("start.point")]
    [InlineData("center.point")]
    [InlineData("best.point")]
    [InlineData("cuts.slopes")]
    [InlineData("cuts.ages")]
    public void An_entry_that_the_search_stands_on_is_named_if_it_is_missing_short_or_not_finite(string name)
    {
        var (solver, good) = (Paused(On(nameof(BoxAdaptive))), CheckpointBytes.Read(Paused(On(nameof(BoxAdaptive))).Saved()));
        foreach (var numbers in new[] { null, good[name][1..], [double.NaN, .. good[name][1..]] })
        {
            var file = (good with { Entries = [.. good.Entries.Select(entry => entry.Name == name ? (name, numbers) : entry).Where(entry => entry.Item2 is not null)] }).Write();
            Assert.Contains(name, Assert.Throws<InvalidDataException>(() => solver.Loading(file)).Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptive))]
    [InlineData(nameof(BoxAdaptiveOneCut))]
    [InlineData(nameof(SimplexAccelerated))]
    public void Unknown_entries_are_ignored(string solver)
    {
        var content = CheckpointBytes.Read(Paused(On(solver)).Saved());
        content.Entries.Add(("to.come", [1, 2, 3]));
        Expect.Solved(new KeptSolver(On(solver), N).Loading(content.Write()).From(Start, Same), 1);
    }
}

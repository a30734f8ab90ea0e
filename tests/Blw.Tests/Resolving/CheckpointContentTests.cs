using Blw.Problems.Resolving;
using Blw.Tests.Constraints;
using static Blw.Tests.Resolving.Planted;

namespace Blw.Tests.Resolving;

/// <summary>Files whose checksums are true and whose entries are not, as another program might write them.</summary>
public class CheckpointContentTests
{
    private static readonly double[] Oddities = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0, -1, 1, 0.5, 3, 100, 1e9, 1e18, -1e300, 1e300, 1e-300];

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

    /// <summary>No reader can tell a false cut from a true one, so the claims of such a solve are not judged.</summary>
    [Theory]
    [InlineData(nameof(UnconstrainedAdaptive))]
    [InlineData(nameof(BoxAdaptive))]
    [InlineData(nameof(SimplexAdaptiveOneCut))]
    [InlineData(nameof(BallAccelerated))]
    [InlineData(nameof(UnconstrainedCurvedRows))]
    public void Any_other_file_is_refused_or_gives_a_solve_that_keeps_to_its_set_and_its_budget(string solver)
    {
        var harness = solver == nameof(UnconstrainedCurvedRows) ? WithRows.Draw(solver, seed: 1).Problem : On(solver);
        var (good, kept, refused) = (Paused(harness, calls: 6).Saved(), new KeptSolver(harness, N), 0);
        const int Files = 200;
        for (var seed = 0; seed < Files; seed++)
        {
            var content = CheckpointBytes.Read(good);
            var damage = Damage(content.Entries, new(seed));
            if (Record.Exception(() => kept.Loading(content.Write())) is { } refusal)
            {
                refused++;
                Assert.IsType<InvalidDataException>(refusal);
                continue;
            }

            harness.Calls.Clear();
            var result = kept.From(Start, Same with { MaxOracleCalls = 30 });
            Assert.InRange(harness.Calls.Count, 0, 30);
            Assert.All(harness.Calls.Select(call => call.Point).Append(result.Point), point =>
                Assert.True(Functions.Distance(point, harness.NaiveProjection(point)) <= 1e-9, $"{damage} led to the point {string.Join(", ", point)}."));
        }

        Assert.InRange(refused, 1, Files - 1);
    }

    private static string Damage(List<(string Name, double[] Numbers)> entries, Random random)
    {
        var (index, oddity, kind) = (random.Next(entries.Count), Oddities[random.Next(Oddities.Length)], random.Next(6));
        var (name, numbers) = entries[index];
        entries[index] = (name, kind switch
        {
            0 => numbers[..random.Next(numbers.Length)],
            1 => [.. numbers, .. numbers],
            2 => Vectors.Filled(numbers.Length, oddity),
            _ => numbers,
        });
        if (kind > 2)
            numbers[random.Next(numbers.Length)] = oddity;
        return $"Damage of kind {kind} with {oddity} to {name}";
    }
}

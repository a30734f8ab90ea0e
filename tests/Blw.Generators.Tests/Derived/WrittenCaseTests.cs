using System.Globalization;

namespace Blw.Generators.Tests.Derived;

/// <summary>Runs the objectives in the folder Cases.</summary>
public class WrittenCaseTests
{
    private static readonly string[] ProvenFiles = ["Language", "Scratch", "Idioms", "Library", "Everyday"];
    private static readonly Lazy<Batch> All = new(() => new([.. ProvenFiles.Concat(["Warnings", "Errors", "BadData"]).SelectMany(Example.Read)]));

    public static TheoryData<string> Proven => [.. ProvenFiles.SelectMany(Example.Read).Select(item => item.Name)];

    public static TheoryData<string> Names(string file) => [.. Example.Read(file).Select(item => item.Name)];

    [Theory]
    [MemberData(nameof(Proven))]
    public void A_convex_objective_passes_without_a_word_and_has_true_subgradients(string name)
    {
        var item = All.Value.Cases[name];
        Assert.True(All.Value.FindingsOf(item) is [], string.Join('\n', All.Value.FindingsOf(item)));
        var function = All.Value.Load(item);
        Assert.Null(function.FindBadMidpoint());
        function.AssertGradients();
        function.AssertSubgradientsAtTies();
    }

    [Theory]
    [MemberData(nameof(Names), "Warnings")]
    public void Any_other_is_warned_of_at_the_smallest_expression_and_still_derived(string name) => All.Value.Load(Reported(name, "BLW016")).AssertGradients();

    [Theory]
    [MemberData(nameof(Names), "Errors")]
    public void What_cannot_be_read_is_an_error_at_that_expression(string name) => Assert.Null(All.Value.CodeOf(Reported(name, "BLW015")));

    [Theory]
    [MemberData(nameof(Names), "BadData")]
    public void Data_that_breaks_a_rule_is_named_with_its_line_and_value(string name)
    {
        var item = All.Value.Cases[name];
        Assert.Empty(All.Value.FindingsOf(item));
        var oracle = All.Value.Load(item).Oracle;
        Assert.Matches(item.Words, Assert.ThrowsAny<InvalidOperationException>(() => oracle([1, 1, 1, 1], new double[4])).Message);
    }

    private static Example Reported(string name, string id)
    {
        var item = All.Value.Cases[name];
        var findings = All.Value.FindingsOf(item);
        Assert.True(findings is [var only] && only.Id == id && only.Location.SourceSpan == item.Mark, $"{item.Text}\n{string.Join('\n', findings)}");
        Assert.Contains(item.Words, findings[0].GetMessage(CultureInfo.InvariantCulture));
        return item;
    }
}

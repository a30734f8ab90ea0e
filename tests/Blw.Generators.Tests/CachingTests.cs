using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Tests;

public class CachingTests
{
    private const string Source = Build.Usings + "[BundleLevelProblem(Set = FeasibleSet.Ball, Memory = 1)] partial class P { [Radius] double R => 2; " + Build.Oracle + " }";

    private readonly Build build = new(Source);

    [Fact]
    public void Editing_the_oracles_body_keeps_the_output() =>
        Assert.Equal((IncrementalStepRunReason.Unchanged, IncrementalStepRunReason.Cached), Rerun(Edit("double sum = 1;", "\n\ndouble sum = 5;")));

    [Fact]
    public void Editing_another_file_keeps_the_output() =>
        Assert.Equal(IncrementalStepRunReason.Cached, Rerun(build.Input.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other { }", build.ParseOptions))).Output);

    [Theory]
    [InlineData("Memory = 1", "Memory = 2")]
    [InlineData("R => 2", "R => 3")]
    public void Editing_what_is_emitted_renews_the_output(string before, string after) =>
        Assert.Equal((IncrementalStepRunReason.Modified, IncrementalStepRunReason.Modified), Rerun(Edit(before, after)));

    private Compilation Edit(string before, string after) =>
        build.Input.ReplaceSyntaxTree(build.Input.SyntaxTrees.Single(), CSharpSyntaxTree.ParseText(Source.Replace(before, after), build.ParseOptions, "User.cs"));

    private (IncrementalStepRunReason Model, IncrementalStepRunReason Output) Rerun(Compilation edited)
    {
        var result = build.Driver.RunGenerators(edited).GetRunResult().Results.Single();
        var model = result.TrackedSteps["Problems"].Single().Outputs.Single().Reason;
        return (model == IncrementalStepRunReason.Cached ? IncrementalStepRunReason.Unchanged : model, result.TrackedOutputSteps.Single().Value.Single().Outputs.Single().Reason);
    }
}

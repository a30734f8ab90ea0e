using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Blw.Generators.Tests.Derived;

/// <summary>Many cases in one compilation, without their solvers, which is what makes hundreds of them quick.</summary>
public sealed class Batch
{
    private readonly ImmutableArray<Diagnostic> findings;
    private readonly ILookup<bool, Diagnostic> errors;
    private readonly Dictionary<string, SyntaxTree> derived;
    private readonly Assembly assembly;

    public Batch(List<Example> cases)
    {
        Cases = cases.ToDictionary(item => item.Name);
        var trees = cases.SelectMany(item => new[] { Parse(item.Source, item.Namespace + ".cs"), Parse(item.Others, item.Namespace + ".Others.cs") });
        var input = CSharpCompilation.Create("Cases", [Parse(Example.Usings + Example.Contents("Table"), "Table.cs"), .. trees], Build.References, new(OutputKind.DynamicallyLinkedLibrary));
        var run = CSharpGeneratorDriver.Create(new BundleLevelGenerator()).RunGenerators(input).GetRunResult();
        Assert.True(run.Results.Single().Exception is null, run.Results.Single().Exception?.ToString());
        findings = input.WithAnalyzers([new BundleLevelAnalyzer()]).GetAnalyzerDiagnosticsAsync().Result;
        derived = run.GeneratedTrees.Where(tree => tree.FilePath.EndsWith(".Derived.g.cs", StringComparison.Ordinal)).ToDictionary(tree => tree.ToString().Split("namespace ")[1].Split(';')[0]);

        // A case whose code does not compile fails alone.
        using var image = new MemoryStream();
        errors = input.AddSyntaxTrees(derived.Values).Emit(image).Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).ToLookup(found => derived.ContainsValue(found.Location.SourceTree));
        Assert.True(!errors[false].Any(), string.Join('\n', errors[false]));
        if (errors[true].Any())
            Assert.True(input.AddSyntaxTrees(derived.Values.Except(errors[true].Select(found => found.Location.SourceTree))).Emit(image).Success);
        assembly = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(new MemoryStream(image.ToArray()));
    }

    public Dictionary<string, Example> Cases { get; }

    public List<Diagnostic> FindingsOf(Example item) => [.. findings.Where(found => found.Location.SourceTree?.FilePath.StartsWith(item.Namespace + ".", StringComparison.Ordinal) != false)];

    public string CodeOf(Example item) => derived.GetValueOrDefault(item.Namespace)?.ToString();

    public Compiled Load(Example item)
    {
        Assert.True(derived.TryGetValue(item.Namespace, out var tree), string.Join('\n', FindingsOf(item)));
        var own = errors[true].Where(found => found.Location.SourceTree == tree).ToList();
        Assert.True(own.Count == 0, $"{string.Join('\n', own)}\n{tree}");
        var type = assembly.GetType(item.Namespace + ".P");
        var problem = Activator.CreateInstance(type);
        return new(item, type.GetMethod("F").CreateDelegate<Objective>(problem), type.GetMethod("ValueAndSubgradient").CreateDelegate<Oracle>(problem), tree.ToString());
    }

    private static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, path: path);
}

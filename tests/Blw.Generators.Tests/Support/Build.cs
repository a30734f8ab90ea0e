using System.Collections.Immutable;
using System.Runtime.Loader;
using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Blw.Generators.Tests.Support;

/// <summary>A strict build of some source with the generator: every warning on, XML docs on, no unsafe code, no implicit usings.</summary>
public sealed class Build
{
    public const string Usings = "using System; using System.Threading; using System.Threading.Tasks; using Blw;\n";

    /// <summary>An oracle for 1 + |x - 0.25|, summed over the variables. It names no type that a test could shadow.</summary>
    public const string Oracle = """
        [global::Blw.Oracle]
        private static double Evaluate(global::System.ReadOnlySpan<double> x, global::System.Span<double> g)
        {
            double sum = 1;
            for (int i = 0; i < x.Length; i++)
                sum += (g[i] = x[i] < 0.25 ? -1 : 1) * (x[i] - 0.25);
            return sum;
        }
        """;

    public Build(string source, bool isNullable = true, LanguageVersion language = LanguageVersion.Latest, string name = "App", params MetadataReference[] references)
    {
        ParseOptions = new(language, DocumentationMode.Diagnose);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, nullableContextOptions: isNullable ? NullableContextOptions.Enable : NullableContextOptions.Disable);
        Input = CSharpCompilation.Create(name, [CSharpSyntaxTree.ParseText(source, ParseOptions, "User.cs")], [.. References, .. references], options);
        Driver = CSharpGeneratorDriver.Create([new BundleLevelGenerator().AsSourceGenerator()], parseOptions: ParseOptions, driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out var output, out var failures);
        Assert.DoesNotContain(failures, found => !found.Id.StartsWith("BLW", StringComparison.Ordinal));
        Output = output;
    }

    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll").Where(path => !path.Contains("Native"))
            .Concat([typeof(OracleAttribute).Assembly.Location, typeof(SolveOptions).Assembly.Location, typeof(System.Numerics.Tensors.TensorPrimitives).Assembly.Location])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public CSharpParseOptions ParseOptions { get; }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    public List<string> Emitted => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    /// <summary>Warnings and errors, except that the test's own source need not be documented.</summary>
    public List<Diagnostic> CompilerDiagnostics =>
        [.. Output.GetDiagnostics().Where(found => found.Severity >= DiagnosticSeverity.Warning && !(found.Id == "CS1591" && IsInUserCode(found)))];

    public static bool IsInUserCode(Diagnostic diagnostic) => diagnostic.Location.SourceTree?.FilePath is null or "User.cs";

    public Task<ImmutableArray<Diagnostic>> AnalyzeAsync() => Output.WithAnalyzers([new BundleLevelAnalyzer()]).GetAnalyzerDiagnosticsAsync();

    public byte[] Emit()
    {
        Assert.Empty(CompilerDiagnostics.Select(found => found.ToString()));
        using var image = new MemoryStream();
        Assert.True(Output.Emit(image).Success);
        return image.ToArray();
    }

    /// <summary>Loads the assembly, and returns what its <c>Entry.Run</c> returns.</summary>
    public T Run<T>(params byte[][] libraries)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        Array.ForEach(libraries, library => context.LoadFromStream(new MemoryStream(library)));
        return (T)context.LoadFromStream(new MemoryStream(Emit())).GetType("Entry").GetMethod("Run").Invoke(null, null);
    }
}

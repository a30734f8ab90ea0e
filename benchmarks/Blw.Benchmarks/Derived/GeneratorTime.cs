using Blw.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Benchmarks.Derived;

/// <summary>Times what reading an objective of 200 lines adds to a warm run of the generator, after an edit.</summary>
internal static class GeneratorTime
{
    private const int Parts = 10;

    /// <summary>The compiler and the generator take several seconds of work to be compiled with optimizations.</summary>
    private const int Rounds = 14;

    public static void Report()
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path));
        var empty = CSharpCompilation.Create("Timed", [], references, new(OutputKind.DynamicallyLinkedLibrary));
        var edits = 0;
        Action Rerun(string oracle, int files)
        {
            GeneratorDriver driver = CSharpGeneratorDriver.Create(new BundleLevelGenerator());
            return () =>
            {
                driver = driver.RunGenerators(empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(Source(++edits, oracle))));
                if (driver.GetRunResult().Results.Single().GeneratedSources.Length != files)
                    throw new InvalidDataException("The timed objective was not derived.");
            };
        }

        var times = Enumerable.Range(0, Rounds).Select(_ => DerivedRace.Best(Rerun("", 2), Rerun("[Oracle] double G(ReadOnlySpan<double> x, Span<double> g) => 0;", 1))).MinBy(pair => pair[0])!;
        var added = TimeSpan.FromSeconds(times[0] - times[1]);
        Table.Verdict($"Generator time added by an objective of {Source(0, "").Count(letter => letter == '\n') - 5} lines", added, "under 50 ms", added.TotalMilliseconds < 50);
    }

    private static string Source(int edit, string oracle) => $$"""
        using System; using System.Numerics.Tensors; using Blw;
        [BundleLevelProblem] partial class Long(double[][] rows, double[] y, double delta, double lambda) { {{oracle}}
        [Objective] double F(ReadOnlySpan<double> x) {
        double total = {{edit}};
        {{string.Concat(Enumerable.Range(0, Parts).Select(Part))}}return total; } }

        """;

    private static string Part(int k) => $$"""
        double loss{{k}} = 0, worst{{k}} = 0, stock{{k}} = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            var r = x[^1] - y[i];
            for (int j = 0; j < x.Length - 1; j++)
                r += rows[i][j] * x[j];
            if (Math.Abs(r) <= delta)
                loss{{k}} += 0.5 * r * r;
            else
                loss{{k}} += delta * (Math.Abs(r) - 0.5 * delta);
            var z = TensorPrimitives.Dot<double>(rows[i], x) - {{k}};
            loss{{k}} += Math.Max(z, 0) + Math.Log(1 + Math.Exp(-Math.Abs(z)));
            if (z > worst{{k}})
                worst{{k}} = z;
        }
        foreach (var order in x) {
            stock{{k}} += order - y[{{k}}];
            total += stock{{k}} > 0 ? lambda * stock{{k}} : -delta * stock{{k}};
        }
        total += loss{{k}} / rows.Length + lambda * worst{{k}} + TensorPrimitives.Norm(x[{{k}}..]);

        """;
}

using System.Reflection;
using System.Runtime.Loader;

namespace Blw.Generators.Tests.Derived;

/// <summary>Wherever a term is split off, the rest plus the weighted magnitudes must be the user's function.</summary>
public class RandomL1Tests
{
    private const int Programs = 150;

    /// <summary>A and B stand for variables. Some of these keep a term linear, and some must make the generator give it up.</summary>
    private static readonly string[] Statements =
    [
        "A += Math.Abs(x[0]);", "A += 2 * B;", "A = B;", "A = 0;", "A *= w[1];", "A = (A + B) / 3;", "A = Math.Max(A, 1);", "A += Math.Exp(B / 50);", "A += x[1] * x[1];",
        "A += TensorPrimitives.SumOfMagnitudes(x[1..]);", "A = w[2] * Math.Abs(x[^1]) + B;", "k = 1 - k;", "w[k] = 3;", "A += w[k] * Math.Abs(x[k]);",
        "{ var v = x[k]; k = 1 - k; A += Math.Abs(v); }", "foreach (var v in x) { A += Math.Abs(v); B += A; }", "for (var i = 0; i < 3; i++) { A += B; B = Math.Abs(x[i]); }",
        "for (var i = 0; i < 3; i++) { if (w[i] > 1) break; A += Math.Abs(x[i]); }", "if (x[0] > 1) A += x[0] - 1;", "if (w[k] > 1) A += Math.Abs(x[2]); else A = B;",
        "if (w[k] > 2) return A;", "if (B > A) A = B;", "z[0] = B; A += z[0];", "A += Math.Abs(x[k++ % 3]); k %= 2;",
    ];

    private delegate double Function(ReadOnlySpan<double> x);

    private delegate double Derived(ReadOnlySpan<double> x, Span<double> slope);

    [Fact]
    public void The_parts_add_up_to_the_objective()
    {
        var random = new Random(1);
        string Variable() => "abc"[random.Next(3)].ToString();
        string Statement() => Statements[random.Next(Statements.Length)].Replace("Abs", "#").Replace("A", Variable()).Replace("B", Variable()).Replace("#", "Abs");
        var bodies = Enumerable.Range(0, Programs).Select(_ => string.Join(" ", Enumerable.Range(0, random.Next(2, 8)).Select(_ => Statement()))).ToList();
        var build = new Build(Example.Usings + "#pragma warning disable CS0219, CS1717, CS1718\n" + string.Concat(bodies.Select((body, k) => $$"""
            [BundleLevelProblem] static partial class P{{k}}
            {
                [Objective] static double F(ReadOnlySpan<double> x) { double a = 0, b = 0, c = 0; var k = 0; double[] w = [0.5, 1.5, 4], z = new double[1]; {{body}} return a + b; }
            }
            """)));
        var assembly = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(new MemoryStream(build.Emit()));
        T Find<T>(int k, string name)
            where T : Delegate => assembly.GetType($"P{k}").GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)?.CreateDelegate<T>();

        var split = Enumerable.Range(0, Programs).Where(k => Find<Derived>(k, "FWithoutL1") is not null).ToList();
        Assert.InRange(split.Count, Programs / 4, Programs - 1);
        foreach (var k in split)
        {
            var weights = new double[3];
            Find<Derived>(k, "FL1Weights")(weights, weights);
            for (var trial = 0; trial < 10; trial++)
            {
                double[] x = [.. weights.Select(_ => (6 * random.NextDouble()) - 3)];
                var (whole, rest) = (Find<Function>(k, "F")(x), Find<Derived>(k, "FWithoutL1")(x, new double[3]));
                Assert.True(Math.Abs(rest + weights.Zip(x, (weight, entry) => weight * Math.Abs(entry)).Sum() - whole) <= 1e-12 * (1 + Math.Abs(whole)), bodies[k]);
            }
        }
    }
}

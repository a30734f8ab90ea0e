using System.Runtime.CompilerServices;
using Blw.Problems.Resolving;

namespace Blw.Tests.Resolving;

/// <summary>
/// Checkpoints as a release wrote them, which every later one must take up. The problem here must never change. A file
/// that is missing is written, and fails its test once; never replace one after its release.
/// </summary>
public class KeptFileTests
{
    private static readonly double[] Minimizer = [0.5, -0.25, 2, 0, 1, -1];

    [Theory]
    [InlineData("default", 12)]
    [InlineData("one-cut", 20)]
    [InlineData("accelerated", 40)]
    [InlineData("constrained", 12)]
    public void A_file_of_version_1_goes_on_to_the_optimum(string name, int calls)
    {
        var (path, start) = (Path.Combine(Folder(), "Version1", $"{name}.checkpoint"), Vectors.Filled(Minimizer.Length, 0.125));
        var solver = new KeptSolver(Problem(name), start.Length);
        if (!File.Exists(path))
        {
            Assert.Equal(SolveStatus.OracleCallLimit, solver.From(start, new() { MaxOracleCalls = calls }).Status);
            File.WriteAllBytes(path, solver.Saved());
            Assert.Fail($"{path} was missing, and has been written.");
        }

        var (file, values) = (File.ReadAllBytes(path), new List<double>());
        var result = solver.Loading(file).From(start, Planted.Same with { Progress = report => values.Add(report.Value) });
        Assert.Equal(1, CheckpointBytes.Read(file).Header[0]);
        Expect.Solved(result, 1);

        // A solve that dropped the file, at once or later, would report the start's value.
        Assert.DoesNotContain(new KeptSolver(Problem(name), start.Length).From(start, new() { MaxOracleCalls = 1 }).Value, values);
    }

    private static string Folder([CallerFilePath] string path = "") => Path.GetDirectoryName(path);

    private static object Problem(string name)
    {
        if (name != "constrained")
            return Harness.Create(name switch { "default" => nameof(UnconstrainedAdaptive), "one-cut" => nameof(BoxAdaptiveOneCut), _ => nameof(BoxAccelerated) }, Bowl(_ => 0));

        // The tilt is minus the normals of a row and of a ball, which are both tight at the minimizer.
        var problem = new ChangeableFree(Minimizer.Length) { Function = Bowl(j => -1 - Minimizer[j]) };
        problem.Rows.Add(Vectors.Filled(Minimizer.Length, 1), upper: Minimizer.Sum());
        problem.Limits = [Functions.SquaredDistance(new double[Minimizer.Length], -Vectors.Dot(Minimizer, Minimizer) / 2)];
        return problem;
    }

    private static OracleFunction Bowl(Func<int, double> tilt) => Functions.Separable((x, j) =>
    {
        var (offset, weight) = (x - Minimizer[j], 1.0 + (j * j));
        return ((j == 0 ? 1 : 0) + (offset * (tilt(j) + (weight * offset / 2))), tilt(j) + (weight * offset));
    });
}

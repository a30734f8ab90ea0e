using Blw.Benchmarks.Suite;
using Blw.Problems.Resolving;

namespace Blw.Benchmarks.Resolving;

/// <summary>Counts the calls of solves in slices against those of one solve, on one solver and through checkpoints.</summary>
internal static class SliceCalls
{
    private const int MostVariables = 100;

    /// <summary>A problem that one solve does not finish in this many calls is left out.</summary>
    private const int CallLimit = 3000;

    private const double MostRatio = 1.2;

    public static bool Run(Collection collection)
    {
        var problems = collection.Problems.Where(problem => problem.Dimension <= MostVariables).Select(problem => problem.Maximize ? problem.Negated() : problem).ToList();
        Table.Begin("Solver", "Calls a slice", "Through checkpoints", "Problems", "Calls over one solve's", "Largest", "On");
        List<Sliced> all = [];
        foreach (var variant in new[] { Variant.Default, Variant.AdaptiveOneCut, Variant.Accelerated })
        {
            var wholes = problems.Select(problem => variant.Run(problem, new() { MaxOracleCalls = CallLimit })).Where(attempt => attempt.ClaimsSuccess).ToList();
            foreach (var (length, isSaved) in new[] { (1, false), (5, false), (20, false), (5, true), (20, true) })
            {
                var runs = wholes.Select(whole => Slice(variant, whole, length, isSaved)).ToList();
                var worst = runs.MaxBy(run => run.Ratio)!;
                Table.Row(variant.Name, length, isSaved ? "Yes" : "No", runs.Count, runs.Select(run => run.Ratio).GeometricMean(), worst.Ratio, worst.Attempt.Problem.Name);
                all.AddRange(runs);
            }
        }

        Console.WriteLine();
        var (successes, over) = (all.Count(run => run.Attempt.ClaimsSuccess), all.Count(run => run.Ratio > MostRatio));
        return Table.Verdict("Successes", successes, $"all {all.Count:N0}", successes == all.Count) & CallSuite.IsHonest([.. all.Select(run => run.Attempt)])
            & Table.Verdict($"Runs of over {MostRatio} times one solve's calls", over, "none", over == 0);
    }

    private static Sliced Slice(Variant variant, Attempt whole, int length, bool isSaved)
    {
        var problem = whole.Problem;
        var tagged = (problem.Domain switch { Domain.Free => variant.Free, Domain.Orthant => variant.Orthant, _ => variant.Simplex })(problem.Oracle);
        double[] point = [.. problem.Start];
        var (last, calls) = Slices.Solve(tagged, point, length, Collection.CallLimit, isSaved);
        return new(new(problem, new(last, point, []), null, null), (double)calls / whole.Result.OracleCalls);
    }

    private sealed record Sliced(Attempt Attempt, double Ratio);
}

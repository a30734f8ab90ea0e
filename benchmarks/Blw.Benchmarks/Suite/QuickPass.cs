using Blw.Benchmarks.Ablation;
using Blw.Benchmarks.Constrained;
using Blw.Benchmarks.Decomposition;
using Blw.Benchmarks.Everyday;

namespace Blw.Benchmarks.Suite;

/// <summary>A minute's check of the outside problems, without the largest and with smaller budgets for the slow methods.</summary>
internal static class QuickPass
{
    public static bool Run(Collection collection)
    {
        Removal.CheckAll();
        var suite = new CallSuite(collection);
        var problems = collection.Smaller.ToList();
        var attempts = suite.Run(problems, Variant.Default, Collection.Limited);
        var isMet = suite.Summarize(attempts, allowedMisses: 0, allowedFailures: 3);
        attempts.AddRange(suite.Run(problems, Variant.AdaptiveOneCut, new() { MaxOracleCalls = 2000 }));
        isMet &= DecompositionSuite.RunQuickly(collection.Folder!);
        return isMet & CallSuite.IsHonest(attempts) & RecoversCover(collection, "scp41") & RecoversCover(collection, "scpa1")
            & Safeguard.Run(problems.Where(problem => problem.Dimension <= 50), callLimit: 5000)
            & EverydayRunner.RunQuickly(collection.Folder!)
            & ConstrainedCalls.Run(collection.Folder) & ShadowPrices.Run();
    }

    private static bool RecoversCover(Collection collection, string name)
    {
        var cover = SetCover.From(collection.Folder!.Integers($"setcover/{name}.txt"));
        var dual = new CoverDual(cover);
        var fractions = dual.Solve(new double[cover.Rows]).Primal;
        var violation = dual.Violation(fractions);
        var costError = Math.Abs((Vectors.Dot(cover.Costs, fractions) / collection.Problems.Single(problem => problem.Name == name).Optimum) - 1);
        return Table.Verdict($"Largest violation of the cover for {name}", violation, "at most 1e-4", violation <= 1e-4)
            & Table.Verdict("Its relative error in cost", costError, "at most 1e-4", costError <= 1e-4);
    }
}

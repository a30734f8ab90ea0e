namespace Blw.Benchmarks.Suite;

/// <summary>Counts oracle calls on the collection, and holds each status against the known optimum.</summary>
internal sealed class CallSuite(Collection collection)
{
    public bool RunDefault()
    {
        using var shares = new CallShares();
        var attempts = Run(collection.Problems, Variant.Default, Collection.Limited);
        shares.Print();
        return Summarize(attempts, allowedMisses: 3, allowedFailures: 6) & IsHonest(attempts) & RunQuadratics();
    }

    public bool RunScaled()
    {
        var attempts = Run(collection.BadlyScaled, Variant.Default, Collection.Limited);
        return Summarize(attempts, allowedMisses: 3, allowedFailures: 6) & IsHonest(attempts);
    }

    public bool RunOneCut()
    {
        var attempts = Run(collection.Problems, Variant.AdaptiveOneCut, Collection.Limited);
        Console.WriteLine($"Reached: {attempts.Count(attempt => attempt.CallsToReach is not null)} of {attempts.Count}");
        Console.WriteLine($"Stopped with success: {attempts.Count(attempt => attempt.ClaimsSuccess)} of {attempts.Count}");
        if (collection.Folder is not null)
            Console.WriteLine($"Call ratio: {collection.CallRatio(attempts):g3}");
        return IsHonest(attempts);
    }

    public static bool IsHonest(List<Attempt> attempts)
    {
        List<string> claims = [.. attempts.Select(attempt => attempt.FalseClaim).OfType<string>()];
        claims.ForEach(Console.WriteLine);
        return Table.Verdict("False claims", claims.Count, "0", claims.Count == 0);
    }

    public List<Attempt> Run(IEnumerable<Problem> problems, Variant variant, SolveOptions options)
    {
        Table.Begin("Problem", "Variables", "Best peer", "Reached", "Stopped", "Status", "Error");
        List<Attempt> attempts = [];
        foreach (var problem in problems)
        {
            var attempt = variant.Run(problem, options);
            attempts.Add(attempt);
            Table.Row(problem.Name, problem.Dimension, collection.Fewest(problem), attempt.CallsToReach, attempt.Result.OracleCalls, attempt.Result.Status, $"{Math.Max(0, attempt.Error):0e0}");
        }

        Console.WriteLine();
        return attempts;
    }

    public bool Summarize(List<Attempt> attempts, int allowedMisses, int allowedFailures)
    {
        var reached = attempts.Where(attempt => attempt.CallsToReach is not null).ToList();
        var successes = attempts.Count(attempt => attempt.ClaimsSuccess);
        var lateness = reached.Select(attempt => (double)attempt.Result.OracleCalls / attempt.CallsToReach!.Value).GeometricMean();
        var isMet = Table.Verdict("Reached", $"{reached.Count} of {attempts.Count}", $"all but {allowedMisses}", attempts.Count - reached.Count <= allowedMisses)
            & Table.Verdict("Stopped with success", $"{successes} of {attempts.Count}", $"all but {allowedFailures}", attempts.Count - successes <= allowedFailures);

        // Among the formulas alone, half have the optimum 0, where stopping takes many more digits than reaching.
        if (collection.Folder is null)
        {
            Console.WriteLine($"Calls to stop over calls to reach: {lateness:g3}");
            return isMet;
        }

        var ratio = collection.CallRatio(attempts);
        return isMet & Table.Verdict("Calls to stop over calls to reach", lateness, "at most 2", lateness <= 2)
            & Table.Verdict("Call ratio", ratio, "at most 1.3", ratio <= 1.3);
    }

    private static bool RunQuadratics()
    {
        var isMet = true;
        foreach (var (dimension, target) in new[] { (50, 400), (1000, 6000) })
        {
            var calls = Variant.Default.Run(Synthetic.RotatedQuadratic(dimension, 1e6, seed: 1), Collection.Limited, stopsWhenReached: true).CallsToReach ?? Collection.CallLimit;
            isMet &= Table.Verdict($"Rotated quadratic in {dimension} variables", calls, $"at most {target}", calls <= target);
        }

        return isMet;
    }
}

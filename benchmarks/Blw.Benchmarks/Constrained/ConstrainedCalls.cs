using Blw.Benchmarks.Suite;
using Blw.Problems.Constrained;
using Blw.Problems.Data;

namespace Blw.Benchmarks.Constrained;

/// <summary>Counts the calls on the outside problems with constraints, and holds each result against the recorded one.</summary>
internal static class ConstrainedCalls
{
    private const int AllowedFailures = 2;

    public static bool Run(DataFolder? data)
    {
        Table.Begin("Problem", "Variables", "Rows", "Convex", "SLSQP", "Calls to reach", "Calls to stop", "Status", "Error", "Violation", "Error of prices");
        List<ConstrainedAttempt> attempts = [];
        foreach (var problem in data is null ? ConstrainedCatalog.Formulas() : ConstrainedCatalog.Load(data))
        {
            var attempt = ConstrainedAttempt.Of(problem, Collection.Limited);
            var result = attempt.Result;
            attempts.Add(attempt);
            Table.Row(problem.Name, problem.Dimension, problem.Rows.Count, problem.Constraints.Count, problem.SlsqpCalls is < double.PositiveInfinity and var calls ? (int)calls : null,
                attempt.CallsToReach, result.OracleCalls, result.Status, attempt.Error, result.Violation, problem.HasUniqueMultipliers ? attempt.PriceError : null);
        }

        Console.WriteLine();
        var (reached, successes) = (attempts.Count(attempt => attempt.CallsToReach is not null), attempts.Count(attempt => attempt.ClaimsSuccess));
        var isMet = Table.Verdict("Reached", reached, $"all {attempts.Count}", reached == attempts.Count)
            & Table.Verdict("Successes", successes, $"at least {attempts.Count - AllowedFailures}", successes >= attempts.Count - AllowedFailures)
            & IsHonest(attempts);
        if (data is null)
            return isMet;

        var ratio = attempts.Where(attempt => attempt.Problem.SlsqpCalls < double.PositiveInfinity)
            .Select(attempt => (attempt.CallsToReach ?? Collection.CallLimit) / attempt.Problem.SlsqpCalls).OfType<double>().GeometricMean();
        return isMet & Table.Verdict("Calls over SLSQP's, geometric mean", ratio, "at most 1.5", ratio <= 1.5)
            & ShadowPrices.Agree("the recorded multipliers", [.. attempts.Where(attempt => attempt.Problem.HasUniqueMultipliers)]);
    }

    public static bool IsHonest(List<ConstrainedAttempt> attempts)
    {
        var claims = attempts.Select(attempt => attempt.FalseClaim ?? (attempt.KeptToTheRows ? null : $"{attempt.Problem.Name} was asked about a point off its rows")).OfType<string>().ToList();
        claims.ForEach(Console.WriteLine);
        return Table.Verdict("False claims", claims.Count, "none", claims.Count == 0);
    }
}

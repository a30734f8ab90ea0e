using Blw.Problems.Sweep;
using Blw.Problems.Sweep.Solvers;

namespace Blw.Benchmarks.Suite;

/// <summary>Hunts for false claims on seeded problems, each solved by the default and by one other variant.</summary>
internal static class SweepRunner
{
    public static bool Run(string count)
    {
        var solves = Enumerable.Range(0, Parse(count, least: 1)).AsParallel().AsOrdered().SelectMany(SolveTwice).ToList();
        var claims = solves.Where(solve => solve.Judgement.FalseClaim is not null).ToList();
        foreach (var (variant, judgement) in claims)
            Console.WriteLine($"{judgement.FalseClaim}, {variant.Name}. {judgement.Case}. {judgement}");

        Tabulate("Family, by the default", solves.Where(solve => solve.Variant == Variant.Default), solve => solve.Judgement.Case.Family);
        Tabulate("Family, by the others", solves.Where(solve => solve.Variant != Variant.Default), solve => solve.Judgement.Case.Family);
        Tabulate("Set", solves, solve => solve.Judgement.Case.Set.Name);
        Tabulate("Variant", solves, solve => solve.Variant.Name);
        Console.WriteLine();
        return Table.Verdict($"False claims in {solves.Count:N0} solves", claims.Count, "0", claims.Count == 0);
    }

    public static bool RunCase(string seed, Variant variant)
    {
        var judgement = SweepCase.Draw(Parse(seed, least: 0)).Solve(variant);
        Console.WriteLine(judgement.Case);
        Console.WriteLine($"Start: {string.Join(", ", judgement.Case.Start)}, with the value {judgement.Case.ValueAt(judgement.Case.Start)}");
        Console.WriteLine($"Point: {string.Join(", ", judgement.Result.Point)}");
        Console.WriteLine(judgement);
        Console.WriteLine(judgement.Result.Message);
        return Table.Verdict("False claim", judgement.FalseClaim ?? "none", "none", judgement.FalseClaim is null);
    }

    private static Solve[] SolveTwice(int seed)
    {
        var problem = SweepCase.Draw(seed);
        return [.. new[] { Variant.Default, SweepSolver.OtherFor(seed) }.Select(variant => new Solve(variant, problem.Solve(variant)))];
    }

    private static void Tabulate(string heading, IEnumerable<Solve> solves, Func<Solve, string> key)
    {
        Table.Begin(heading, "Solves", "Reached", "Solved", "False successes", "False bounds", "False failures", "Small estimates", "Mean calls");
        foreach (var group in solves.GroupBy(key, solve => solve.Judgement))
        {
            string Share(Func<Judgement, bool> test) => $"{100.0 * group.Count(test) / group.Count():f1}%";
            Table.Row(
                group.Key,
                group.Count(),
                Share(judgement => judgement.IsReached),
                Share(judgement => judgement.IsSolved),
                group.Count(judgement => judgement.IsFalseSuccess),
                group.Count(judgement => judgement.IsFalseBound),
                group.Count(judgement => judgement.IsFalseFailure),
                group.Count(judgement => judgement.IsEstimateTooSmall),
                (int)group.Average(judgement => judgement.Result.OracleCalls));
        }
    }

    private static int Parse(string text, int least) =>
        int.TryParse(text, out var number) && number >= least ? number : throw new ArgumentException($"{text} is not a whole number of at least {least}.");

    private sealed record Solve(Variant Variant, Judgement Judgement);
}

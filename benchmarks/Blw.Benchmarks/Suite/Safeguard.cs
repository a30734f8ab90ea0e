namespace Blw.Benchmarks.Suite;

/// <summary>Checks that Adaptive never needs more than twice the calls of Accelerated with the same memory.</summary>
internal static class Safeguard
{
    public static bool Run(IEnumerable<Problem> problems, int callLimit = Collection.CallLimit)
    {
        Table.Begin("Problem", "Adaptive, 1 cut", "Accelerated", "Adaptive, 5 cuts", "Accelerated", "Adaptive, default", "Accelerated");
        var violations = 0;
        foreach (var problem in problems.Concat(RateCell.All.Select(cell => cell.Problem)))
        {
            var races = Race.AtEachMemory(problem, callLimit);
            violations += races.Count(race => race.IsLost);
            Table.Row([problem.Name, .. races.SelectMany(race => new object?[] { race.Adaptive, race.IsLost ? $"{race.Accelerated} (lost)" : $"> {race.Allowance}" })]);
        }

        Console.WriteLine();
        return Table.Verdict("Cases where Accelerated needs under half the calls", violations, "0", violations == 0);
    }
}

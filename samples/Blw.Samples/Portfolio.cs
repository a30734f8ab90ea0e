using System.Numerics.Tensors;

namespace Blw.Samples;

/// <summary>The long-only portfolio with the smallest CVaR, the mean loss on the worst share of days, for a target return.</summary>
/// <param name="returns">A row for each day, with an entry for each asset.</param>
/// <param name="sectors">The assets of each sector.</param>
/// <param name="worstShare">The share of days that counts.</param>
[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class Portfolio(double[][] returns, int[][] sectors, double worstShare)
{
    private const int FrontierSteps = 40;

    private readonly double[] losses = new double[returns.Length];
    private readonly double[] means = [.. returns[0].Select((_, asset) => returns.Average(day => day[asset]))];

    public double Target { get; set; } = double.NegativeInfinity;

    [UpperBounds]
    public double Cap { get; init; } = 1;

    public double SectorLimit { get; init; } = 1;

    private int SectorCount => sectors.Length;

    public static SolveResult[] Run(string? path)
    {
        // A table names no sectors, so neighbouring columns stand in for them.
        var table = path is null ? Seeded.Returns() : NumberTable.Read(path);
        var (assets, sectorCount) = (table.Names.Length, Math.Min(3, table.Names.Length));
        int[][] sectors = [.. Enumerable.Range(0, assets).GroupBy(asset => asset * sectorCount / assets).Select(sector => sector.ToArray())];
        var problem = new Portfolio(table.Rows, sectors, worstShare: 0.05) { Cap = Math.Min(1, 2.5 / assets), SectorLimit = 1.2 / sectorCount };

        var frontier = problem.Frontier();
        problem.Target = frontier[frontier.Count / 2].Return;
        var result = Display.Solve(
            $"Minimum 95% CVaR of {assets} assets over {table.Rows.Length} days, earning {100 * problem.Target:0.0000}% a day, with at most {100 * problem.Cap:0.#}% in each",
            new(),
            options => problem.Solve(new double[assets], options));
        foreach (var (name, weight) in table.Names.Zip(result.Point).Where(holding => holding.Second >= 5e-4))
            Console.WriteLine($"{100 * weight,6:0.0}%  {name}");

        Console.WriteLine($"\nShadow prices: the change of the CVaR for each unit that a limit rises\n{result.Multipliers[nameof(Earns)][0],9:0.0000}  the target return");
        foreach (var (sector, price) in sectors.Zip(result.Multipliers[nameof(Spread)]))
            Console.WriteLine($"{price,9:0.0000}  at most {100 * problem.SectorLimit:0}% in {table.Names[sector[0]]} to {table.Names[sector[^1]]}");
        Plots.Frontier([.. frontier.Select(point => (point.Result.Value, point.Return))], (result.Value, problem.Target));
        return [result, .. frontier.Select(point => point.Result)];
    }

    /// <summary>Raises the target from the safest portfolio's return, until the limits put it out of reach.</summary>
    public List<(double Return, SolveResult Result)> Frontier(WarmStart warmStart = WarmStart.Same)
    {
        // Only a constraint moves, so the function is the same and its cuts stay true.
        var (solver, weights) = (CreateSolver(means.Length), new double[means.Length]);
        SolveResult Next() => new(solver.Solve(weights, new() { WarmStart = warmStart }), [.. weights], []);

        Target = double.NegativeInfinity;
        var safest = Next();
        var least = TensorPrimitives.Dot<double>(means, safest.Point);
        List<(double Return, SolveResult Result)> frontier = [(least, safest)];
        for (var step = 1; step <= FrontierSteps; step++)
        {
            Target = least + ((means.Max() - least) * step / FrontierSteps);
            var result = Next();
            if (result.Status == SolveStatus.Infeasible)
                break;
            frontier.Add((Target, result));
        }

        return frontier;
    }

    [Objective]
    private double TailLoss(ReadOnlySpan<double> weights)
    {
        for (var day = 0; day < returns.Length; day++)
            losses[day] = -TensorPrimitives.Dot<double>(returns[day], weights);
        return Convex.CVaR(losses, worstShare);
    }

    [Constraint]
    private bool Earns(ReadOnlySpan<double> weights) => TensorPrimitives.Dot<double>(means, weights) >= Target;

    [Constraint(Count = nameof(SectorCount))]
    private bool Spread(int sector, ReadOnlySpan<double> weights)
    {
        double held = 0;
        foreach (var asset in sectors[sector])
            held += weights[asset];
        return held <= SectorLimit;
    }
}

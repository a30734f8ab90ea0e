namespace Blw.Problems.Constrained.Seeded;

/// <summary>
/// The portfolio with the least mean loss over the worst 5% of seeded scenarios, with a target return, caps and ten
/// sector limits. Its optimum has no closed form, so it must come from a linear solver.
/// </summary>
public sealed class MinimumCvar
{
    private const int Sectors = 10;

    private readonly PriorityQueue<int, double> worst;

    public MinimumCvar(int scenarios = 20_000, int assets = 100, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scenarios, 20);
        ArgumentOutOfRangeException.ThrowIfLessThan(assets, 2 * Sectors);
        var random = Draws.From(seed);
        var betas = Vectors.Of(assets, j => 0.5 + (0.06 * (j % Sectors)) + random.Between(0, 0.5));
        var volatilities = Vectors.Of(assets, _ => random.Between(0.005, 0.025));
        double[] drifts = [.. betas.Select(beta => (5e-4 * beta) + (2e-4 * random.NextGaussian()))];
        Returns = Vectors.Of(scenarios, _ =>
        {
            // A volatility that all assets share makes the tails heavy.
            var (stress, market, sectors) = (Math.Exp(0.4 * random.NextGaussian()), 0.01 * random.NextGaussian(), random.Gaussians(Sectors, 0.005));
            return Vectors.Of(assets, j => drifts[j] + (stress * ((betas[j] * market) + sectors[j % Sectors] + (volatilities[j] * random.NextGaussian()))));
        });
        (Tail, Cap) = (scenarios / 20, 5.0 / assets);
        worst = new(Tail);

        // The better half of each sector, with a tenth of the money in each, meets every constraint and sets the target.
        var means = Vectors.Of(assets, j => Returns.Average(scenario => scenario[j]));
        var members = Vectors.Of(Sectors, sector => Enumerable.Range(0, assets).Where(j => j % Sectors == sector).ToArray());
        var target = members.Average(sector => sector.Select(j => means[j]).OrderDescending().Take(sector.Length / 2).Average());
        Budget = SparseRow.FromDense(Vectors.Filled(assets, 1), 1, 1);
        Limits = [SparseRow.FromDense(means, lower: target), .. members.Select(sector => new SparseRow(sector, Vectors.Filled(sector.Length, 1), Upper: 0.15))];
    }

    /// <summary>Scenario by asset.</summary>
    public double[][] Returns { get; }

    /// <summary>The number of scenarios in the worst 5%.</summary>
    public int Tail { get; }

    public double Cap { get; }

    /// <summary>That the weights add up to 1, which a simplex says too.</summary>
    public SparseRow Budget { get; }

    /// <summary>The target return, and then the sector limits.</summary>
    public IReadOnlyList<SparseRow> Limits { get; }

    /// <summary>It does not allocate, and serves one thread at a time.</summary>
    public double Evaluate(ReadOnlySpan<double> weights, Span<double> g)
    {
        for (var s = 0; s < Returns.Length; s++)
        {
            var loss = -Vectors.Dot(Returns[s], weights);
            if (s < Tail)
                worst.Enqueue(s, loss);
            else
                worst.EnqueueDequeue(s, loss);
        }

        var sum = 0.0;
        while (worst.TryDequeue(out var s, out var loss))
        {
            sum += loss;
            Vectors.AddScaled(g, -1.0 / Tail, Returns[s]);
        }

        return sum / Tail;
    }

    /// <summary>The problem from equal weights, with the budget as its first row.</summary>
    public ConstrainedProblem ToProblem(double optimum)
    {
        var assets = Returns[0].Length;
        return new($"cvar_{Returns.Length}_by_{assets}", Evaluate, Vectors.Filled(assets, 1.0 / assets), optimum)
        {
            Lower = new double[assets],
            Upper = Vectors.Filled(assets, Cap),
            Rows = [Budget, .. Limits],
            LinearForm = ToLinearProgram,
        };
    }

    /// <summary>The form of Rockafellar and Uryasev, with a threshold and each scenario's loss beyond it.</summary>
    public LinearProgram ToLinearProgram()
    {
        var program = ToProblem(double.NaN).WithCosts(new double[Returns[0].Length]);
        var threshold = program.AddVariable(1, double.NegativeInfinity);
        foreach (var scenario in Returns)
            program.AddRow(0, double.PositiveInfinity, [.. scenario.Index(), (threshold, 1), (program.AddVariable(1.0 / Tail), 1)]);
        return program;
    }
}

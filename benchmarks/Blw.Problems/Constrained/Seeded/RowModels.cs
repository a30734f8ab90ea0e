namespace Blw.Problems.Constrained.Seeded;

/// <summary>Textbook models with linear rows, each with an optimum that needs no solver.</summary>
public static class RowModels
{
    /// <summary>Shipping between points on a line at the squared distance, which is cheapest if no two routes cross.</summary>
    public static ConstrainedProblem Transport(int seed, int side)
    {
        var random = Draws.From(seed);
        double[] sources = [.. random.Gaussians(side).Order()], sinks = [.. random.Gaussians(side).Order()];

        // Equal amounts make an assignment problem, whose every vertex is degenerate.
        var most = random.Pick(1, 20);
        var supplies = Vectors.Of(side, _ => (double)random.Next(1, most + 1));
        double[] demands = [.. supplies];
        random.Shuffle(demands);
        var costs = Vectors.Of(side * side, k => Math.Pow(sources[k / side] - sinks[k % side], 2));
        var isExact = random.Chance(0.5);
        SparseRow[] rows =
        [
            .. supplies.Select((supply, i) => new SparseRow(Vectors.Of(side, j => (i * side) + j), Vectors.Filled(side, 1), isExact ? supply : double.NegativeInfinity, supply)),
            .. demands.Select((demand, j) => new SparseRow(Vectors.Of(side, i => (i * side) + j), Vectors.Filled(side, 1), demand, isExact ? demand : double.PositiveInfinity)),
        ];
        static IEnumerable<int> Units(double[] amounts) => amounts.SelectMany((amount, i) => Enumerable.Repeat(i, (int)amount));
        var optimum = Units(supplies).Zip(Units(demands), (i, j) => costs[(i * side) + j]).Sum();
        return new($"transport_{side}_{seed}", Linear(costs), new double[costs.Length], optimum) { Lower = new double[costs.Length], Rows = rows };
    }

    /// <summary>The cheapest foods that give enough of each nutrient, with foods and nutrients in units of their own.</summary>
    public static ConstrainedProblem Diet(int seed, int foods)
    {
        var random = Draws.From(seed);
        var (portions, nutrients) = (Vectors.Of(foods, _ => random.PowerOfTen(-2, 2)), 1 + (foods / 3));
        var (diet, costs) = (Vectors.Of(foods, j => j < nutrients ? random.Between(0.1, 3) / portions[j] : 0), new double[foods]);
        var rows = Vectors.Of(nutrients, i =>
        {
            var (unit, isScarce) = (random.PowerOfTen(-3, 3), i == 0 || random.Chance(0.7));
            var content = Vectors.Of(foods, j => i == 0 || i == j || random.Chance(0.6) ? unit * portions[j] * random.NextDouble() : 0);
            Vectors.AddScaled(costs, isScarce ? random.Between(0.1, 1) / unit : 0, content);
            return SparseRow.FromDense(content, lower: Vectors.Dot(content, diet) * (isScarce ? 1 : 0.7));
        });
        for (var j = nutrients; j < foods; j++)
            costs[j] *= random.Between(1.01, 2);
        return new($"diet_{foods}_{seed}", Linear(costs), new double[foods], Vectors.Dot(costs, diet)) { Lower = new double[foods], Rows = rows };
    }

    /// <summary>The rising sequence nearest to noisy data, which pooling adjacent violators finds.</summary>
    public static ConstrainedProblem Isotonic(int seed, int length)
    {
        var random = Draws.From(seed);
        var (offset, noise) = (random.Pick(0, 1000), random.Pick(0.05, 1));
        var data = Vectors.Of(length, i => offset + (3.0 * i / length) + (noise * random.NextGaussian()));
        Stack<(double Sum, int Count)> pools = [];
        foreach (var value in data)
        {
            var pool = (Sum: value, Count: 1);
            while (pools.TryPeek(out var last) && last.Sum / last.Count > pool.Sum / pool.Count)
                pool = (pool.Sum + pools.Pop().Sum, pool.Count + last.Count);
            pools.Push(pool);
        }

        double[] fit = [.. pools.Reverse().SelectMany(pool => Enumerable.Repeat(pool.Sum / pool.Count, pool.Count))];
        OracleFunction squares = data.Index().Aggregate(new Formula(0), (formula, entry) => formula.Square(1, entry.Index + 1, entry.Item)).Evaluate;
        return new($"isotonic_{length}_{seed}", squares, new double[length], squares(fit, new double[length]))
        {
            Rows = Vectors.Of(length - 1, i => new SparseRow([i, i + 1], [1, -1], Upper: 0)),
        };
    }

    /// <summary>The distribution of most entropy with given moments, which is the exponential of their polynomial.</summary>
    public static ConstrainedProblem Entropy(int seed, int outcomes)
    {
        var random = Draws.From(seed);
        var weights = random.Gaussians(random.Next(2, 6), random.Pick(1, 3));
        var powers = Vectors.Of(weights.Length, k => Vectors.Of(outcomes, j => Math.Pow((2.0 * j / (outcomes - 1)) - 1, k)));
        var masses = Vectors.Of(outcomes, j => Math.Exp(weights.Select((weight, k) => weight * powers[k][j]).Sum()));
        var total = masses.Sum();
        double[] best = [.. masses.Select(mass => mass / total)];
        return new($"entropy_{outcomes}_{seed}", Evaluate, new double[outcomes], Evaluate(best, new double[outcomes]))
        {
            Lower = new double[outcomes],
            Rows = [.. powers.Select(power => SparseRow.FromDense(power, Vectors.Dot(power, best), Vectors.Dot(power, best)))],
        };

        static double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = 0.0;
            for (var j = 0; j < x.Length; j++)
                (sum, g[j]) = (sum + (x[j] == 0 ? 0 : x[j] * Math.Log(x[j])), 1 + Math.Log(x[j]));
            return sum;
        }
    }

    /// <summary>A linear cost that falls along a ray which all rows allow, and some of them only just.</summary>
    public static ConstrainedProblem Unbounded(int seed, int dimension)
    {
        var random = Draws.From(seed);
        var ray = Vectors.Of(dimension, j => j == 0 ? 1 : random.Quarters(0, 2));
        double[] Normal(double rise)
        {
            var normal = Vectors.Of(dimension, _ => random.Quarters(-2, 2));
            normal[0] += rise - Vectors.Dot(normal, ray);
            return normal;
        }

        return new($"unbounded_{dimension}_{seed}", Linear(Normal(-1)), new double[dimension], double.NegativeInfinity)
        {
            Lower = Vectors.Filled(dimension, random.Pick(0, double.NegativeInfinity)),
            Rows = Vectors.Of(dimension, _ => SparseRow.FromDense(Normal(random.Pick(0, -1)), upper: random.Quarters(0, 4))),
        };
    }

    internal static OracleFunction Linear(double[] costs) => (x, g) =>
    {
        costs.CopyTo(g);
        return Vectors.Dot(costs, x);
    };
}

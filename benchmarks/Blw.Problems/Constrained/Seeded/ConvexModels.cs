namespace Blw.Problems.Constrained.Seeded;

/// <summary>Textbook models with convex constraints, each with an optimum that needs no solver.</summary>
public static class ConvexModels
{
    /// <summary>A linear cost over a ball of a weighted 1-, 2- or maximum norm, which falls by the dual norm.</summary>
    public static ConstrainedProblem NormBall(int seed, int dimension)
    {
        var random = Draws.From(seed);
        var (costs, center, radius) = (random.Gaussians(dimension), random.Gaussians(dimension, random.Pick(0, 1, 100)), random.PowerOfTen(-2, 2));
        var (weights, power) = (Vectors.Of(dimension, _ => random.PowerOfTen(-1, 1)), random.Pick(1, 2, double.PositiveInfinity));
        double[] scaled = [.. costs.Select((cost, j) => Math.Abs(cost) / weights[j])];
        var fall = power switch { 1 => scaled.Max(), 2 => Math.Sqrt(Vectors.Dot(scaled, scaled)), _ => scaled.Sum() };
        return new($"norm_{power}_{dimension}_{seed}", RowModels.Linear(costs), new double[dimension], Vectors.Dot(costs, center) - (radius * fall))
        {
            Constraints = [Evaluate],
            ConstraintMultipliers = [fall],
            HasUniqueMultipliers = true,
        };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            double[] offsets = [.. x.ToArray().Select((entry, j) => weights[j] * (entry - center[j]))];
            var norm = power switch { 1 => offsets.Sum(Math.Abs), 2 => Math.Sqrt(Vectors.Dot(offsets, offsets)), _ => offsets.Max(Math.Abs) };
            var largest = Array.FindIndex(offsets, offset => Math.Abs(offset) == norm);
            for (var j = 0; j < x.Length && norm > 0; j++)
                g[j] = weights[j] * (power == 2 ? offsets[j] / norm : power == 1 || j == largest ? Math.Sign(offsets[j]) : 0);
            return norm - radius;
        }
    }

    /// <summary>The smallest ball around many points, two of them opposite. Only the last variable, the squared radius, has a cost.</summary>
    public static ConstrainedProblem EnclosingBall(int seed, int dimension)
    {
        var random = Draws.From(seed);
        var (center, radius) = (random.Gaussians(dimension, random.Pick(1, 30)), random.PowerOfTen(-1, 2));
        var directions = Vectors.Of(20 * dimension, _ => random.Gaussians(dimension));
        directions[1] = [.. directions[0].Select(entry => -entry)];
        OracleFunction Covers(double[] direction, int index)
        {
            var reach = (index < 2 || random.Chance(0.1) ? radius : random.Between(0, radius)) / Math.Sqrt(Vectors.Dot(direction, direction));
            var squares = direction.Index().Aggregate(new Formula(0), (formula, entry) => formula.Square(1, entry.Index + 1, center[entry.Index] + (reach * entry.Item)));
            return (x, g) => squares.Evaluate(x, g) + ((g[^1] = -1) * x[^1]);
        }

        return new($"enclosing_{dimension}_{seed}", RowModels.Linear([.. new double[dimension], 1]), new double[dimension + 1], radius * radius) { Constraints = [.. directions.Select(Covers)] };
    }

    /// <summary>The cheapest shares that keep a sum of a / x under a limit, which is infinite on the orthant's boundary.</summary>
    public static ConstrainedProblem Allocation(int seed, int dimension)
    {
        var random = Draws.From(seed);
        var (costs, loads, limit) = (Vectors.Of(dimension, _ => random.PowerOfTen(-1, 1)), Vectors.Of(dimension, _ => random.PowerOfTen(-1, 1)), random.PowerOfTen(-1, 2));
        var optimum = Math.Pow(costs.Zip(loads, (cost, load) => Math.Sqrt(cost * load)).Sum(), 2) / limit;
        return new($"allocation_{dimension}_{seed}", RowModels.Linear(costs), Vectors.Filled(dimension, random.Pick(0, 1, 100)), optimum)
        {
            Lower = new double[dimension],
            Constraints = [Evaluate],
            ConstraintMultipliers = [optimum / limit],
            HasUniqueMultipliers = true,
        };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = -limit;
            for (var j = 0; j < x.Length; j++)
                (sum, g[j]) = (sum + (loads[j] / x[j]), -loads[j] / (x[j] * x[j]));
            return sum;
        }
    }

    /// <summary>A linear cost under a sum of exponentials, which overflows far out.</summary>
    public static ConstrainedProblem Exponentials(int seed, int dimension)
    {
        var random = Draws.From(seed);
        var (gains, limit) = (Vectors.Of(dimension, _ => random.PowerOfTen(-1, 1)), random.PowerOfTen(-1, 3));
        var optimum = -gains.Sum(gain => gain * Math.Log(limit * gain / gains.Sum()));
        return new($"exponentials_{dimension}_{seed}", RowModels.Linear([.. gains.Select(gain => -gain)]), Vectors.Filled(dimension, random.Pick(-1000, 0, 20)), optimum)
        {
            Constraints = [Evaluate],
            ConstraintMultipliers = [gains.Sum() / limit],
            HasUniqueMultipliers = true,
        };

        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            var sum = -limit;
            for (var j = 0; j < x.Length; j++)
                sum += g[j] = Math.Exp(x[j]);
            return sum;
        }
    }
}

namespace Blw.Problems.Decomposition;

/// <summary>Seeded sums of maxima of planes, whose minimizer is drawn first.</summary>
public static class PiecewiseSums
{
    /// <summary>From 10 to 2,000 terms, in 10 to 100 variables.</summary>
    public static List<TermProblem> All(int seed = 1) =>
        [.. from terms in (int[])[10, 50, 300, 2000] from dimension in (int[])[10, 30, 100] select Draw(terms, dimension, seed)];

    public static TermProblem Draw(int terms, int dimension, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(terms);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        var random = Draws.From(HashOf(terms, dimension, seed));
        var point = random.Gaussians(dimension);

        // As at a vertex of a linear program, as many kinks meet at the minimizer as there are variables.
        var tied = Vectors.Of(terms, _ => 1);
        for (var kink = 0; kink < dimension; kink++)
            tied[random.Next(terms)]++;
        var slopes = Vectors.Of(terms, term => Vectors.Of(tied[term] + random.Next(2, 8), _ => random.Gaussians(dimension, 1 / Math.Sqrt(dimension))));
        Balance(random, slopes, tied);

        var heights = Vectors.Of(terms, _ => random.Between(0.5, 1.5));
        var planes = Vectors.Of(terms, term => new Planes(
            slopes[term],
            [.. slopes[term].Select((slope, k) => heights[term] - Vectors.Dot(slope, point) - (k < tied[term] ? 0 : random.Between(0.01, 2)))]));
        return new($"sum_of_{terms}_in_{dimension}", terms, (term, x, g) => planes[term].Maximum(x, g), new double[dimension], heights.Sum())
        {
            Minimizer = point,
            LinearForm = () => Epigraphs(planes, dimension),
        };
    }

    /// <summary>Tilts all planes alike, so that convex combinations of each term's tied slopes add up to 0.</summary>
    private static void Balance(Random random, double[][][] slopes, int[] tied)
    {
        var total = new double[slopes[0][0].Length];
        foreach (var (term, count) in slopes.Zip(tied))
        {
            var weights = Vectors.Of(count, _ => random.Between(0.1, 1));
            for (var k = 0; k < count; k++)
                Vectors.AddScaled(total, weights[k] / weights.Sum(), term[k]);
        }

        foreach (var slope in slopes.SelectMany(term => term))
            Vectors.AddScaled(slope, -1.0 / slopes.Length, total);
    }

    private static LinearProgram Epigraphs(Planes[] terms, int dimension)
    {
        var program = new LinearProgram();
        for (var j = 0; j < dimension; j++)
            program.AddVariable(0, double.NegativeInfinity);
        foreach (var term in terms)
            term.AddEpigraph(program);
        return program;
    }

    /// <summary>Unlike <see cref="HashCode"/>, it is the same in every process.</summary>
    private static int HashOf(int terms, int dimension, int seed) => unchecked((((seed * 10_007) + terms) * 1009) + dimension);
}

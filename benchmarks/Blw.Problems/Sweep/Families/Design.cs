namespace Blw.Problems.Sweep.Families;

/// <summary>The ill-conditioned columns of a regression, and well-conditioned ones with exactly the same span.</summary>
internal sealed record Design(string Name, double[][] Columns, double[][] Basis)
{
    public static Design WithOffsets(Random random)
    {
        var features = random.Pick(1, 1, 2, 3, 5, 10);
        var count = features + random.Next(2, 40);
        var ratio = random.PowerOfTen(1, 10);
        List<double[]> columns = [Vectors.Filled(count, 1)], basis = [columns[0]];
        for (var j = 0; j < features; j++)
        {
            var spread = random.PowerOfTen(-1, 2);
            var offset = j == 0 || random.Chance(0.5) ? ratio * spread : 0;
            columns.Add(Vectors.Of(count, _ => offset + (spread * random.NextGaussian())));

            // Taken from the rounded column, since that is the data.
            basis.Add([.. columns[^1].Select(entry => (entry - offset) / spread)]);
        }

        return new(FormattableString.Invariant($"offsets of {ratio:g2} spreads"), [.. columns], [.. basis]);
    }

    public static Design Collinear(Random random)
    {
        var features = random.Pick(2, 2, 3, 5, 10, 20);
        var count = features + random.Next(3, 40);
        var difference = random.PowerOfTen(-10, -1);
        var common = random.Gaussians(count);
        List<double[]> columns = [Vectors.Filled(count, 1), common], basis = [.. columns];
        for (var j = 1; j < features; j++)
        {
            if (random.Chance(0.2))
            {
                columns.Add(columns[random.Next(columns.Count)]);
                continue;
            }

            columns.Add([.. common.Select(entry => entry + (difference * random.NextGaussian()))]);
            basis.Add([.. columns[^1].Zip(common, (entry, shared) => (entry - shared) / difference)]);
        }

        return new(FormattableString.Invariant($"columns that differ by {difference:g2}"), [.. columns], [.. basis]);
    }

    public static Design Polynomial(Random random)
    {
        // Every power is an integer under 2^53, and so is exact.
        var (first, mostDegree) = random.Pick((0, 8), (1, 6), (100, 5), (2000, 4));
        var (degree, count) = (random.Next(2, mostDegree + 1), random.Next(12, 40));
        return new(
            $"degree {degree} in {first} to {first + count - 1}",
            Vectors.Of(degree + 1, k => Vectors.Of(count, i => Enumerable.Repeat((double)first + i, k).Aggregate(1.0, (product, t) => product * t))),
            Vectors.Of(degree + 1, k => Vectors.Of(count, i => Math.Cos(k * Math.Acos((2.0 * i / (count - 1)) - 1)))));
    }

    /// <summary>A random vector that is orthogonal to every column.</summary>
    public double[] Orthogonal(Random random)
    {
        List<double[]> done = [];
        foreach (var column in Basis.Append(random.Gaussians(Basis[0].Length)))
        {
            double[] rest = [.. column];
            foreach (var earlier in done.Concat(done))
                Vectors.AddScaled(rest, -Vectors.Dot(rest, earlier) / Vectors.Dot(earlier, earlier), earlier);
            done.Add(rest);
        }

        return done[^1];
    }
}

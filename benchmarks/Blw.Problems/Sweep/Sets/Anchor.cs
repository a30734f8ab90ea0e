namespace Blw.Problems.Sweep.Sets;

/// <summary>
/// A set, a point of it, and a vector of its normal cone there. A convex function whose subgradients at the point
/// include minus that vector is smallest at the point.
/// </summary>
internal sealed record Anchor(Region Set, double[] Point, double[] Normal, double[] Start)
{
    public static Anchor Draw(Random random, int n)
    {
        var pressure = random.Chance(0.3) ? 0 : random.PowerOfTen(-2, 1);
        var size = random.Chance(0.7) ? 1 : random.PowerOfTen(-2, 2);
        var point = random.Gaussians(n, size);
        var start = random.Chance(0.4) ? new double[n] : random.Gaussians(n, size * random.PowerOfTen(0, 1));
        var free = new Anchor(new Region.Free(), point, new double[n], start);
        return random.Next(10) switch
        {
            0 => free.OnOrthant(random, pressure),
            1 => free.InBox(random, pressure, size),
            2 => free.OnSimplex(random, pressure, size),
            3 => free.InBall(random, pressure, (center, radius) => new Region.Ball(center, radius)),
            4 => free.InL1Ball(random, pressure),
            5 => free.InBall(random, pressure, ProjectedSet.Ball),
            6 => free.Against(random, pressure, ProjectedSet.Plane),
            7 => free.Against(random, pressure, ProjectedSet.HalfSpace),
            _ => free,
        };
    }

    private Anchor OnOrthant(Random random, double pressure)
    {
        double[] point = [.. Point.Select(x => Math.Max(0, x))];
        return new(new Region.Orthant(), point, [.. point.Select(x => x == 0 ? -pressure * random.NextDouble() : 0)], [.. Start.Select(Math.Abs)]);
    }

    private Anchor InBox(Random random, double pressure, double size)
    {
        var n = Point.Length;
        var sides = Vectors.Of(n, _ => random.Pick(-1, 0, 0, 1));
        double Room() => random.Chance(0.05) ? double.PositiveInfinity : size * random.PowerOfTen(-1, 2);
        var lower = Vectors.Of(n, i => Point[i] - (sides[i] < 0 ? 0 : Room()));
        var upper = Vectors.Of(n, i => Point[i] + (sides[i] > 0 ? 0 : Room()));
        var normal = Vectors.Of(n, i => sides[i] * pressure * random.NextDouble());
        return new(new Region.Box(lower, upper), Point, normal, Vectors.Of(n, i => Math.Clamp(Start[i], lower[i], upper[i])));
    }

    private Anchor OnSimplex(Random random, double pressure, double total)
    {
        var point = NaiveProjections.Simplex([.. Point.Select(x => 2 * x / Point.Length)], total);
        var price = pressure * random.NextGaussian();
        double[] normal = [.. point.Select(x => price - (x == 0 ? pressure * random.NextDouble() : 0))];
        return new(new Region.Simplex(total), point, normal, NaiveProjections.Simplex(Start, total));
    }

    private Anchor InBall(Random random, double pressure, Func<double[], double, Region> ball)
    {
        var center = Center(random);
        var distance = Math.Sqrt(Vectors.Dot(Point, Point));
        var radius = distance * Slack(random, pressure);
        return new(ball(center, radius), Add(center, Point), [.. Point.Select(x => pressure * x / distance)], Add(center, NaiveProjections.Ball(Start, radius)));
    }

    private Anchor InL1Ball(Random random, double pressure)
    {
        var center = Center(random);
        double[] offset = [.. Point.Select((x, i) => i == 0 || random.Chance(0.5) ? x : 0)];
        var radius = offset.Sum(Math.Abs) * Slack(random, pressure);
        double[] normal = [.. offset.Select(x => pressure * (x == 0 ? random.Between(-1, 1) : Math.Sign(x)))];
        return new(new Region.L1Ball(center, radius), Add(center, offset), normal, Add(center, NaiveProjections.L1Ball(Start, radius)));
    }

    private Anchor Against(Random random, double pressure, Func<double[], double, Region> wall)
    {
        var normal = random.Chance(0.5) ? Vectors.Filled(Point.Length, 1) : random.Gaussians(Point.Length);
        var set = (Region.Custom)wall(normal, Vectors.Dot(normal, Point));
        double[] start = [.. Start];
        set.Set.Project(start);
        return new(set, Point, [.. normal.Select(entry => pressure * entry)], start);
    }

    private double[] Center(Random random) => random.Gaussians(Point.Length, random.Pick(0, 1));

    /// <summary>A ball that does not press on the point may reach well beyond it.</summary>
    private static double Slack(Random random, double pressure) => pressure == 0 && random.Chance(0.8) ? random.PowerOfTen(0, 3) : 1;

    private static double[] Add(double[] x, double[] y) => [.. x.Zip(y, (a, b) => a + b)];
}

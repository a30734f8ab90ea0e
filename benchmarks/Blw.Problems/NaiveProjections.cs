namespace Blw.Problems;

/// <summary>Projections by sorting, written to be plainly right. They are the reference for the generated ones.</summary>
public static class NaiveProjections
{
    public static double[] Simplex(double[] point, double total)
    {
        var (sum, count, threshold) = (0.0, 0, double.NegativeInfinity);
        foreach (var entry in point.OrderDescending())
            threshold = Math.Max(threshold, ((sum += entry) - total) / ++count);
        return [.. point.Select(entry => Math.Max(0, entry - threshold))];
    }

    public static double[] L1Ball(double[] point, double radius) => point.Sum(Math.Abs) <= radius
        ? point
        : [.. Simplex([.. point.Select(Math.Abs)], radius).Zip(point, Math.CopySign)];

    public static double[] Ball(double[] point, double radius) =>
        [.. point.Select(entry => entry * Math.Min(1, radius / Math.Sqrt(Vectors.Dot(point, point))))];
}

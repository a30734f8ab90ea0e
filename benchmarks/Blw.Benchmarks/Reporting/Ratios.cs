namespace Blw.Benchmarks.Reporting;

/// <summary>Sums up a column of ratios, in which null stands for a row without one.</summary>
internal static class Ratios
{
    /// <summary>Prints the geometric mean and the largest beside their limits, and returns whether they keep to them.</summary>
    public static bool Judge(string measure, IEnumerable<double?> ratios, double mean, double? largest = null)
    {
        var known = ratios.OfType<double>().DefaultIfEmpty(double.NaN).ToList();
        return Table.Verdict($"{measure}, geometric mean of {known.Count}", known.GeometricMean(), $"at most {mean}", known.GeometricMean() <= mean)
            & (largest is null || Table.Verdict($"{measure}, largest", known.Max(), $"at most {largest}", known.Max() <= largest));
    }

    public static void Print(string measure, IEnumerable<double?> ratios)
    {
        var known = ratios.OfType<double>().DefaultIfEmpty(double.NaN).ToList();
        Console.WriteLine($"{measure}, geometric mean of {known.Count}: {known.GeometricMean():g3}, from {known.Min():g3} to {known.Max():g3}");
    }
}

using System.Numerics.Tensors;

namespace Blw.Problems;

/// <summary>Shorthand for building and combining the problems' arrays.</summary>
public static class Vectors
{
    public static T[] Of<T>(int length, Func<int, T> entry) => [.. Enumerable.Range(0, length).Select(entry)];

    public static double[] Filled(int length, double value) => Of(length, _ => value);

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => TensorPrimitives.Dot(x, y);

    public static void AddScaled(Span<double> sum, double weight, ReadOnlySpan<double> x) =>
        TensorPrimitives.MultiplyAdd(x, weight, sum, sum);

    public static int IndexOfLargestMagnitude(ReadOnlySpan<double> x) => TensorPrimitives.IndexOfMaxMagnitude(x);

    public static double NextGaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}

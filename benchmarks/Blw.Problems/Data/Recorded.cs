using System.Text.Json;

namespace Blw.Problems.Data;

/// <summary>Reads recorded numbers, and holds oracles against them.</summary>
public static class Recorded
{
    public static T Read<T>(this JsonElement json, string name) =>
        json.GetProperty(name).Deserialize<T>() ?? throw new InvalidDataException($"The entry {name} is null.");

    /// <summary>A list of bounds, in which null stands for <paramref name="infinity"/>.</summary>
    public static double[] Bounds(this JsonElement json, string name, double infinity) =>
        [.. json.Read<double?[]>(name).Select(bound => bound ?? infinity)];

    /// <summary>Recorded values have 12 digits.</summary>
    public static void Check(string what, double value, double expected, double tolerance = 1e-9)
    {
        if (!(Math.Abs(value - expected) <= tolerance * (1 + Math.Abs(expected))))
            throw new InvalidDataException($"{what} is {value} where {expected} is recorded.");
    }
}

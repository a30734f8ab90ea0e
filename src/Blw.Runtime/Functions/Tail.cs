namespace Blw.CompilerServices;

/// <summary>Adds up the largest values of a vector, in linear time.</summary>
internal static class Tail
{
    /// <summary>After this many poor pivots for each halving, selection gives way to a sort.</summary>
    private const int RoundsPerHalving = 4;

    /// <param name="values">The values.</param>
    /// <param name="count">How many to add. The last may count in part.</param>
    /// <param name="scale">What to multiply the sum by.</param>
    /// <param name="weights">Empty, or zeros that get the weight of each value. Values that tie at the edge share what is left.</param>
    public static double Sum(ReadOnlySpan<double> values, double count, double scale, Span<double> weights)
    {
        if (count == 0)
            return 0;

        var buffer = Array.Empty<double>();
        var copy = Scratch.Take(ref buffer, values.Length);
        values.CopyTo(copy);
        var edge = Select(copy, values.Length - Math.Min(values.Length, (int)Math.Ceiling(count)));
        Scratch.Release(buffer);

        var (sum, above, tied) = (0.0, 0, 0);
        foreach (var value in values)
        {
            // NaN lands in the sum.
            if (!(value <= edge))
                (sum, above) = (sum + value, above + 1);
            else if (value == edge)
                tied++;
        }

        var share = scale * (count - above) / tied;
        for (var i = 0; i < weights.Length; i++)
            weights[i] = values[i] > edge ? scale : values[i] == edge ? share : 0;
        return scale * (sum + ((count - above) * edge));
    }

    /// <summary>Hoare's selection of the value that sorting would put at an index.</summary>
    private static double Select(Span<double> values, int index)
    {
        var (low, high) = (0, values.Length - 1);
        for (var rounds = RoundsPerHalving * (int.Log2(values.Length) + 1); low < high; rounds--)
        {
            var (pivot, left, right) = (values[index], low, high);
            if (rounds == 0)
            {
                values[low..(high + 1)].Sort();
                break;
            }

            while (left <= right)
            {
                while (values[left] < pivot)
                    left++;
                while (values[right] > pivot)
                    right--;
                if (left <= right)
                    (values[left], values[right], left, right) = (values[right], values[left], left + 1, right - 1);
            }

            (low, high) = (right < index ? left : low, index < left ? right : high);
        }

        return values[index];
    }
}

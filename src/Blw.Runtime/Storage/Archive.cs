namespace Blw.CompilerServices;

/// <summary>
/// Named lists of numbers, which a part of the solver either fills or is filled from. One method of that part serves
/// both directions, so they cannot drift apart. An entry that is missing, or of another length, leaves its target alone.
/// </summary>
internal readonly struct Archive(Dictionary<string, double[]> entries, bool isLoading, string prefix = "")
{
    public bool IsLoading => isLoading;

    /// <summary>The entries whose names begin with a word and a dot.</summary>
    public Archive this[string word] => new(entries, isLoading, $"{prefix}{word}.");

    public double Carry(string name, double value)
    {
        Carry(name, new Span<double>(ref value));
        return value;
    }

    public bool Carry(string name, bool value) => Carry(name, value ? 1.0 : 0) == 1;

    /// <summary>Carries a count, which loads between 0 and <paramref name="most"/>.</summary>
    public int Carry(string name, int value, int most = int.MaxValue) => (int)Math.Min(Carry(name, (long)value), most);

    public long Carry(string name, long value) => Math.Max(0, double.ConvertToInteger<long>(Carry(name, (double)value)));

    public void Carry(string name, Block block)
    {
        if (block.Length == 0)
            return;
        block.ClearPadding();
        Carry(name, block.Span);
    }

    public void Carry(string name, Span<double> numbers)
    {
        if (!isLoading)
            Write(name, numbers.ToArray());
        else if (Read(name).Length == numbers.Length)
            Read(name).CopyTo(numbers);
    }

    /// <summary>The numbers of an entry that is being loaded, or none.</summary>
    public ReadOnlySpan<double> Read(string name) => entries.GetValueOrDefault(prefix + name);

    public void Write(string name, double[] numbers)
    {
        if (numbers.Length > 0)
            entries[prefix + name] = numbers;
    }

    /// <summary>Saves some rows of a matrix, which is a ring from <paramref name="first"/> on, or loads them from its top. Returns their number.</summary>
    public int Carry(string name, in Matrix matrix, int rows, int first = 0)
    {
        var columns = matrix[0].Length;
        if (!isLoading)
            Write(name, new double[checked(rows * columns)]);
        if (columns == 0 || !entries.TryGetValue(prefix + name, out var stored))
            return 0;
        rows = Math.Min(matrix.Rows, stored.Length / columns);
        for (var row = 0; row < rows; row++)
        {
            var place = stored.AsSpan(row * columns, columns);
            var own = matrix[(first + row) % matrix.Rows];
            own.ClearPadding();
            (isLoading ? place : own.Span).CopyTo(isLoading ? own.Span : place);
        }

        return rows;
    }
}

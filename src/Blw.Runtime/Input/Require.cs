using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>Checks of the caller's input. Each throws an <see cref="ArgumentException"/> that names the member and the index.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Require
{
    /// <summary>Checks a dimension against the one on the attribute, or against none if that is 0.</summary>
    public static int Dimension(int dimension, int declared, string name) =>
        dimension < 1 ? throw new ArgumentException(Invariant($"A problem needs at least one variable, but {name} gives {dimension}."), name)
        : declared > 0 && dimension != declared ? throw new ArgumentException(Invariant($"The problem has Dimension = {declared}, but {name} gives {dimension}."), name)
        : dimension;

    /// <summary>Checks a number of terms or the length of a primal solution.</summary>
    public static int Count(int count, string member) =>
        count >= 0 ? count : throw new ArgumentException(Invariant($"{member} is {count}, but it cannot be negative."), member);

    /// <summary>Checks that a length is what it was when the workspace was sized.</summary>
    public static void Unchanged(int count, int original, string member)
    {
        if (count != original)
            throw new ArgumentException(Invariant($"{member} is {count}, but it was {original} when the solver was created. Create a new solver."), member);
    }

    /// <summary>Checks a radius or a total.</summary>
    public static double Size(double size, string member) => size >= 0 && double.IsFinite(size)
        ? size
        : throw new ArgumentException(Invariant($"{member} is {size}, but it must be finite and at least 0."), member);

    /// <summary>Checks a member that holds a reference.</summary>
    public static T Present<T>(T? value, string member) => value ?? throw new ArgumentException($"{member} is null.", member);

    /// <summary>Copies a vector of the right length.</summary>
    public static void Copy(ReadOnlySpan<double> vector, Block destination, string member)
    {
        Length(vector.Length, destination, member);
        vector.CopyTo(destination.Span);
    }

    /// <inheritdoc cref="Copy"/>
    public static void CopyList<TList>(TList? vector, Block destination, string member)
        where TList : IReadOnlyList<double>
    {
        var list = Present(vector, member);
        Length(list.Count, destination, member);
        for (var i = 0; i < destination.Length; i++)
            destination[i] = list[i];
    }

    /// <summary>Checks that a vector has only finite entries.</summary>
    public static void Finite(ReadOnlySpan<double> vector, string member)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            if (!double.IsFinite(vector[i]))
                throw new ArgumentException(Invariant($"{member}[{i}] is {vector[i]}, but it must be finite."), member);
        }
    }

    /// <summary>Checks that a number is finite.</summary>
    public static double Finite(double value, string member) =>
        double.IsFinite(value) ? value : throw new ArgumentException(Invariant($"{member} is {value}, but it must be finite."), member);

    /// <summary>Checks that some finite number lies between two bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interval(double lower, double upper, int index, string lowerMember, string upperMember)
    {
        if (!(lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            throw EmptyInterval(lower, upper, index, lowerMember, upperMember);
    }

    internal static void Options(SolveOptions options)
    {
        Size(options.RelativeTolerance, nameof(options.RelativeTolerance));
        Size(options.AbsoluteTolerance, nameof(options.AbsoluteTolerance));
        Size(options.FeasibilityTolerance, nameof(options.FeasibilityTolerance));
        Size(options.SolutionRadius ?? 0, nameof(options.SolutionRadius));
        Count(options.MaxOracleCalls ?? 0, nameof(options.MaxOracleCalls));
        Positive(options.GrowthModulus, nameof(options.GrowthModulus));
        Positive(options.InitialModulus, nameof(options.InitialModulus));
        Positive(options.MaxDegreeOfParallelism, nameof(options.MaxDegreeOfParallelism));
        if (options.WarmStart is < WarmStart.None or > WarmStart.Same)
            throw new ArgumentException(Invariant($"WarmStart is {options.WarmStart}, which is none of None, Similar and Same."), nameof(options));
        if (options.Target is double.NaN)
            throw new ArgumentException("Target is NaN. Leave it unset if there is none.", nameof(options));
        if (options.TimeLimit < TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan)
            throw new ArgumentException(Invariant($"TimeLimit is {options.TimeLimit}, but it cannot be negative."), nameof(options));
    }

    internal static void Length(int length, Block destination, string member)
    {
        if (length != destination.Length)
            throw new ArgumentException(Invariant($"{member} has {length} entries, but the problem has {destination.Length} variables."), member);
    }

    private static void Positive(double? value, string member)
    {
        if (value is { } number && !(number > 0 && double.IsFinite(number)))
            throw new ArgumentException(Invariant($"{member} is {number}, but it must be finite and above 0."), member);
    }

    private static ArgumentException EmptyInterval(double lower, double upper, int index, string lowerMember, string upperMember) => new(
        Invariant($"No number fits variable {index}: {lowerMember}[{index}] is {lower} and {upperMember}[{index}] is {upper}."),
        double.IsNaN(upper) || double.IsNegativeInfinity(upper) ? upperMember : lowerMember);
}

namespace Blw.CompilerServices;

/// <summary>What the runtime needs to know of a tagged type.</summary>
/// <param name="Name">The type's name, for telemetry.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="PrimalLength">The length of the primal solution, or 0.</param>
/// <param name="Kind">The kind of the feasible set.</param>
/// <param name="IsAdaptive">Whether the method is Adaptive rather than one of the published two.</param>
/// <param name="Maximize">Whether the values that the runtime sees are the negatives of the user's.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct ProblemShape(string Name, int Dimension, int PrimalLength, SetKind Kind, bool IsAdaptive, bool Maximize)
{
    /// <summary>Up to this dimension, a dense metric on a set costs at most a few milliseconds a call.</summary>
    internal const int MostForDenseMetric = 300;

    /// <summary>What the problem has beside its oracle and its set.</summary>
    internal PartSizes Parts { get; init; }

    /// <summary>Whether the set's bounds may stand among the cuts as rows, which frees the metric from the set.</summary>
    internal bool AllowsBoundsAsRows => IsAdaptive && Kind is SetKind.Separable or SetKind.Simplex && Dimension <= MostForDenseMetric && !Parts.HasPenalty;
}

/// <summary>What a problem's further parts mean for its workspace.</summary>
/// <param name="Terms">The groups of terms that have a model of their own, or 0 for one model.</param>
/// <param name="Rows">The linear rows to make room for.</param>
/// <param name="Convex">The convex constraints.</param>
/// <param name="HasPenalty">Whether there is an L1 term that the projection treats exactly.</param>
/// <param name="IsInexact">Whether the oracle may report an error.</param>
internal readonly record struct PartSizes(int Terms, int Rows, int Convex, bool HasPenalty, bool IsInexact)
{
    public bool HasConstraints => Rows + Convex > 0;
}

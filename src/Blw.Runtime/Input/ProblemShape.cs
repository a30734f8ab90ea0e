namespace Blw.CompilerServices;

/// <summary>What the runtime needs to know of a tagged type.</summary>
/// <param name="Name">The type's name, for telemetry.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="PrimalLength">The length of the primal solution, or 0.</param>
/// <param name="Kind">The kind of the feasible set.</param>
/// <param name="IsAdaptive">Whether the method is Adaptive rather than one of the published two.</param>
/// <param name="Maximize">Whether the values that the runtime sees are the negatives of the user's.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct ProblemShape(string Name, int Dimension, int PrimalLength, SetKind Kind, bool IsAdaptive, bool Maximize);

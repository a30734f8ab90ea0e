using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>What a problem must share with the one that a checkpoint came from.</summary>
/// <param name="Dimension">The number of variables.</param>
/// <param name="PrimalLength">The length of the primal solution.</param>
/// <param name="Terms">The terms that have models of their own, or 0.</param>
/// <param name="Set">0 for the whole space, 1 for a box, 2 for any other set, 3 for a simplex.</param>
/// <param name="Method">0 for the published methods, 1 for Adaptive with one cut, 2 for Adaptive with more.</param>
/// <param name="Sense">0 to minimize, 1 to maximize.</param>
internal readonly record struct CheckpointHeader(int Dimension, int PrimalLength, int Terms, int Set, int Method, int Sense)
{
    public static CheckpointHeader Of(in ProblemShape shape, int terms, bool hasOneCut) => new(
        shape.Dimension,
        shape.PrimalLength,
        terms,
        shape.Kind switch { SetKind.Whole => 0, SetKind.Separable => 1, SetKind.General => 2, _ => 3 },
        !shape.IsAdaptive ? 0 : hasOneCut ? 1 : 2,
        shape.Maximize ? 1 : 0);

    /// <summary>How the problem that was saved differs from another, or null.</summary>
    public string? DifferenceFrom(in CheckpointHeader own) =>
        Dimension != own.Dimension ? Invariant($"it has the dimension {Dimension}, and this one {own.Dimension}")
        : PrimalLength != own.PrimalLength ? Invariant($"its primal solution has the length {PrimalLength}, and this one's {own.PrimalLength}")
        : Terms != own.Terms ? Invariant($"it has {Terms} separate terms, and this one {own.Terms}")
        : Sense != own.Sense ? (Sense == 1 ? "it maximizes, and this one minimizes" : "it minimizes, and this one maximizes")
        : Set != own.Set ? $"its feasible set is {SetName}, and this one's {own.SetName}"
        : Method != own.Method ? $"its method is {MethodName}, and this one's {own.MethodName}"
        : null;

    private string SetName => Set switch { 0 => "the whole space", 1 => "a box or an orthant", 3 => "a simplex", _ => "a ball or a custom set" };

    private string MethodName => Method switch { 0 => "Basic or Accelerated", 1 => "Adaptive with one cut", _ => "Adaptive with a bundle" };
}

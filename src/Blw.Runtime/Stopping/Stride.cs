namespace Blw.CompilerServices;

/// <summary>The step that a projection took against its aggregate's slope.</summary>
/// <param name="Mass">The sum of the multipliers.</param>
/// <param name="Metric">The factor on each coordinate, or an empty block for none.</param>
/// <param name="Scratch">A vector to overwrite.</param>
internal readonly record struct Stride(double Mass, Block Metric, Block Scratch);

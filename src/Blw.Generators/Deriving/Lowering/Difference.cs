using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>The sides of a comparison that a method returns. The function to derive is the left less the right.</summary>
/// <param name="Left">A double.</param>
/// <param name="Right">A double.</param>
/// <param name="Earlier">The sides of earlier comparisons that must run first, because they change something.</param>
internal sealed record Difference(IOperation Left, IOperation Right, IReadOnlyList<IOperation> Earlier);

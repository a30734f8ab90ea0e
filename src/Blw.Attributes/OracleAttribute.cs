namespace Blw;

/// <summary>
/// Marks <c>double M(ReadOnlySpan&lt;double&gt; x, Span&lt;double&gt; subgradient)</c>, which returns the value at
/// <c>x</c> and writes a subgradient there. <c>x</c> is always feasible, and <c>subgradient</c> arrives zeroed.
/// </summary>
/// <remarks>
/// An asynchronous oracle returns <c>ValueTask&lt;double&gt;</c>, takes <c>ReadOnlyMemory&lt;double&gt;</c> and
/// <c>Memory&lt;double&gt;</c> in place of the spans, and takes a <c>CancellationToken</c> last.
/// </remarks>
[AttributeUsage(AttributeTargets.Method)]
public sealed class OracleAttribute : Attribute;

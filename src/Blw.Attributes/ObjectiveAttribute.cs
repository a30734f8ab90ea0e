namespace Blw;

/// <summary>
/// Marks <c>double M(ReadOnlySpan&lt;double&gt; x)</c>, which returns the value of the whole function. The solver calls
/// it in place of the oracle where it needs no subgradient.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ObjectiveAttribute : Attribute;

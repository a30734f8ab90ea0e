namespace Blw;

/// <summary>
/// Marks a constraint, on top of the problem's set. It is one of:
/// a <c>bool M(ReadOnlySpan&lt;double&gt; x)</c> that compares with <c>&lt;=</c>, <c>&gt;=</c> or <c>==</c>;
/// a convex <c>double M(ReadOnlySpan&lt;double&gt; x, Span&lt;double&gt; subgradient)</c> that must be at most 0;
/// or a field or property of type <c>LinearConstraints</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Field | AttributeTargets.Property)]
public sealed class ConstraintAttribute : Attribute
{
    /// <summary>The name of an <c>int</c> field or property. The method is then a family of so many, and takes an <c>int</c> first.</summary>
    public string? Count { get; set; }
}

namespace Blw;

/// <summary>
/// Marks a method that gives the value and a subgradient of a convex helper that the generator cannot read. It takes the
/// helper's parameters and then a zeroed <c>Span&lt;double&gt;</c> for the subgradient along the last
/// <c>ReadOnlySpan&lt;double&gt;</c>, or an <c>out double</c> for the slope along the first <c>double</c>.
/// </summary>
/// <param name="helper">The name of the helper. This method is in the helper's type or in the problem.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SubgradientOfAttribute(string helper) : Attribute
{
    /// <summary>The name of the helper.</summary>
    public string Helper { get; } = helper;

    /// <summary>Whether the helper is concave instead.</summary>
    public bool Concave { get; set; }
}

namespace Blw;

/// <summary>
/// Marks the <c>int</c> number of terms in a sum. The oracle then takes <c>int term</c> first, and may be called for
/// different terms at the same time.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class TermCountAttribute : Attribute
{
    /// <summary>
    /// Whether each term is convex by itself, so that it may get a model of its own. That saves many calls. If it is left
    /// out, it holds for a derived objective whose terms are proven convex.
    /// </summary>
    public bool Separate { get; set; }
}

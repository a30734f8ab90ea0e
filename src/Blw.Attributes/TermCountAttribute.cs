namespace Blw;

/// <summary>
/// Marks the <c>int</c> number of terms in a sum. The oracle then takes <c>int term</c> first, and may be called for
/// different terms at the same time.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class TermCountAttribute : Attribute;

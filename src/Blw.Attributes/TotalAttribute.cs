namespace Blw;

/// <summary>Marks the sum of the variables on a simplex. Without it, the sum is 1.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class TotalAttribute : Attribute;

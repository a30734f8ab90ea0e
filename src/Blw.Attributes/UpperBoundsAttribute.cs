namespace Blw;

/// <summary>Marks the upper bounds of a box: one number for all variables, or a vector. They may be infinite.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class UpperBoundsAttribute : Attribute;

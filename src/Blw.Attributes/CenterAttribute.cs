namespace Blw;

/// <summary>Marks the center of a ball: one number for all variables, or a vector. Without it, the origin.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class CenterAttribute : Attribute;

namespace Blw;

/// <summary>Marks the radius of a ball. Without it, the radius is 1.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class RadiusAttribute : Attribute;

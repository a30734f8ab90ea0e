namespace Blw;

/// <summary>Marks the <c>IFeasibleSet</c> of a problem whose set is <see cref="FeasibleSet.Custom"/>.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class CustomSetAttribute : Attribute;

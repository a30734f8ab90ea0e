namespace Blw;

/// <summary>
/// Marks the weights of an L1 term: one number for all variables, or a vector. The function is the oracle's plus the
/// sum of weight times |x|, or minus it with <c>Maximize</c>. The solver treats the term exactly, and returns exact zeros.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class L1PenaltyAttribute : Attribute;

namespace Blw;

/// <summary>
/// Marks the <c>int</c> length of <c>Span&lt;double&gt; primal</c>, which the oracle then takes after the subgradient
/// and fills with the solution of its subproblem. The solver combines these solutions with the weights of the cuts.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class PrimalAttribute : Attribute;

namespace Blw;

/// <summary>
/// Marks <c>double M(ReadOnlySpan&lt;double&gt; x)</c>, which returns the function's value. Without an
/// <see cref="OracleAttribute">oracle</see>, the generator derives the subgradient from its source and checks that it is
/// convex; with <see cref="TermCountAttribute"/> it then takes <c>int term</c> first. Beside an oracle, it returns the
/// value of the whole function, and the solver calls it where it needs no subgradient.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ObjectiveAttribute : Attribute
{
    /// <summary>
    /// Whether you vouch that the function is convex, or concave with <c>Maximize</c>. The analyzer then gives no warning,
    /// and the solve does not test the signs of the data.
    /// </summary>
    public bool AssumeConvex { get; set; }
}

namespace Blw;

/// <summary>
/// Lets an oracle stop its subproblem early. It then returns the value and the subgradient of the solution that it has,
/// and says how far the true value may lie beyond that: above it in a minimization, and below it with <c>Maximize</c>.
/// </summary>
public sealed class OracleAccuracy
{
    /// <summary>The error that will do for this call, in the units of the value. 0 asks for the exact answer.</summary>
    public double Wanted { get; set; }

    /// <summary>A limit on the error of this answer, which the oracle sets. It arrives as 0, and may exceed <see cref="Wanted"/>.</summary>
    public double Achieved { get; set; }
}

namespace Blw;

/// <summary>
/// Generates a solver for the convex function that the type's <see cref="OracleAttribute">oracle</see> computes.
/// The type, and every type around it, must be partial.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class BundleLevelProblemAttribute : Attribute
{
    /// <summary>The set to optimize over. The default is <see cref="FeasibleSet.Unconstrained"/>.</summary>
    public FeasibleSet Set { get; set; }

    /// <summary>
    /// The number of cuts kept beside the aggregate. With 1, the solver uses a closed form and at most 16 vectors.
    /// Leave it out to have it chosen from the dimension.
    /// </summary>
    public int Memory { get; set; }

    /// <summary>The method to emit. The default is <see cref="SolverMethod.Adaptive"/>.</summary>
    public SolverMethod Method { get; set; }

    /// <summary>Whether the function is concave and to be maximized. Values, targets and bounds keep its sign.</summary>
    public bool Maximize { get; set; }

    /// <summary>The number of variables, if it is fixed. Leave it out to use the length of the start.</summary>
    public int Dimension { get; set; }
}

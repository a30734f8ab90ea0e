namespace Blw;

/// <summary>How a solve ended. Whatever the status, the result holds the best point that the oracle was asked about.</summary>
public enum SolveStatus
{
    // No member is 0, so that a summary that was never assigned does not read as a success.

    /// <summary>The value is proven to be within the tolerance of the optimum.</summary>
    Optimal = 1,

    /// <summary>The value is estimated, but not proven, to be within the tolerance of the optimum.</summary>
    Converged = 2,

    /// <summary>The value is at least as good as <see cref="SolveOptions.Target"/>.</summary>
    TargetReached = 3,

    /// <summary>The oracle calls are used up.</summary>
    OracleCallLimit = 4,

    /// <summary>The time is used up.</summary>
    TimeLimit = 5,

    /// <summary>The cancellation token was canceled.</summary>
    Canceled = 6,

    /// <summary>Rounding, in the solver or in the oracle, hides any further progress or the proof that was asked for.</summary>
    PrecisionLimit = 7,

    /// <summary>The value kept improving as the point moved off toward infinity.</summary>
    Unbounded = 8,

    /// <summary>The oracle gave nothing that the solver could go on from.</summary>
    OracleFailed = 9,

    /// <summary>A subgradient contradicts a value by more than rounding explains.</summary>
    NotConvex = 10,

    /// <summary>A combination of the constraints proves that no point meets them all. The message names them.</summary>
    Infeasible = 11,
}

namespace Blw;

/// <summary>What a solver may keep from its last solve, or from a checkpoint. Where there is neither, each is a cold start.</summary>
public enum WarmStart
{
    /// <summary>Nothing is kept.</summary>
    None,

    /// <summary>The data changed a little. The solver keeps the curvature that it has learned, but no cut.</summary>
    Similar,

    /// <summary>
    /// The function is the same; the set and the constraints may differ. The solver keeps its cuts too. It goes on from its
    /// own best point if that is still feasible, and otherwise from the point given.
    /// </summary>
    Same,
}

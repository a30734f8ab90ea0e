namespace Blw;

/// <summary>The method that the generator emits.</summary>
public enum SolverMethod
{
    /// <summary>A-BLW with kept cuts, quick steps and a learned metric. The fastest choice.</summary>
    Adaptive = 0,

    /// <summary>A-BLW as published.</summary>
    Accelerated = 1,

    /// <summary>BLW as published.</summary>
    Basic = 2,
}

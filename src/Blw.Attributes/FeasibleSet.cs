namespace Blw;

/// <summary>The set that a problem's variables must lie in.</summary>
public enum FeasibleSet
{
    /// <summary>Every point.</summary>
    Unconstrained = 0,

    /// <summary>Every variable is at least 0.</summary>
    NonNegative = 1,

    /// <summary>Between <see cref="LowerBoundsAttribute"/> and <see cref="UpperBoundsAttribute"/>.</summary>
    Box = 2,

    /// <summary>Every variable is at least 0, and they add up to <see cref="TotalAttribute"/>.</summary>
    Simplex = 3,

    /// <summary>Within the Euclidean distance <see cref="RadiusAttribute"/> of <see cref="CenterAttribute"/>.</summary>
    Ball = 4,

    /// <summary>The absolute differences from <see cref="CenterAttribute"/> add up to at most <see cref="RadiusAttribute"/>.</summary>
    L1Ball = 5,

    /// <summary>The set in the member marked with <see cref="CustomSetAttribute"/>.</summary>
    Custom = 6,
}

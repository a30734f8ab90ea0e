namespace Blw.Generators.Model;

/// <summary>Mirrors <c>Blw.FeasibleSet</c>, which the generator cannot reference.</summary>
internal enum Set
{
    Unconstrained,
    NonNegative,
    Box,
    Simplex,
    Ball,
    L1Ball,
    Custom,
}

/// <summary>Mirrors <c>Blw.SolverMethod</c>.</summary>
internal enum Method
{
    Adaptive,
    Accelerated,
    Basic,
}

/// <summary>The choices on the attribute. A memory or a dimension of 0 was left open.</summary>
internal sealed record Settings(Set Set, int Memory, Method Method, bool Maximize, int Dimension);

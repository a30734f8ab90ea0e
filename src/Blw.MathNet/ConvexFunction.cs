namespace Blw.MathNet;

/// <summary>Returns the value of a convex function at a point, and writes a subgradient there.</summary>
/// <param name="x">The point, which is always feasible.</param>
/// <param name="subgradient">Receives the subgradient, and arrives zeroed.</param>
public delegate double ConvexFunction(ReadOnlySpan<double> x, Span<double> subgradient);

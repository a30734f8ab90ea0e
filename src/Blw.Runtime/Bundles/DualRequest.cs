namespace Blw.CompilerServices;

/// <summary>What the dual solver is asked for.</summary>
/// <param name="Gap">The depth of the level below the center's value, unless <paramref name="Mass"/> is given.</param>
/// <param name="Mass">If above 0, the sum of the multipliers. The gap is then whatever makes them optimal.</param>
/// <param name="Certifying">The dual value at which to stop early, since the multipliers are a certificate.</param>
/// <param name="Accuracy">The share of the gap by which a cut may still miss the level.</param>
internal readonly record struct DualRequest(double Gap, double Mass, double Certifying, double Accuracy);

namespace Blw.Orleans;

/// <summary>A part of a sum, with its data in memory. It is called for one point at a time.</summary>
public interface IShard
{
    /// <summary>Returns the part's value, and writes its subgradient. The same point must give the same answer on every silo.</summary>
    /// <param name="x">The point.</param>
    /// <param name="subgradient">Receives the subgradient, and arrives zeroed.</param>
    double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient);
}

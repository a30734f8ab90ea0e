namespace Blw.Orleans;

/// <summary>
/// A part of a sum, with its data in memory. It is called for one point at a time. If it is <see cref="IAsyncDisposable"/>
/// or <see cref="IDisposable"/>, it is disposed after its last call, when it leaves its silo.
/// </summary>
public interface IShard
{
    /// <summary>Returns the part's value, and writes its subgradient. The same point must give the same answer on every silo.</summary>
    /// <param name="x">The point.</param>
    /// <param name="subgradient">Receives the subgradient, and arrives zeroed.</param>
    double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient);

    /// <summary>What the silo calls. Implement it as well if the shard can stop early; by default it ignores the token.</summary>
    /// <param name="x">The point.</param>
    /// <param name="subgradient">Receives the subgradient, and arrives zeroed.</param>
    /// <param name="cancellationToken">Canceled when nobody waits for the answer any more, or the shard leaves its silo.</param>
    double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient, CancellationToken cancellationToken) => Evaluate(x, subgradient);
}

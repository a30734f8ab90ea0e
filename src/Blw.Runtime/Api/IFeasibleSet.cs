namespace Blw;

/// <summary>A closed convex set. <see cref="Project"/> is enough to solve; the other two members add speed and proofs.</summary>
public interface IFeasibleSet
{
    /// <summary>Moves <paramref name="point"/> to the nearest point of the set, in the Euclidean distance.</summary>
    void Project(Span<double> point);

    /// <summary>
    /// Describes the face that a point is projected onto, as the derivative of the projection there:
    /// diag(weights) - normal normal'. Without it, the solver takes differences of <see cref="Project"/>.
    /// </summary>
    /// <param name="point">The point before its projection.</param>
    /// <param name="projected">The point after its projection.</param>
    /// <param name="weights">Receives the diagonal: 1 for a variable that is free on the face, 0 for one that is fixed.</param>
    /// <param name="normal">Receives the one further direction that the face forbids, or zeros if there is none.</param>
    /// <returns>Whether both spans were filled.</returns>
    bool TryGetFace(ReadOnlySpan<double> point, ReadOnlySpan<double> projected, Span<double> weights, Span<double> normal) => false;

    /// <summary>Finds where a linear function is smallest on the set. This is what proves <see cref="SolveSummary.Bound"/>.</summary>
    /// <param name="slope">The function's coefficients.</param>
    /// <param name="point">Holds a point of the set, and receives the minimizer.</param>
    /// <returns>Whether there is a minimizer and it was found.</returns>
    bool TryMinimizeLinear(ReadOnlySpan<double> slope, Span<double> point) => false;
}

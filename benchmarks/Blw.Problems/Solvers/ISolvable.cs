namespace Blw.Problems.Solvers;

/// <summary>The generated <c>Solve</c>, so that differently tagged classes can be used alike.</summary>
public interface ISolvable
{
    SolveResult Solve(ReadOnlySpan<double> start, SolveOptions? options = null, CancellationToken cancellationToken = default);
}

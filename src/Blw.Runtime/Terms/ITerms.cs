namespace Blw.CompilerServices;

/// <summary>The user's oracle for one term of a sum. A generated struct implements it, so that the call is direct.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ITerms
{
    /// <summary>Returns the term's value, and writes its subgradient and primal solution to zeroed spans.</summary>
    double Evaluate(int term, ReadOnlySpan<double> point, Span<double> slope, Span<double> primal);
}

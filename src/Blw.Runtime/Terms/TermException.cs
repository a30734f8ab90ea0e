namespace Blw.CompilerServices;

/// <summary>Carries a term's exception from the thread that ran it to the solve.</summary>
internal sealed class TermException(int term, Exception cause) : Exception($"Term {term} threw. {cause.Message}", cause)
{
    public int Term => term;

    public Exception Cause { get; } = cause;
}

namespace Blw.CompilerServices;

/// <summary>Carries a term's exception from the thread that ran it to the solve.</summary>
internal sealed class TermException(int term, Exception cause) : Exception(null, cause)
{
    public int Term => term;

    public Exception Cause { get; } = cause;

    /// <summary>Made on demand, since the cause's message is the user's code, and recording a failure must not throw.</summary>
    public override string Message => $"Term {term} threw. {Cause.Message}";
}

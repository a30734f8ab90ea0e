namespace Blw;

/// <summary>The oracle threw. <see cref="Exception.InnerException"/> is what it threw, and the solver can be used again.</summary>
public sealed class OracleException : Exception
{
    internal OracleException(SolveResult result, int? term, Exception inner)
        : base($"{result.Message} {inner.GetType().Name}: {inner.Message}", inner)
    {
        Result = result;
        Term = term;
    }

    /// <summary>The best result before the call that threw.</summary>
    public SolveResult Result { get; }

    /// <summary>The term that threw, if the function is a sum of terms.</summary>
    public int? Term { get; }
}

namespace Blw;

/// <summary>What the generated <c>CheckOracle</c> found.</summary>
public sealed class OracleReport
{
    internal OracleReport(bool passed, double worstViolation, string message)
    {
        Passed = passed;
        WorstViolation = worstViolation;
        Message = message;
    }

    /// <summary>Whether the subgradient inequality held, up to rounding, at every sampled pair of points.</summary>
    public bool Passed { get; }

    /// <summary>The amount by which the inequality failed at the most telling pair, or 0 if it held everywhere.</summary>
    public double WorstViolation { get; }

    /// <summary>The finding in words.</summary>
    public string Message { get; }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}

namespace Blw;

/// <summary>The best point of a solve, and how the solve went.</summary>
public sealed class SolveResult
{
    /// <summary>The key in <see cref="Exception.Data"/> under which an exception that passed through a solve holds its result.</summary>
    internal const string DataKey = "Blw.Result";

    private readonly SolveSummary summary;

    /// <summary>Joins a summary with the vectors that it describes, which the result keeps without copying.</summary>
    public SolveResult(SolveSummary summary, double[] point, double[] primal)
    {
        ArgumentNullException.ThrowIfNull(point);
        ArgumentNullException.ThrowIfNull(primal);
        this.summary = summary;
        Point = point;
        Primal = primal;
        Multipliers = summary.Multipliers.Count == 0 ? summary.Multipliers : summary.Multipliers.ToDictionary(member => member.Key, member => member.Value.ToArray());
    }

    /// <summary>The best point seen. It is feasible unless <see cref="Violation"/> says otherwise, and the oracle gave <see cref="Value"/> for it.</summary>
    public double[] Point { get; }

    /// <summary>The oracle's primal solutions, combined with the weights of the cuts; empty without <c>[Primal]</c>.</summary>
    public double[] Primal { get; }

    /// <summary>
    /// The shadow prices of each <c>[Constraint]</c> member, by its name: how fast the optimal value changes as a
    /// constraint's right side rises. There is one for each row, or for each comparison of each index in turn.
    /// </summary>
    public IReadOnlyDictionary<string, double[]> Multipliers { get; }

    /// <inheritdoc cref="SolveSummary.Violation"/>
    public double Violation => summary.Violation;

    /// <inheritdoc cref="SolveSummary.Status"/>
    public SolveStatus Status => summary.Status;

    /// <inheritdoc cref="SolveSummary.Value"/>
    public double Value => summary.Value;

    /// <inheritdoc cref="SolveSummary.Bound"/>
    public double Bound => summary.Bound;

    /// <inheritdoc cref="SolveSummary.Gap"/>
    public double Gap => summary.Gap;

    /// <inheritdoc cref="SolveSummary.EstimatedGap"/>
    public double EstimatedGap => summary.EstimatedGap;

    /// <inheritdoc cref="SolveSummary.OracleCalls"/>
    public int OracleCalls => summary.OracleCalls;

    /// <inheritdoc cref="SolveSummary.Elapsed"/>
    public TimeSpan Elapsed => summary.Elapsed;

    /// <inheritdoc cref="SolveSummary.Message"/>
    public string Message => summary.Message;

    /// <summary>
    /// The best result of the solve that an exception ended, whether the oracle, a custom set or a progress callback
    /// threw it; null if it did not come out of a running solve.
    /// </summary>
    public static SolveResult? FromException(Exception exception)
    {
        ArgumentNullException.ThrowIfNull(exception);
        return (exception as OracleException)?.Result ?? exception.Data[DataKey] as SolveResult;
    }

    /// <inheritdoc cref="SolveSummary.ToString"/>
    public override string ToString() => summary.ToString();
}

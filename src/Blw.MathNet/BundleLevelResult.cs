using MathNet.Numerics.Optimization;

namespace Blw.MathNet;

/// <summary>Math.NET's view of a solve. Its iterations are oracle calls.</summary>
public sealed class BundleLevelResult : MinimizationResult
{
    internal BundleLevelResult(IObjectiveFunction atMinimum, SolveResult details)
        : base(atMinimum, details.OracleCalls, ConditionOf(details.Status)) => Details = details;

    /// <summary>The status, the bounds and the message, for which Math.NET has no place.</summary>
    public SolveResult Details { get; }

    private static ExitCondition ConditionOf(SolveStatus status) => status switch
    {
        SolveStatus.Optimal or SolveStatus.Converged => ExitCondition.Converged,
        SolveStatus.TargetReached or SolveStatus.TimeLimit or SolveStatus.Canceled => ExitCondition.ManuallyStopped,
        SolveStatus.OracleCallLimit => ExitCondition.ExceedIterations,
        SolveStatus.PrecisionLimit => ExitCondition.LackOfProgress,
        _ => ExitCondition.InvalidValues,
    };
}

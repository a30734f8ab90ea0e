namespace Blw.Problems.Sweep;

/// <summary>What a result claims, held against the known optimum. A doubt that rounding leaves goes to the solver.</summary>
public sealed class Judgement
{
    private readonly double accepted;
    private readonly double rounding;

    public Judgement(SweepCase problem, SolveResult result)
    {
        (Case, Result) = (problem, result);
        var startGap = problem.ValueAt(problem.Start) - problem.Optimum;
        var unit = startGap < 1 ? Math.Max(0, startGap) : 1;

        // An optimum this small beside the start's gap counts as 0, as docs/statuses.md says.
        var isZero = problem.Optimum == 0 || (double.IsFinite(startGap) && Math.Abs(problem.Optimum) <= Math.Min(1e-12 * startGap, 1e-6));
        accepted = isZero ? 1e-6 * unit : 1e-5 * Math.Abs(problem.Optimum);

        // The optimum is itself computed, and a bound rests on cuts from points where the value was larger.
        rounding = problem.RoundingAt(result.Point) + (1e-11 * Math.Abs(problem.Optimum)) + (1e-15 * unit);
    }

    public SweepCase Case { get; }

    public SolveResult Result { get; }

    public double TrueGap => Result.Value - Case.Optimum;

    public bool ClaimsSuccess => Result.Status is SolveStatus.Optimal or SolveStatus.Converged;

    public bool IsReached => TrueGap <= accepted + rounding;

    public bool IsSolved => ClaimsSuccess && IsReached;

    public bool IsFalseSuccess => ClaimsSuccess && !IsReached;

    public bool IsFalseBound => Result.Bound > Case.Optimum + rounding;

    public bool IsEstimateTooSmall => double.IsFinite(Result.EstimatedGap) && Result.EstimatedGap < (TrueGap - rounding) / 2;

    /// <summary>Every case is convex and bounded below, and is finite inside its set.</summary>
    public bool IsFalseFailure => Result.Status is SolveStatus.NotConvex or SolveStatus.Unbounded or SolveStatus.OracleFailed;

    /// <summary>Only a point outside the set, or a wrong optimum, gives such a value.</summary>
    public bool IsPastOptimum => TrueGap < -(accepted + rounding);

    /// <summary>The gravest thing that the result claims and that is not so, or null.</summary>
    public string? FalseClaim =>
        IsPastOptimum ? "value past the optimum"
        : IsFalseSuccess ? "false success"
        : IsFalseBound ? "false bound"
        : IsFalseFailure ? "false failure"
        : IsEstimateTooSmall ? "estimate too small"
        : null;

    public override string ToString() => FormattableString.Invariant(
        $"{Result.Status} at {Result.Value:g10} in {Result.OracleCalls} calls; optimum {Case.Optimum:g10}, true gap {TrueGap:g2}, estimate {Result.EstimatedGap:g2}, bound {Result.Bound:g10}, rounding {rounding:g2}");
}

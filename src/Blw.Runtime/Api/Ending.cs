using static System.FormattableString;

namespace Blw.CompilerServices;

/// <summary>Why a solve ended, in more detail than its status.</summary>
internal enum Reason
{
    None,
    Proven,
    Estimated,
    Target,
    CallLimit,
    DefaultCallLimit,
    NoProgress,
    TimeLimit,
    Canceled,
    Rounding,
    Noise,
    HiddenSlope,
    NoProof,
    Inexact,
    Unbounded,
    BadStart,
    TooSteep,
    NoWayBack,
    SlopeNeverFilled,
    Threw,
    CallbackThrew,
    Contradiction,
    BrokenRule,
    Infeasible,
    RowsUnmet,

    /// <summary>What was kept from an earlier solve does not fit the function. The solve starts afresh, so no caller sees this.</summary>
    Outdated,
}

/// <summary>A reason with its evidence. It is put into words only on request, so that ending allocates nothing.</summary>
/// <param name="Reason">Why the solve ended.</param>
/// <param name="Call">The call that the evidence comes from, counted from 1.</param>
/// <param name="Index">The coordinate or the term concerned, or -1.</param>
/// <param name="Amount">The offending number.</param>
/// <param name="Detail">What the evidence concerns, which is put into words only with the rest.</param>
internal readonly record struct Ending(Reason Reason, int Call = 0, int Index = -1, double Amount = 0, object? Detail = null)
{
    /// <summary>The advice for the commonest cause of lost digits.</summary>
    public const string Centre = " If variables are the coefficients of features with a large offset, such as dates, centre the data: subtract each feature's mean.";

    public SolveStatus Status => Reason switch
    {
        Reason.None => default,
        Reason.Proven => SolveStatus.Optimal,
        Reason.Estimated => SolveStatus.Converged,
        Reason.Target => SolveStatus.TargetReached,
        Reason.CallLimit or Reason.DefaultCallLimit or Reason.NoProgress => SolveStatus.OracleCallLimit,
        Reason.TimeLimit => SolveStatus.TimeLimit,
        Reason.Canceled => SolveStatus.Canceled,
        Reason.Rounding or Reason.Noise or Reason.HiddenSlope or Reason.NoProof or Reason.Inexact or Reason.RowsUnmet => SolveStatus.PrecisionLimit,
        Reason.Infeasible => SolveStatus.Infeasible,
        Reason.Unbounded => SolveStatus.Unbounded,
        Reason.Contradiction or Reason.BrokenRule => SolveStatus.NotConvex,
        _ => SolveStatus.OracleFailed,
    };

    /// <summary>Whether something from outside stopped the search, so that it can go on from where it stood.</summary>
    public bool IsPause => Reason is Reason.CallLimit or Reason.DefaultCallLimit or Reason.NoProgress or Reason.TimeLimit or Reason.Canceled or Reason.Target or Reason.Threw;

    private string NotFinite => Index < 0
        ? Invariant($"the value {Amount}{Of}")
        : Invariant($"{Amount} in coordinate {Index} of the subgradient{Of}");

    private string Of => Detail is null ? "" : $" of {Detail}";

    public string Describe(in SolveProgress last) => Reason switch
    {
        Reason.Proven => Invariant($"The value is proven to be within {last.Gap:g2} of the optimum."),
        Reason.Estimated => Invariant($"The value is estimated to be within {last.EstimatedGap:g2} of the optimum."),
        Reason.Target => "The value reached the target.",
        Reason.CallLimit => Invariant($"The limit of {last.OracleCalls} oracle calls was reached.{Detail}"),
        Reason.DefaultCallLimit => Invariant($"The default limit of {last.OracleCalls} oracle calls was reached. Set MaxOracleCalls to go further.{Detail}"),
        Reason.NoProgress => Invariant($"The later half of the {last.OracleCalls} oracle calls gained less than the tolerance, and did not show that the value is optimal. Set MaxOracleCalls to go further, or keep more cuts.{Detail}"),
        Reason.TimeLimit => "The time limit was reached.",
        Reason.Canceled => "The solve was canceled.",
        Reason.Rounding => "Rounding in double precision hides any further progress, before the tolerance could be confirmed." + Centre,
        Reason.Noise => Invariant($"Values and subgradients disagree by about {Amount:g2}, which hides any further progress. The oracle has rounding noise, or its subgradient is slightly wrong.{Centre}"),
        Reason.Inexact => Invariant($"The oracle's error stayed at about {Amount:g2} when less was wanted, which hides any further progress. The value is estimated to be within {last.EstimatedGap:g2} of the optimum."),
        Reason.HiddenSlope => "Some variables act almost alike, and rounding hides how far the value can fall along their difference." + Centre,
        Reason.NoProof => Invariant($"The value is estimated to be within {last.EstimatedGap:g2} of the optimum, but no proof could be found. A proof needs a bounded set, SolutionRadius or GrowthModulus."),
        Reason.Unbounded => Invariant($"The value was still improving at {last.Value:g3}, at a distance of {Amount:g2} from the start."),
        Reason.BadStart => Invariant($"Oracle call {Call}, at the start, gave {NotFinite}, and no point nearby did better. Start where the value and the subgradient are finite."),
        Reason.TooSteep => Invariant($"The subgradient at the start has {Amount:g3} in coordinate {Index}, which is too large to work with, and it did not get smaller downhill. Divide the function by a constant."),
        Reason.NoWayBack => Invariant($"Oracle call {Call} gave {NotFinite}, and stepping back toward the best point found nothing usable. Describe the function's domain with the feasible set."),
        Reason.SlopeNeverFilled => Invariant($"Oracle calls 1 and {Call} gave values that differ by {Amount:g3}, but both left the subgradient at zero. The oracle must fill it."),
        Reason.Threw when Index >= 0 => Invariant($"Term {Index} threw in oracle call {Call}."),
        Reason.Threw when Detail is not null => Invariant($"The constraint {Detail} threw in oracle call {Call}."),
        Reason.Threw => Invariant($"Oracle call {Call} threw."),
        Reason.CallbackThrew => Invariant($"The feasible set or the progress callback threw after oracle call {Call}."),
        Reason.Contradiction => Invariant($"At oracle call {Call}, the cut from a subgradient{Of} passed the function's value at another point by {Amount:g3}. The subgradient is wrong (check its sign, and Maximize), or the function is not convex. CheckOracle can say more. An oracle that solves a subproblem only roughly must report its error through an OracleAccuracy parameter."),
        Reason.BrokenRule => Invariant($"At oracle call {Call}, {Detail}"),
        Reason.Infeasible => $"No point meets all the constraints. These conflict: {Detail}.",
        Reason.RowsUnmet => "Rounding kept the start from being projected onto the linear constraints, and they could not be shown to conflict. They may be nearly dependent.",
        _ => "No solve has ended.",
    };
}

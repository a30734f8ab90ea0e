using static System.FormattableString;

namespace Blw.Problems.Constrained;

/// <summary>A solve with constraints, judged against the known optimum.</summary>
public sealed record ConstrainedAttempt(ConstrainedProblem Problem, SolveResult Result, int? CallsToReach, double WorstLinearViolation)
{
    /// <summary>Ten times the default tolerances of the value and of the constraints.</summary>
    private const double Accuracy = 1e-5;

    /// <summary>Rows that depend on one another are met to 1e-9 of their terms, which may be larger than their sides.</summary>
    private const double RowRounding = 1e-7;

    public bool ClaimsSuccess => Result.Status is SolveStatus.Optimal or SolveStatus.Converged;

    /// <summary>Whether it ended as it should: in a success, or else with the reason why there can be none.</summary>
    public bool IsDecided => !Problem.IsFeasible ? Result.Status == SolveStatus.Infeasible
        : double.IsInfinity(Problem.Optimum) ? Result.Status == SolveStatus.Unbounded
        : ClaimsSuccess;

    public double Error => (Result.Value - Problem.Optimum) / (1 + Math.Abs(Problem.Optimum));

    /// <summary>What the result claims that is not so, or null.</summary>
    public string? FalseClaim =>
        ClaimsSuccess && !(Math.Abs(Error) <= Accuracy) ? Invariant($"{Problem.Name} ended {Result.Status} at an error of {Error:g2}")
        : ClaimsSuccess && !(Violation <= Accuracy) ? Invariant($"{Problem.Name} ended {Result.Status} at a violation of {Violation:g2}")
        : Result.Bound > Problem.Optimum && !(Result.Bound - Problem.Optimum <= Problem.Rounding * (1 + Math.Abs(Result.Bound))) ? Invariant($"{Problem.Name} has the bound {Result.Bound}, past the optimum {Problem.Optimum}")
        : !IsDecided && Result.Status is SolveStatus.Infeasible or SolveStatus.Unbounded or SolveStatus.NotConvex or SolveStatus.OracleFailed ? $"{Problem.Name} ended {Result.Status}: {Result.Message}"
        : null;

    /// <summary>Whether every point that the oracle saw met the rows and the bounds, up to rounding.</summary>
    public bool KeptToTheRows => WorstLinearViolation <= RowRounding;

    /// <summary>The largest error of a shadow price, as a share of the largest one that is not just rounding. Each row counts at length 1.</summary>
    public double PriceError
    {
        get
        {
            var ofRows = (Problem.RowMultipliers ?? []).Select((known, i) => (Known: known, Found: Result.Multipliers["Rows"][i], Unit: Math.Sqrt(Vectors.Dot(Problem.Rows[i].Entries, Problem.Rows[i].Entries))));
            var prices = ofRows.Concat((Problem.ConstraintMultipliers ?? []).Select((known, i) => (Known: known, Found: Result.Multipliers["Convex"][i], Unit: 1.0))).ToList();
            return prices.Max(price => price.Unit * Math.Abs(price.Known + price.Found)) / Math.Max(Accuracy, prices.Max(price => price.Unit * Math.Abs(price.Known)));
        }
    }

    private double Violation => Problem.ViolationAt(Result.Point);

    public static ConstrainedAttempt Of(ConstrainedProblem problem, SolveOptions? options = null, bool isWatched = true)
    {
        var solver = ConstrainedSolver.For(problem, isWatched);
        return new(problem, solver.Run(options), solver.CallsToReach, solver.WorstLinearViolation);
    }
}

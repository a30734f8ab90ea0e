namespace Blw.Problems.Solvers;

/// <summary>A solve, judged against the known optimum.</summary>
public sealed record Attempt(Problem Problem, SolveResult Result, int? CallsToReach, TimeSpan? TimeToReach)
{
    public bool ClaimsSuccess => Result.Status is SolveStatus.Optimal or SolveStatus.Converged;

    public double Error => Problem.ErrorOf(Result.Value);

    /// <summary>What the result claims that is not so, or null. Reference optima have 13 digits.</summary>
    public string? FalseClaim =>
        ClaimsSuccess && !(Error <= 1e-5) ? $"{Problem.Name} ended {Result.Status} at an error of {Error:g2}"
        : Error < -1e-5 ? $"{Problem.Name} ended at {Result.Value}, past the optimum {Problem.Optimum}"
        : Problem.GapOf(Result.Bound) > 1e-12 * Math.Abs(Problem.Optimum) ? $"{Problem.Name} has the bound {Result.Bound}, past the optimum {Problem.Optimum}"
        : Result.Status is SolveStatus.NotConvex or SolveStatus.Unbounded or SolveStatus.OracleFailed ? $"{Problem.Name} ended {Result.Status}: {Result.Message}"
        : null;
}

using static Blw.FeasibleSet;

namespace Blw.Problems.Constrained;

/// <summary>Gives a constrained problem to the tagged classes below as a black box, and notes the call that reaches it.</summary>
public abstract class ConstrainedSolver
{
    private readonly ConstrainedProblem problem;

    protected ConstrainedSolver(ConstrainedProblem problem)
    {
        this.problem = problem;
        foreach (var row in problem.Rows)
            Rows.Add(row.Columns, row.Entries, row.Lower, row.Upper);
    }

    [Constraint]
    public LinearConstraints Rows { get; } = new();

    /// <summary>Whether each call is checked against the optimum and the rows, which takes time.</summary>
    public bool IsWatched { get; init; } = true;

    public int Calls { get; private set; }

    public int? CallsToReach { get; private set; }

    /// <summary>The most by which a point that the oracle saw missed a row or a bound.</summary>
    public double WorstLinearViolation { get; private set; }

    [LowerBounds]
    protected double[] Lower => problem.Lower;

    [UpperBounds]
    protected double[] Upper => problem.Upper;

    protected int ConvexCount => problem.Constraints.Count;

    /// <summary>The default solver for a problem, on a box only if it has bounds.</summary>
    public static ConstrainedSolver For(ConstrainedProblem problem, bool isWatched = true) => problem.Lower.Concat(problem.Upper).Any(double.IsFinite)
        ? new ConstrainedInBox(problem) { IsWatched = isWatched }
        : new ConstrainedFree(problem) { IsWatched = isWatched };

    public SolveResult Run(SolveOptions? options = null) => ((Solvers.ISolvable)this).Solve(problem.Start, options);

    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient)
    {
        var value = problem.Oracle(x, subgradient);
        Calls++;
        if (IsWatched)
        {
            WorstLinearViolation = Math.Max(WorstLinearViolation, problem.LinearViolationAt(x));
            CallsToReach ??= problem.IsReachedBy(x, value) ? Calls : null;
        }

        return value;
    }

    protected double EvaluateConvex(int index, ReadOnlySpan<double> x, Span<double> subgradient) => problem.Constraints[index](x, subgradient);
}

[BundleLevelProblem]
public sealed partial class ConstrainedFree(ConstrainedProblem problem) : ConstrainedSolver(problem), Solvers.ISolvable
{
    [Constraint(Count = nameof(ConvexCount))]
    private double Convex(int index, ReadOnlySpan<double> x, Span<double> subgradient) => EvaluateConvex(index, x, subgradient);
}

[BundleLevelProblem(Set = Box)]
public sealed partial class ConstrainedInBox(ConstrainedProblem problem) : ConstrainedSolver(problem), Solvers.ISolvable
{
    [Constraint(Count = nameof(ConvexCount))]
    private double Convex(int index, ReadOnlySpan<double> x, Span<double> subgradient) => EvaluateConvex(index, x, subgradient);
}

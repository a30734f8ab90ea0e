using Blw.Problems.Solvers;

namespace Blw.Problems.Decomposition;

/// <summary>Gives a sum to the tagged classes below, which model its terms apart or as one.</summary>
public abstract class TermSolver(TermProblem problem)
{
    protected int Count => problem.TermCount;

    /// <summary>Solves with the default method, and notes the call that reaches the optimum.</summary>
    public static Attempt Run(TermProblem problem, bool isSeparate, SolveOptions options)
    {
        ISolvable solver = (isSeparate, problem.Maximize) switch
        {
            (true, false) => new SeparateTerms(problem),
            (true, true) => new SeparateConcaveTerms(problem),
            (false, false) => new JoinedTerms(problem),
            (false, true) => new JoinedConcaveTerms(problem),
        };
        return Watch(solver, problem.Summed(), options);
    }

    /// <summary>Watches the progress reports, since no one term knows the sum.</summary>
    public static Attempt Watch(ISolvable solver, Problem problem, SolveOptions options)
    {
        SolveProgress? reached = null;
        var result = solver.Solve(problem.Start, options with { Progress = step => reached ??= problem.IsReachedBy(step.Value) ? step : null });
        return new(problem, result, reached?.OracleCalls, reached?.Elapsed);
    }

    [Oracle]
    protected double Evaluate(int term, ReadOnlySpan<double> x, Span<double> subgradient) => problem.Term(term, x, subgradient);
}

[BundleLevelProblem]
public sealed partial class SeparateTerms(TermProblem problem) : TermSolver(problem), ISolvable
{
    [TermCount(Separate = true)]
    private int Terms => Count;
}

[BundleLevelProblem(Maximize = true)]
public sealed partial class SeparateConcaveTerms(TermProblem problem) : TermSolver(problem), ISolvable
{
    [TermCount(Separate = true)]
    private int Terms => Count;
}

[BundleLevelProblem]
public sealed partial class JoinedTerms(TermProblem problem) : TermSolver(problem), ISolvable
{
    [TermCount]
    private int Terms => Count;
}

[BundleLevelProblem(Maximize = true)]
public sealed partial class JoinedConcaveTerms(TermProblem problem) : TermSolver(problem), ISolvable
{
    [TermCount]
    private int Terms => Count;
}

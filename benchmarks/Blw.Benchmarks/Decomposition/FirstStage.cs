using Blw.Problems.Constrained;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>A two-stage program as a user would state it: the first stage's bounds and rows, and a term for each scenario.</summary>
[BundleLevelProblem(Set = FeasibleSet.Box)]
internal sealed partial class FirstStage(ConstrainedProblem problem, ScenarioOracle oracle)
{
    private double worstViolation;

    [Constraint]
    private LinearConstraints Rows { get; } = new();

    [LowerBounds]
    private double[] Lower => problem.Lower;

    [UpperBounds]
    private double[] Upper => problem.Upper;

    [TermCount(Separate = true)]
    private int Scenarios => oracle.TermCount;

    /// <summary>Solves with fresh second stages, and notes the round that reaches the optimum, if that is known.</summary>
    public static ConstrainedAttempt Run(TwoStageProgram program, SolveOptions options)
    {
        using var oracle = new ScenarioOracle(program);

        // The second stages do not outlive this method, and judging a result needs no value.
        var problem = program.ToProblem((_, _) => double.NaN);
        var stage = new FirstStage(problem, oracle);
        foreach (var row in problem.Rows)
            stage.Rows.Add(row.Columns, row.Entries, row.Lower, row.Upper);

        int? reached = null;
        void Note(SolveProgress step) => reached ??= Math.Abs(step.Value - problem.Optimum) <= 1e-6 * (1 + Math.Abs(problem.Optimum)) ? step.OracleCalls : null;
        var result = stage.Solve(problem.Start, options with { Progress = Note });
        return new(problem, result, reached, stage.worstViolation);
    }

    [Oracle]
    private double Evaluate(int scenario, ReadOnlySpan<double> x, Span<double> subgradient)
    {
        if (scenario == 0)
            worstViolation = Math.Max(worstViolation, problem.LinearViolationAt(x));
        return oracle.Term(scenario, x, subgradient);
    }
}

using Blw.Problems.Constrained;
using Blw.Problems.Decomposition;
using Google.OrTools.LinearSolver;

namespace Blw.Benchmarks.Decomposition;

/// <summary>One scenario's linear program in GLOP, which goes on from its last basis.</summary>
internal sealed class SecondStage : IDisposable
{
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly MPSolverParameters parameters = new();
    private readonly Objective cost;
    private readonly List<(Constraint Constraint, SparseRow Row, SparseRow Link)> linked = [];

    public SecondStage(TwoStageProgram program, Scenario scenario)
    {
        // Only right-hand sides change, so the last basis stays dual feasible. Presolving would throw it away.
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
        var stage = program.Second;
        var variables = Vectors.Of(stage.Costs.Length, j => solver.MakeNumVar(stage.Lower[j], stage.Upper[j], ""));
        cost = solver.Objective();
        foreach (var (variable, price) in variables.Zip(stage.Costs))
            cost.SetCoefficient(variable, price);
        foreach (var (row, link) in program.RowsIn(scenario).Zip(program.Technology))
        {
            var constraint = solver.MakeConstraint(row.Lower, row.Upper);
            foreach (var (j, entry) in row.Columns.Zip(row.Entries))
                constraint.SetCoefficient(variables[j], entry);
            if (link.Columns.Length > 0)
                linked.Add((constraint, row, link));
        }
    }

    /// <summary>The simplex iterations of all solves so far.</summary>
    public long Iterations { get; private set; }

    /// <summary>The weight times the least cost, whose subgradient is added to <paramref name="g"/>. Infinite if there is no recourse.</summary>
    public double Evaluate(ReadOnlySpan<double> x, double weight, Span<double> g)
    {
        foreach (var (constraint, row, link) in linked)
        {
            var used = link.Dot(x);
            constraint.SetBounds(row.Lower - used, row.Upper - used);
        }

        var status = solver.Solve(parameters);
        Iterations += solver.Iterations();
        if (status == Solver.ResultStatus.INFEASIBLE)
            return double.PositiveInfinity;
        if (status != Solver.ResultStatus.OPTIMAL)
            throw new InvalidOperationException($"GLOP ended a second stage as {status}.");
        foreach (var (constraint, _, link) in linked)
            link.AddTo(g, -weight * constraint.DualValue());
        return weight * cost.Value();
    }

    public void Dispose()
    {
        solver.Dispose();
        parameters.Dispose();
    }
}

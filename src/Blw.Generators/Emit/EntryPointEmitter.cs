using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit;

/// <summary>Emits the methods on the tagged type itself.</summary>
internal sealed class EntryPointEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    private string Public => Problem.Type.IsStatic ? "public static" : "public";

    public void Emit()
    {
        Writer.Write($"""
            /// <summary>{(Settings.Maximize ? "Maximizes" : "Minimizes")} the function from a start, and returns the best point seen.</summary>
            /// <param name="start">Where to begin. It is projected onto the feasible set.</param>
            """);
        SolverEmitter.WriteSolveDocs(Writer);
        using (Writer.Block($"{Public} {Returns("global::Blw.SolveResult", "Task")} Solve{Async}({ReadOnlyVector} start, {SolverEmitter.OptionalParameters})"))
            WriteSolve();

        Writer.Write($"""
            /// <summary>Creates a solver that owns its workspace, for solving again and again.</summary>
            /// <param name="dimension">The number of variables.</param>
            /// <exception cref="global::System.ArgumentException">The dimension is invalid, or its workspace is too large.</exception>
            {Public} Solver CreateSolver(int dimension) => {NewSolver("dimension", "dimension", isKept: true)};

            /// <summary>Tests the subgradient inequality at a few hundred feasible points, and reports the worst violation.</summary>
            /// <param name="around">The point to sample around, such as the start.</param>
            {Public} {(Problem.IsAsync ? $"{Tasks}.Task<global::Blw.OracleReport>" : "global::Blw.OracleReport")} CheckOracle{Async}({ReadOnlyVector} around) =>
                {NewSolver("around.Length", "around")}.Check{Async}(around);
            """);
    }

    private string Checked(string dimension, string name) => $"{Require}.Dimension({RuntimeCheckEmitter.Around(dimension)}, {Literal(Settings.Dimension)}, {Quoted(name)})";

    private string NewSolver(string dimension, string name, bool isKept = false) => $"new Solver({(Problem.Type.IsStatic ? "" : "this, ")}{Checked(dimension, name)}, isKept: {Literal(isKept)})";

    private void WriteSolve()
    {
        if (Problem.SolvesOnStack)
        {
            Writer.Write($"""
                {Checked("start.Length", "start")};
                var point = start.ToArray();
                var summary = Solver.SolveOnStack({ProblemArgument("this")}point, options, cancellationToken);
                return new global::Blw.SolveResult(summary, point, global::System.Array.Empty<double>());
                """);
            return;
        }

        Writer.Write($"""
            var solver = {NewSolver("start.Length", "start")};
            var point = start.ToArray();
            var summary = {Call("solver.Solve", "point, options, cancellationToken")};
            """);
        Writer.WriteIf(WritesBack, "this = solver.problem;");
        Writer.Write($"return new global::Blw.SolveResult(summary, point, {(Problem.Has(Role.Primal) ? "solver.Primal.ToArray()" : "global::System.Array.Empty<double>()")});");
    }
}

using Blw.Generators.Emit.Loop;
using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit;

/// <summary>Emits the nested class <c>Solver</c>, which owns the memory and the loop that lies in it.</summary>
internal sealed class SolverEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    public const string OptionalParameters = $"global::Blw.SolveOptions? options = null, {Token} cancellationToken = default";

    private readonly MemberModel? primal = problem[Role.Primal];

    private readonly PartsEmitter parts = new(writer, problem);

    private string PrimalLength => primal is null ? "0" : "primal.Length";

    private string Owner => Problem.NeedsOwner ? ", this" : "";

    private string WorkspaceSize => $"SolverLoop.WorkspaceSize(dimension, {PrimalLength}{Owner})";

    private string NewLoop => $"new SolverLoop(ref arena, dimension, {PrimalLength}{Owner})";

    public static void WriteSolveDocs(SourceWriter writer) => writer.Write("""
        /// <param name="options">Tolerances, budgets, and what is known about the problem.</param>
        /// <param name="cancellationToken">Ends the solve before the next oracle call, with the best point so far.</param>
        /// <exception cref="global::System.ArgumentException">The start, the options or the feasible set is invalid.</exception>
        /// <exception cref="global::Blw.OracleException">The oracle threw. The exception holds the best result so far.</exception>
        """);

    public void Emit()
    {
        var set = SetEmitter.For(Writer, Problem);
        using (Writer.Member("""
            /// <summary>Solves the problem again and again in one workspace. It serves one solve at a time.</summary>
            [global::System.CodeDom.Compiler.GeneratedCode("Blw", null)]
            public sealed class Solver
            """))
        {
            WriteFields();
            WriteConstructor();
            WriteSolve();
            new CheckpointEmitter(Writer, Problem).Emit(PrimalLength);
            WriteCheck();
            if (Problem.HasParts)
                parts.WriteRead();
            if (Problem.SolvesOnStack)
                WriteSolveOnStack();
            new LoopEmitter(Writer, Problem, set).Emit();
            set.Emit();
            if (Problem.Has(Role.TermCount) && !Problem.IsAsync)
                WriteTerms();
        }
    }

    private void WriteFields()
    {
        Writer.WriteIf(Problem.SolvesOnStack, $"private static readonly int StackSize = (int)SolverLoop.WorkspaceSize({Literal(Settings.Dimension)}, 0);\n");
        Writer.WriteIf(!Problem.Type.IsStatic, $"{(Problem.Type.IsMutableStruct ? "internal" : "private readonly")} {Problem.Type.FullName} problem;");
        Writer.Write($"private readonly int dimension;\nprivate readonly {Runtime}Workspace workspace;");
        Writer.Write($"private SolverLoop{(Problem.IsAsync ? "?" : "")} loop;\nprivate {Runtime}Checkpoint? loaded;");
        Writer.WriteIf(primal is not null, "private readonly double[] primal;");
        Writer.WriteIf(Problem.IsAsync, $"private readonly {Runtime}AsyncBuffers buffers;");
        Writer.WriteIf(Problem.Has(Role.TermCount), $"private readonly {Runtime}{(Problem.IsAsync ? "AsyncTermSum" : "TermSum<SolverTerms>")} terms;");
        if (Problem.HasParts)
            parts.WriteFields();
    }

    private void WriteConstructor()
    {
        using (Writer.Member($"internal Solver({(Problem.Type.IsStatic ? "" : Problem.Type.FullName + " problem, ")}int dimension, bool isKept = true)"))
        {
            Writer.WriteIf(!Problem.Type.IsStatic, "this.problem = problem;");
            Writer.Write("this.dimension = dimension;");
            if (primal is not null)
                Writer.Write($"primal = new double[{Require}.Count({primal.Access}, {Quoted(primal.Name)})];");
            if (Problem.HasParts)
                parts.WriteInitializers();
            Writer.Write($"workspace = new({WorkspaceSize}, dimension, isKept);");
            Writer.WriteIf(Problem.IsAsync, $"buffers = new(dimension, {PrimalLength});");
            var asyncTerm = $"(term, x, slope, primal, token) => {Problem.Oracle.Access}(term, x, slope, {(primal is null ? "" : "primal, ")}{(Problem.Oracle.IsInexact ? "parts.AccuracyFor(term), " : "")}token), ";
            Writer.WriteIf(Problem.Has(Role.TermCount), $"terms = new({(Problem.IsAsync ? asyncTerm : "")}dimension, {PrimalLength});");
        }

        Writer.WriteIf(primal is not null, $"""
            /// <summary>The combined primal solution of the latest solve.</summary>
            public {ReadOnlySpan} Primal => primal;

            """);
    }

    private void WriteSolve()
    {
        Writer.Write($"""
            /// <summary>Reads the start from a point, and leaves the best point there.{(Problem.IsAsync ? "" : Problem.NeedsOwner ? " It allocates nothing after its first solve." : " It allocates nothing.")}</summary>
            /// <param name="point">The start, and then the best point seen.</param>
            """);
        WriteSolveDocs(Writer);
        Writer.Write("""/// <exception cref="global::System.InvalidOperationException">The solver is in use by another solve.</exception>""");
        using (Writer.Block($"public {Returns("global::Blw.SolveSummary")} Solve{Async}({Vector} point, {OptionalParameters})"))
        {
            if (primal is not null)
                Writer.Write($"{Require}.Unchanged({primal.Access}, primal.Length, {Quoted(primal.Name)});");
            WriteLease();
            WriteLoopChoice();
            Writer.Write($"return {Call("loop.Solve", $"{ProblemArgument("problem")}point, {(primal is null ? "" : "primal, ")}options, cancellationToken")};");
        }
    }

    private void WriteLoopChoice()
    {
        var shape = $"SolverLoop.Shape(dimension, {PrimalLength})";
        var isNew = Problem.IsAsync ? "loop is null || " : "";
        using (Writer.Block($"if (loaded is not null || {isNew}!loop.CanResume(options, {(Problem.HasParts ? $"parts.Extend({shape})" : shape)}))"))
        {
            Writer.WriteIf(Problem.HasParts, "// Other counts of constraints need another layout, to which a checkpoint carries the search.");
            Writer.Write($"var kept = options is {{ WarmStart: not global::Blw.WarmStart.None }} ? loaded{(Problem.HasParts ? $" ?? (loop{(Problem.IsAsync ? "?" : "")}.HasSearch{(Problem.IsAsync ? " == true" : "")} ? Capture() : null)" : "")} : null;");
            WriteNewLoop();
            Writer.Write("""
                if (kept is not null)
                    loop.Carry(kept);
                loaded = null;
                """);
        }
    }

    private void WriteCheck()
    {
        using (Writer.Member($"internal {Returns("global::Blw.OracleReport", "Task")} Check{Async}({ReadOnlyVector} around)"))
        {
            WriteLease();
            WriteNewLoop();
            Writer.Write($"return {Call("loop.Check", $"{ProblemArgument("problem")}around")};");
        }
    }

    private void WriteLease() => Writer.Write($"using var lease = workspace.Rent();{(Problem.HasParts ? "\nReadParts();" : "")}");

    private void WriteNewLoop() => Writer.Write($"""
        var arena = {(Problem.HasParts ? $"lease.Reserve({WorkspaceSize})" : "lease.Arena")};
        loop = {NewLoop};
        """);

    private void WriteSolveOnStack()
    {
        Writer.Write($$"""
            internal static global::Blw.SolveSummary SolveOnStack({{ProblemParameter}}{{Span}} point, global::Blw.SolveOptions? options, {{Token}} cancellationToken)
            {
                var arena = new {{Runtime}}Arena(stackalloc double[StackSize]);
                var loop = new SolverLoop(ref arena, {{Literal(Settings.Dimension)}}, 0);
                return loop.Solve({{ProblemArgument("problem")}}point, options, cancellationToken);
            }
            """);
    }

    private void WriteTerms()
    {
        using (Writer.Member($"private struct SolverTerms : {Runtime}ITerms"))
        {
            Writer.WriteIf(Problem.Oracle.IsInexact, $"internal {Runtime}ProblemParts parts;\n");
            if (!Problem.Oracle.IsStatic)
                Writer.Write($"internal {Problem.Type.FullName} problem;\n");
            Writer.Write($"""
                public double Evaluate(int term, {ReadOnlySpan} point, {Span} slope, {Span} primal) =>
                    {Problem.Oracle.Access}(term, point, slope{(primal is null ? "" : ", primal")}{(Problem.Oracle.IsInexact ? ", parts.AccuracyFor(term)" : "")});
                """);
        }
    }
}

using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the state of a search and its outer loop.</summary>
internal sealed class LoopEmitter(SourceWriter writer, ProblemModel problem, SetEmitter set) : Emitter(writer, problem)
{
    private readonly ModelEmitter model = ModelEmitter.For(writer, problem, set);

    private bool HasAverage => Settings.Method != Method.Basic;

    public void Emit()
    {
        // An async method of a struct would work on a copy.
        using (Writer.Member($"""
            /// <summary>The state of a search, which a warm start takes up again.</summary>
            private {(Problem.IsAsync ? "sealed class" : "struct")} SolverLoop
            """))
        {
            WriteState();
            using (Writer.Member($"/// <summary>Fills a new checkpoint from this loop, or this loop, if it is new, from a sealed one.</summary>\ninternal void Carry({Runtime}Checkpoint checkpoint)"))
                Writer.Write(model.Carry);
            WriteSolve();
            WriteCheck();
            WriteRead();
            WriteSearch();
            WriteTrials();
            new TrialEmitter(Writer, Problem, model).Emit();
            new QueryEmitter(Writer, Problem, set, model).Emit();
            model.WriteMethods();
        }
    }

    private void WriteState()
    {
        List<(string Declaration, string Initializer)> fields =
        [
            ($"{Runtime}Run run;", $"run = new(ref arena, shape{(Problem.HasParts ? ", owner.parts" : "")});"),
            ($"{Runtime}OuterSearch search;", $"search = new(hasQuickSteps: {Literal(Problem.HasProximalSteps)});"),
            ("SolverSet set;", set.TakesMemory ? "set = new(ref arena, dimension);" : "set = default;"),
            ($"readonly {Block} query; // {(HasAverage ? "y" : "x")}_t, where the next cut is taken", "query = arena.Take(dimension);"),
            ($"readonly {Block} {model.Spare};{(HasAverage ? " // y-bar_t, where improvement is tested" : "")}", $"{model.Spare} = arena.Take(dimension);"),
            .. model.Fields,
        ];
        if (Problem.IsAsync || Problem.Has(Role.TermCount) || Problem.Oracle.IsInexact)
            fields.Add(("readonly Solver owner;", "this.owner = owner;"));
        if (!Problem.Type.IsStatic)
            fields.Add(($"{Problem.Type.FullName} problem;", "problem = default!;"));

        foreach (var (declaration, _) in fields)
            Writer.Write("private " + declaration);
        Writer.WriteIf(Problem.Has(Role.TermCount), "private int termCount;");
        using (Writer.Member($"internal SolverLoop(ref {Runtime}Arena arena, int dimension, int primalLength{(Problem.NeedsOwner ? ", Solver owner" : "")})"))
        {
            Writer.Write($"var shape = {(Problem.HasParts ? "owner.parts.Extend(Shape(dimension, primalLength))" : "Shape(dimension, primalLength)")};");
            foreach (var (_, initializer) in fields.Where(field => field.Initializer.Length > 0))
                Writer.Write(initializer);
        }

        Writer.WriteIf(Problem.IsAdaptive, $"""
            /// <summary>The center's latest move. It is needed only between trials, so it borrows a vector of theirs.</summary>
            private {Block} CenterMove => {model.Spare};

            """);
        Writer.WriteIf(Problem.HasParts, "internal bool HasSearch => run.HasSearch;\n");
        Writer.Write($$"""
            internal static {{Runtime}}ProblemShape Shape(int dimension, int primalLength) => new(
                {{Quoted(Problem.Type.DisplayName)}}, dimension, primalLength, {{Runtime}}SetKind.{{set.Kind}}, IsAdaptive: {{Literal(Problem.IsAdaptive)}}, Maximize: {{Literal(Settings.Maximize)}});

            /// <summary>The doubles that a loop needs, which laying one out in an arena without memory counts.</summary>
            internal static long WorkspaceSize(int dimension, int primalLength{{(Problem.NeedsOwner ? ", Solver owner" : "")}})
            {
                var counter = default({{Runtime}}Arena);
                _ = new SolverLoop(ref counter, dimension, primalLength{{(Problem.NeedsOwner ? ", owner" : "")}});
                return counter.Size;
            }

            internal bool CanResume(global::Blw.SolveOptions? options, in {{Runtime}}ProblemShape shape) => run.CanResume(options, shape);
            """);
    }

    private void WriteSolve()
    {
        var primal = Problem.Has(Role.Primal);
        using (Writer.Member($"internal {Returns("global::Blw.SolveSummary")} Solve{Async}({ProblemParameter}{Vector} point, {(primal ? "double[] primal, " : "")}global::Blw.SolveOptions? options, {Token} cancellationToken)"))
        {
            Writer.Write($$"""
                Read({{(Problem.Type.IsStatic ? "" : "problem")}});
                run.Begin(ref set, search, point{{AsSpan}}, scratch: query, options, cancellationToken);
                global::Blw.SolveSummary summary;
                try
                {
                    do
                        {{Call("Search", "")}};
                    while (run.RunsAgain(ref set, point{{AsSpan}}, scratch: query));
                }
                catch (global::System.Exception exception) when (run.Catches(exception))
                {
                    run.Fail(exception);
                }
                """);
            using (Writer.Block("finally"))
            {
                Writer.WriteIf(WritesBack, "problem = this.problem;");
                Writer.Write($"summary = run.Finish(point{AsSpan}{(primal ? ", primal" : "")});");
            }

            Writer.Write("return summary;");
        }
    }

    private void WriteCheck()
    {
        using (Writer.Member($"internal {Returns("global::Blw.OracleReport")} Check{Async}({ProblemParameter}{ReadOnlyVector} around)"))
        {
            Writer.Write($"""
                Read({(Problem.Type.IsStatic ? "" : "problem")});
                var check = new {Runtime}OracleCheck(around{AsSpan}, {(Problem.HasParts ? "run" : $"maximize: {Literal(Settings.Maximize)}")});
                while (check.TryNext(ref set, query))
                    check.Observe(query, {Call("CallOracle", "query")}, run.Cut.Slope);
                return check.Report();
                """);
        }
    }

    private void WriteRead()
    {
        using (Writer.Member($"""
            /// <summary>Reads and checks the tagged members, which may change between solves.</summary>
            private void Read({(Problem.Type.IsStatic ? "" : Problem.Type.FullName + " problem")})
            """))
        {
            Writer.WriteIf(!Problem.Type.IsStatic, "this.problem = problem;");
            Writer.WriteIf(set.HasParameters, $"set.Read({(Problem.Type.IsStatic ? "" : "problem")});");
            if (Problem[Role.TermCount] is { } count)
                Writer.Write($"termCount = {Require}.Count({count.Access}, {Quoted(count.Name)});");
        }
    }

    private void WriteSearch()
    {
        using (Writer.Member($"private {Returns("void")} Search{Async}()"))
        {
            using (Writer.Block("if (run.TakeRenewal())"))
                Writer.Write($"search.Renew(ref run);\n{model.Renew}");
            Writer.Write($"""
                while (search.TryOpen(ref set, ref run, query))
                    {Call("Query", "query")};

                """);
            Writer.Write(!Problem.HasProximalSteps ? $"{Call("RunTrials", "")};" : $$"""
                while (run.IsRunning)
                {
                    // Proximal bundle steps in a learned metric. They solve most problems in their first turn.
                    proximalSteps.BeginTurn(ref bundle, ref run, search);
                    while (proximalSteps.TryPropose(ref set, ref bundle, ref run, query))
                    {
                        {{Call("Query", "query")}};
                        proximalSteps.Learn(ref bundle, ref run, query);
                    }

                    // The safeguard: A-BLW's trials then get as many calls, which keeps the worst-case rates.
                    proximalSteps.EndTurn(ref bundle, ref run);
                    {{Call("RunTrials", "")}};
                }
                """);
            Writer.Write($"""

                if (run.WantsLastAssessment)
                    {model.Assess}
                """);
        }
    }

    private void WriteTrials()
    {
        using (Writer.Member($"""
            /// <summary>Algorithm 2. The runtime picks each trial (mu, Delta), and hears how it ended.</summary>
            private {Returns("void")} RunTrials{Async}()
            """))
        using (Writer.Block("while (search.TryNext(ref run, out var trial))"))
        {
            using (Writer.Block("if (trial.MovesCenter)"))
            {
                Writer.Write($"""
                    if (run.PickCenter(query))
                        {Call("Query", "query")};
                    if (!run.IsRunning)
                        return;
                    run.MoveCenter({(Problem.IsAdaptive ? "CenterMove" : "")});
                    """);
                Writer.WriteIf(Problem.IsAdaptive, model.Follow("CenterMove"));
            }

            Writer.Write($"""
                var outcome = {Call("CertifyOrImprove", "trial")};
                if (search.WantsAssessment(run, outcome))
                    {model.Assess}
                search.Report(ref run, outcome);
                """);
        }
    }
}

using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the calls of the user's oracle and objective, and the pass that turns an answer into a cut.</summary>
internal sealed class QueryEmitter(SourceWriter writer, ProblemModel problem, SetEmitter set, ModelEmitter model) : Emitter(writer, problem)
{
    private string Sign => Settings.Maximize ? "-" : "";

    private string TermFields => (Problem.Oracle.IsStatic, Problem.Oracle.IsInexact) switch
    {
        (true, false) => "()",
        (true, true) => " { parts = owner.parts }",
        (false, false) => " { problem = problem }",
        (false, true) => " { problem = problem, parts = owner.parts }",
    };

    public void Emit()
    {
        WriteQuery("Takes a cut at a point, stepping back until the answer is finite.", "Query", "", $"RecordCut(point, {Sign}{Call("CallOracle", "point")})");
        if (Problem[Role.Objective] is { } objective && Settings.Method != Method.Basic)
        {
            var call = objective.Shape == MemberShape.AsyncMethod
                ? $"await {objective.Access}(owner.buffers.Prepare(point), run.Cancellation).ConfigureAwait(false)"
                : $"{objective.Access}(point.ReadOnlySpan)";
            WriteQuery("Takes only the value at a point.", "QueryValue", "", $"run.EndCall({Sign}{call})");
        }
        else if (Settings.Method == Method.Accelerated)
        {
            WriteQuery("Takes the value at a point, and the cut only if the point may become the center.", "QueryValue", ", double improved", "value < improved ? RecordCut(point, value) : run.EndCall(value)", $"var value = {Sign}{Call("CallOracle", "point")};");
        }

        WriteCallOracle();
        WriteRecordCut();
    }

    private void WriteQuery(string summary, string name, string parameters, string isSettled, string? before = null)
    {
        using (Writer.Member($"""
            /// <summary>{summary} Returns whether the trial goes on.</summary>
            private {Returns("bool")} {name}{Async}({Block} point{parameters})
            """))
        {
            using (Writer.Block("while (run.BeginCall(point))"))
            {
                Writer.WriteIf(before is not null, before!);
                Writer.Write($"""
                    if ({isSettled})
                        return run.TrialGoesOn;
                    """);
            }

            Writer.Write("return false;");
        }
    }

    private void WriteCallOracle()
    {
        var primal = Problem.Has(Role.Primal);
        var oracle = Problem.Oracle;
        var accuracy = oracle.IsInexact ? ", owner.parts.AccuracyFor(0)" : "";
        using (Writer.Member($"private {Returns("double")} CallOracle{Async}({Block} point)"))
        {
            if (Problem.IsAsync && !Problem.Has(Role.TermCount))
            {
                Writer.Write($"""
                    var buffers = owner.buffers;
                    var value = await {oracle.Access}(buffers.Prepare(point), buffers.Slope{(primal ? ", buffers.Primal" : "")}{accuracy}, run.Cancellation).ConfigureAwait(false);
                    buffers.CopyTo(run.Cut);
                    return value;
                    """);
                return;
            }

            if (Problem.IsUnrolled && !Problem.IsAsync)
                Pass.OverBlocks(["slope = run.Cut.Slope"], "slope[i] = 0;");
            else
                Writer.Write("run.Cut.Slope.Clear();");
            Writer.WriteIf(primal, "run.Cut.Primal.Clear();");

            // A length that the compiler knows lets it unroll the loops of an inlined oracle.
            var fixedLength = Problem.IsUnrolled ? $".Slice(0, {Literal(Settings.Dimension)})" : "";
            Writer.Write(
                !Problem.Has(Role.TermCount) ? $"return {oracle.Access}(point.ReadOnlySpan{fixedLength}, run.Cut.Slope.Span{fixedLength}{(primal ? ", run.Cut.Primal.Span" : "")}{accuracy});"
                : Problem.IsAsync ? $"return {Call("owner.terms.Evaluate", $"termCount, owner.buffers.Prepare(point), run.Cut, {(Problem.ModelsTerms ? "owner.parts, " : "")}run.Options, run.Cancellation")};"
                : $"return owner.terms.Evaluate(new SolverTerms{TermFields}, termCount, point, run);");
        }
    }

    private void WriteRecordCut()
    {
        using (Writer.Member($"""
            /// <summary>Measures the subgradient against the center in one pass. Returns false if the answer was not finite.</summary>
            {Optimized}
            private bool RecordCut({Block} point, double value)
            """))
        {
            Writer.WriteIf(set.SlopeAdjustment is not null, set.SlopeAdjustment!);
            var (blocks, sums) = model.SlopeProducts;
            Pass.OverBlocks(["slope = run.Cut.Slope", "center = run.Center", .. blocks], $"""
                var entry = {Sign}slope[i];
                var step = point[i] - center[i];
                {(Settings.Maximize ? "slope[i] = entry;" : "")}
                squared += entry * entry;
                rise += entry * step;
                spread += entry.Abs() * (step.Abs() + center[i].Abs());
                {sums}
                """);
            Writer.Write("""
                if (!run.EndCall(value, squared, rise, spread))
                    return false;
                """);
            model.WriteAddCut();
            Writer.Write("return true;");
        }
    }
}

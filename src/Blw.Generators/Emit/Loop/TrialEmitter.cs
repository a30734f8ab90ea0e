using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the certify-or-improve loop of the chosen method, in the order of the paper's pseudocode.</summary>
internal sealed class TrialEmitter(SourceWriter writer, ProblemModel problem, ModelEmitter model) : Emitter(writer, problem)
{
    public void Emit()
    {
        var (summary, write) = Settings.Method switch
        {
            Method.Basic => ("BLCI (Algorithm 1)", WriteBasic),
            Method.Accelerated => ("A-BLCI (Algorithm 3)", WriteAccelerated),
            _ => ("A-BLCI (Algorithm 3) from the cuts that earlier trials left", (Action)WriteAdaptive),
        };
        using (Writer.Member($"""
            /// <summary>{summary}: certifies the trial, or improves on the center.</summary>
            private {Returns(Outcome)} CertifyOrImprove{Async}({Runtime}Trial trial)
            """))
        {
            Writer.Write("var improved = run.CenterValue - trial.Improving;");
            model.WriteTrialStart();
            Writer.Gap();
            write();
        }

        WriteMoves();
    }

    private void WriteBasic()
    {
        Writer.Write("// x_0 is the projection onto the level set of the first minorant.");
        WriteProjection("trial.Empty");
        Writer.Write("MoveToProjection();");
        WriteQuery("Query", "query", testsImprovement: false);
        using (Writer.Member("while (true)"))
        {
            WriteProjection("trial.Certifying");
            Writer.Write("MoveToProjection();");
            WriteQuery("Query", "query", testsImprovement: true);
        }
    }

    private void WriteAccelerated()
    {
        Writer.Write("// y_0 = x_0 is the projection onto the level set of the first minorant.");
        WriteProjection("trial.Empty");
        Writer.Write("MoveToProjection();");
        using (Writer.Member("for (var t = 1.0; ; t++)"))
        {
            WriteQuery("Query", "query", testsImprovement: false);
            WriteProjection("trial.Certifying");
            WriteAverages("t == 1");
            WriteQuery("QueryValue", Problem.Has(Role.Objective) ? "average" : "average, improved", testsImprovement: true);
        }
    }

    private void WriteAdaptive()
    {
        using (Writer.Block("for (var t = 0L; ; t++)"))
        {
            WriteProjection("trial.Certifying");
            WriteAverages("t <= 1");
            Writer.Write("\n// The rates need the test at y-bar_t only now and then, so most iterations make one call, not two.");
            using (Writer.Block("if (t % 16 == 15)"))
                WriteQuery(Problem.Has(Role.Objective) ? "QueryValue" : "Query", "average", testsImprovement: true);
            WriteQuery("Query", "query", testsImprovement: true);
        }
    }

    private void WriteProjection(string certifying) => Writer.Write($"""
        if (!{model.Project(certifying)})
            return {Outcome}.Certified;
        """);

    private void WriteAverages(string isFirst) => Writer.Write($"""
        if ({isFirst})
            MoveToProjection();
        else
            Average(2.0 / (t + 1), 2.0 / (t + 2));
        """);

    private void WriteQuery(string method, string arguments, bool testsImprovement)
    {
        Writer.Write($"""
            if (!{Call(method, arguments)})
                return {Outcome}.Interrupted;
            """);
        Writer.WriteIf(testsImprovement, $"""
            if (run.LastValue < improved)
                return {Outcome}.Improved;
            """);
    }

    private void WriteMoves()
    {
        var (blocks, entry) = model.Projection;
        var isBasic = Settings.Method == Method.Basic;
        string[] targets = isBasic ? ["query = this.query"] : ["query = this.query", "average = this.average"];
        using (Writer.Member($"""
            /// <summary>{(isBasic ? "Makes the projection the next point to ask about." : "Sets y-bar_t = y_t = x_t, as a weight of 1 does.")}</summary>
            {Optimized}
            private void MoveToProjection()
            """))
        {
            model.WriteProjectionLocals();
            Pass.OverBlocks([.. targets, .. blocks], isBasic ? $"query[i] = {entry};" : $"var projection = {entry};\nquery[i] = projection;\naverage[i] = projection;", model.KeepsZero);
        }

        if (isBasic)
            return;
        using (Writer.Member($"""
            /// <summary>Moves y-bar_t, and then y_t, toward x_t by alpha_t and alpha_(t+1). In this form neither can cross a bound.</summary>
            {Optimized}
            private void Average(double weight, double nextWeight)
            """))
        {
            model.WriteProjectionLocals();
            var body = $"""
                var projection = {entry};
                var mean = average[i] + weight * (projection - average[i]);
                average[i] = mean;
                query[i] = mean + nextWeight * (projection - mean);
                """;
            Pass.OverBlocks([.. targets, .. blocks], body, model.KeepsZero);
        }
    }
}

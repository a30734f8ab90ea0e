using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit;

/// <summary>Emits the solver's members that describe the constraints, the L1 term and the separate terms to the runtime.</summary>
internal sealed class PartsEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    private IEnumerable<(ConstraintModel Constraint, string Field)> Methods => Problem.Constraints
        .Select((constraint, index) => (constraint, $"conditions{Literal(index)}")).Where(method => !method.constraint.HoldsRows);

    public void WriteFields()
    {
        Writer.Write($"private readonly {Runtime}ProblemParts parts;");
        foreach (var (constraint, field) in Methods)
            Writer.Write($"private readonly {Runtime}Condition[] {field}; // {constraint.Member.Name}");
    }

    public void WriteInitializers()
    {
        Writer.Write("parts = new(dimension);");
        foreach (var (constraint, field) in Methods)
        {
            using (Writer.Block($"{field} = new {Runtime}Condition[]", "};"))
            {
                // Inside the constructor, the bare name would be its parameter, and so a stale copy of a struct.
                foreach (var (call, relation, isAffine) in constraint.Conditions)
                    Writer.Write($"new((index, x, slope) => {OfField(call)}, {Runtime}Relation.{relation}, isAffine: {Literal(isAffine)}),");
            }
        }
    }

    public void WriteRead()
    {
        using (Writer.Member("/// <summary>Reads the problem's further parts, which may change between solves.</summary>\nprivate void ReadParts()"))
        {
            Writer.Write("parts.Clear();");
            if (Problem.IsCappedSimplex)
                Writer.Write($"parts.AddTotal({Quoted(Problem[Role.Total]?.Name ?? "the simplex's total")}, {Problem[Role.Total]?.Access ?? "1"});");
            foreach (var (constraint, index) in Problem.Constraints.Select((constraint, index) => (constraint, index)))
                Writer.Write($"parts.Add({Quoted(constraint.Member.Name)}, {(constraint.HoldsRows ? constraint.Member.Access : $"{constraint.Count ?? "null"}, conditions{Literal(index)}")});");
            if (Problem[Role.L1Penalty] is { } penalty)
            {
                Writer.Write(penalty.Shape == MemberShape.Number ? $"parts.PenaltyWeights.Span.Fill({penalty.Access});" : SetParameter.Copy(penalty, "parts.PenaltyWeights"));
                Writer.Write($"parts.Penalize({Quoted(penalty.Name)});");
            }

            if (Problem.Derived?.L1 is { } found)
            {
                Writer.Write($"""
                    {found.Weights.Access}(parts.PenaltyWeights.ReadOnlySpan, parts.PenaltyWeights.Span); // It is linear, so any point will do.
                    parts.Penalize({Quoted(found.Origin)});
                    """);
            }

            Writer.WriteIf(Problem.Oracle.IsInexact, $"parts.AllowErrors({(Problem[Role.TermCount] is { } count ? $"{Require}.Count({count.Access}, {Quoted(count.Name)})" : "1")});");
            Writer.WriteIf(Problem.ModelsTerms, $"parts.Separate({Require}.Count({Problem[Role.TermCount]?.Access}, {Quoted(Problem[Role.TermCount]?.Name ?? "")}));");
        }
    }

    private static string OfField(string call) =>
        call.StartsWith("problem.", StringComparison.Ordinal) ? "this." + call : call.Replace(")problem).", ")this.problem).");
}

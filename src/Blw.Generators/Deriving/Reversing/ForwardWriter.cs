using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Writes the user's computation, with the notes that the reversal has added to it.</summary>
/// <param name="writer">Where to.</param>
/// <param name="notes">The notes.</param>
/// <param name="release">The code that gives pooled memory back.</param>
internal sealed class ForwardWriter(SourceWriter writer, Notes notes, string release)
{
    private readonly ILookup<(Statement? Anchor, Spot Spot), Step> added = notes.ToLookup();

    public static string Spell(Assign assign) => assign.Declares
        ? $"{(assign.Target.NeedsType ? assign.Target.Type ?? "var" : "var")} {assign.Target} = {assign.Value};"
        : Spell(assign.Target.Name, assign.Value);

    public void WriteAll(IReadOnlyList<Statement> body)
    {
        Step.Write(writer, added[(null, Spot.BodyStart)]);
        writer.Gap();
        Write(body);
    }

    private static string Spell(string place, Expr value) =>
        (value is Idiom idiom ? idiom.Operands[0] : value) is Arithmetic compound && compound.Left.Text == place ? $"{place} {compound.Operator}= {compound.Right};" : $"{place} = {value};";

    private bool IsFirstValue(Statement statement, Loop loop) => statement is Assign { Declares: true, Target.Kind: VariableKind.Number, Value: Constant or Read or Load or Data, WritesMemory: false }
        && !statement.Writes.Overlaps(loop.Header.Reads) && !added[(statement, Spot.Before)].Concat(added[(statement, Spot.After)]).Any();

    private void Write(IReadOnlyList<Statement> block)
    {
        var ahead = block.Select((statement, k) => (Steps: added[(statement, Spot.Ahead)], Index: k)).Where(note => note.Steps.Any())
            .ToDictionary(note => block[note.Index - block.Take(note.Index).Reverse().TakeWhile(earlier => IsFirstValue(earlier, (Loop)block[note.Index])).Count()], note => note.Steps);
        foreach (var statement in block)
        {
            Step.Write(writer, ahead.TryGetValue(statement, out var early) ? early : []);
            Step.Write(writer, added[(statement, Spot.Before)]);
            Write(statement);
            Step.Write(writer, added[(statement, Spot.After)]);
        }
    }

    private void Write(Statement statement)
    {
        switch (statement)
        {
            case Assign { Value: Reduction { Reducer.WithSubgradient: { } call } reduction } assign:
                // Each sweep that needs the slopes has its own call. Without any, the value alone is computed.
                var places = added[(assign, Spot.Within)].Select(step => step.ToString()).ToList();
                var code = places.Select(place => call([.. reduction.Operands.Select(operand => operand.Text)], place)).DefaultIfEmpty(reduction.Text).ToList();
                code.Skip(1).Reverse().ToList().ForEach(extra => writer.Write($"_ = {extra};"));
                writer.Write(Spell(new(assign.Target, new Data(code[0], []), assign.Declares)));
                break;
            case Assign assign:
                writer.Write(Spell(assign));
                break;
            case Store store:
                writer.Write(Spell(store.Target.Text, store.Value));
                break;
            case Fresh or Fill { Code: "" }:
                foreach (var root in statement.Writes.Where(notes.Adjoints.ContainsKey))
                    writer.Write(notes.Reserve(root));
                break;
            case Fill or Plain:
                writer.Write((statement as Fill)?.Code ?? ((Plain)statement).Code.Text);
                break;
            case Verify test:
                writer.Write($"if ({test.Fails})\n    throw {SlopesClass}NotConvex({Quoted(test.Subject)}, {test.Value},\n        {Quoted(test.Demand)});");
                break;
            case Guard guard:
                using (guard.Condition.Text == "true" ? null : writer.Block($"if ({guard.Condition})"))
                    writer.Write(guard.Code?.Text ?? $"{release}return {guard.Value};");
                break;
            case Branch branch:
                Write(branch);
                break;
            case Loop loop:
                using (writer.Block(loop.Header.Text))
                {
                    Step.Write(writer, added[(loop, Spot.BodyStart)]);
                    Write(loop.Body);
                    Step.Write(writer, added[(loop, Spot.BodyEnd)]);
                    writer.WriteIf(loop.Stop is not null, $"if ({loop.Stop})\n    break;");
                }

                break;
        }
    }

    private void Write(Branch branch)
    {
        List<(IReadOnlyList<Statement> Block, List<Step> End)> arms = [(branch.Then, [.. added[(branch, Spot.BodyEnd)]]), (branch.Otherwise, [.. added[(branch, Spot.ElseEnd)]])];
        var isInverted = arms[0] is { Block.Count: 0, End.Count: 0 };
        arms = [.. arms.Where((arm, k) => arm.Block.Count + arm.End.Count > 0 || (k == 1 && isInverted))];
        for (var k = 0; k < arms.Count; k++)
        {
            using (writer.Block(k > 0 ? "else" : $"if ({(isInverted ? Logic.Not(branch.Condition) : branch.Condition)})", leavesGap: k == arms.Count - 1))
            {
                Write(arms[k].Block);
                Step.Write(writer, arms[k].End);
            }
        }
    }
}

using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Writes the method that returns a routine's value, and adds its subgradient to a span.</summary>
internal static class MethodWriter
{
    /// <param name="routine">The routine, normalized and with its steps named.</param>
    /// <param name="header">The declaration up to the parameters.</param>
    public static string Write(Routine routine, string header)
    {
        routine = routine with { Body = new PartialSums(routine.Surroundings).Run(routine.Body) };
        var (names, notes) = (routine.Surroundings, new Notes(routine.Surroundings));
        var sweep = new Sweep(notes, null, null) { Seeds = { [routine.Result] = 1 }, Collectors = { [routine.X] = names.Name("subgradient") } };
        var fields = routine.Body.SelectMany(statement => statement.Reads.Concat(statement.Writes)).Where(variable => variable.IsOutside).Distinct();
        var reverse = new BlockReverser(routine, new(sweep, notes.NewTape(), IsRepeated: false)).Whole(routine.Body, [routine.Result], fields);

        var all = reverse.Concat(notes.ToLookup().SelectMany(group => group)).ToList();
        var tapes = notes.Tapes.Where(tape => all.Any(step => step.Mentions(tape))).ToList();
        var release = string.Concat(tapes.Select(tape => $"{tape}.Release();\n").Concat(names.Buffers.Select(buffer => $"{ScratchClass}Release({buffer.Name});\n")));

        var writer = new SourceWriter();
        using (writer.Block($"{header}({string.Join(", ", names.Parameters)}, {Span} {sweep.Collectors[routine.X]})"))
        {
            tapes.ForEach(tape => writer.Write($"var {tape} = new {TapeType}();"));
            names.Buffers.ForEach(buffer => writer.Write($"var {buffer.Name} = global::System.Array.Empty<{buffer.Type}>();"));
            new ForwardWriter(writer, notes, release).WriteAll(routine.Body);
            writer.WriteIf(reverse.Count > 0, "\n// Back through the rest, from the result to the point.");
            Step.Write(writer, reverse);
            writer.Write($"\n{release}return {routine.Result};");
            names.Accessors.ForEach(accessor => writer.Write("\n" + accessor));
        }

        return writer.ToString();
    }
}

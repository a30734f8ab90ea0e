using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit;

/// <summary>Emits the solver's members that save and load a search.</summary>
internal sealed class CheckpointEmitter(SourceWriter writer, ProblemModel problem) : Emitter(writer, problem)
{
    public void Emit(string primalLength)
    {
        var terms = Problem.ModelsTerms ? Problem[Role.TermCount]?.Access : "0";
        Writer.Write($$"""

            /// <summary>Writes the search that the last solve left, so that another solver, in any process, can go on with it.</summary>
            /// <exception cref="global::System.InvalidOperationException">The solver is in use by a solve.</exception>
            public void Save(global::System.IO.Stream stream)
            {
                using var lease = workspace.Rent();
                (loaded ?? Capture()).Save(stream);
            }

            /// <summary>Reads what <see cref="Save"/> wrote. The next solve goes on from it if its options have a <see cref="global::Blw.WarmStart"/>.</summary>
            /// <exception cref="global::System.IO.InvalidDataException">The data is cut short, damaged, newer, or from a problem of another shape. The solver stays as it was.</exception>
            /// <exception cref="global::System.InvalidOperationException">The solver is in use by a solve.</exception>
            public void Load(global::System.IO.Stream stream)
            {
                using var lease = workspace.Rent();
                loaded = NewCheckpoint().Load(stream);
            }

            private {{Runtime}}Checkpoint NewCheckpoint() => new(SolverLoop.Shape(dimension, {{primalLength}}), terms: {{terms}}, hasOneCut: {{Literal(Problem.HasOneCut)}});

            private {{Runtime}}Checkpoint Capture()
            {
                var checkpoint = NewCheckpoint();
                loop{{(Problem.IsAsync ? "?" : "")}}.Carry(checkpoint);
                return checkpoint.Seal();
            }

            """);
    }
}

using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>The whole space.</summary>
internal sealed class UnconstrainedEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    public override string Kind => "Whole";

    protected override string Summary => "The whole space.";

    protected override void WriteProject()
    {
    }

    protected override void WriteFace() => Writer.Write("return true;");

    protected override void WriteMinimum() => Writer.Write("return false;");
}

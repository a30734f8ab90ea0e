using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>x >= 0: the box whose lower bounds are 0.</summary>
internal sealed class NonNegativeEmitter(SourceWriter writer, ProblemModel problem) : BoxEmitter(writer, problem)
{
    protected override string Summary => "Every variable is at least 0.";

    protected override SetParameter Lower => new("lower", null, 0);
}

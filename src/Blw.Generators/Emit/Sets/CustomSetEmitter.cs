using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>The user's own set, behind a struct so that the runtime is specialized for it.</summary>
internal sealed class CustomSetEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    private readonly MemberModel member = problem[Role.CustomSet]!;

    public override bool HasParameters => true;

    protected override string Summary => $"The set in the member {member.Name}.";

    protected override void WriteFields() => Writer.Write($"private {Runtime}CustomSet<{member.CustomSet.Type}> set;");

    protected override void WriteRead() => Writer.Write($"set = new({member.Access}, {Quoted(member.Name)});");

    protected override void WriteProject() => Writer.Write("set.Project(point);");

    protected override void WriteFace() =>
        Writer.Write(member.CustomSet.HasFace ? "return set.TryGetFace(point, projected, weights, normal);" : "return false;");

    protected override void WriteMinimum() =>
        Writer.Write(member.CustomSet.HasMinimum ? "return set.TryMinimizeLinear(slope, point);" : "return false;");
}

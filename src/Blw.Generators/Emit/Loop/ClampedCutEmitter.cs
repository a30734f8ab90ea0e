using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model with one cut on a box. The projection is inlined entry by entry, so a Newton step is one pass that writes nothing.</summary>
internal sealed class ClampedCutEmitter(SourceWriter writer, ProblemModel problem, BoxEmitter box) : ConstrainedCutEmitter(writer, problem)
{
    public override (string[] Blocks, string Entry) Projection => (["center = run.Center", "slope = aggregate.Slope"], box.Clamp("center[i].Minus(mass, slope[i])"));

    public override bool KeepsZero => box.KeepsZero;

    protected override bool KeepsPoint => false;

    public override void WriteProjectionLocals()
    {
        Writer.Write("var mass = this.mass;");
        box.WriteBounds("set");
    }

    protected override void WriteDual(string stepSums)
    {
        box.WriteBounds("set");
        var body = $"""
            var point = {Unprojected};
            var projected = {box.Clamp("point")};
            var step = projected - center[i];
            var freeSlope = slope[i].WhereEqual(point, projected);
            var freeCut = cut[i].WhereEqual(point, projected);
            {stepSums}
            {FaceSums}
            """;
        Pass.OverBlocks(ModelBlocks, body, KeepsZero);
    }
}

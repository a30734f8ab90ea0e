using Blw.Generators.Emit.Sets;
using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Loop;

/// <summary>Emits the model with one cut on a set whose projection needs the whole vector.</summary>
internal sealed class ProjectedCutEmitter(SourceWriter writer, ProblemModel problem, SetEmitter set) : ConstrainedCutEmitter(writer, problem)
{
    /// <summary>A simplex's face shows in the projected point alone, so its products join the dual's own pass.</summary>
    private readonly bool isSimplex = set is SimplexEmitter;

    public override IEnumerable<(string Declaration, string Initializer)> Fields =>
    [
        .. base.Fields,
        isSimplex
            ? ($"readonly {Block} projected; // x_t", "projected = arena.Take(dimension);")
            : ($"{Runtime}Face face; // x_t, and the point that projects onto it", "face = new(ref arena, shape);"),
    ];

    public override (string[] Blocks, string Entry) Projection => ([$"projected = {Projected}"], "projected[i]");

    protected override bool KeepsPoint => true;

    private string Projected => isSimplex ? "this.projected" : "face.Projected";

    public override void WriteTrialStart()
    {
        base.WriteTrialStart();
        Writer.Write("Place(mass, 0);");
    }

    public override void WriteMethods()
    {
        base.WriteMethods();
        using (Writer.Member($"""
            /// <summary>Steps from the center against the weighted slopes, and projects onto the feasible set.</summary>
            {Optimized}
            private void Place(double onAggregate, double onCut)
            """))
        {
            Pass.OverBlocks([.. ModelBlocks, $"projected = {Projected}"], $"projected[i] = {Unprojected};");
            Writer.WriteIf(!isSimplex, "face.Point.CopyFrom(projected);");
            Writer.Write("set.Project(projected.Span);");
        }
    }

    protected override void WriteDual(string stepSums)
    {
        Writer.Write("if (hasMoved)\n    Place(onAggregate, onCut);");
        var faceSums = !isSimplex ? "" : $"""
            var free = {ThresholdSetEmitter.IsInSupport("projected[i]")};
            var freeSlope = free * slope[i];
            var freeCut = free * cut[i];
            {FaceSums}
            count += free;
            slopeSum += freeSlope;
            cutSum += freeCut;
            """;
        Pass.OverBlocks([.. ModelBlocks, $"projected = {Projected}"], $"var step = projected[i] - center[i];\n{stepSums}\n{faceSums}");
        Writer.Write(!isSimplex ? "var (first, mixed, second) = face.Products(ref set, slope, cut);" : """

            // The free variables keep their sum, so only a slope's deviation from its mean counts.
            var share = 1 / count.AtLeast(1);
            (first, mixed, second) = (first - share * slopeSum * slopeSum, mixed - share * slopeSum * cutSum, second - share * cutSum * cutSum);
            """);
    }
}

using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>|x - center| &lt;= radius. The projection scales the offset from the center.</summary>
internal sealed class BallEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    private readonly SetParameter radius = new("radius", problem[Role.Radius], 1, "Size");
    private readonly SetParameter center = new("center", problem[Role.Center], 0, "Finite");

    protected override string Summary => "The points within a Euclidean distance of a center.";

    protected override SetParameter[] Parameters => [radius, center];

    private string Offset => center.SubtractedFrom("point[i]");

    protected override void WriteProject()
    {
        WriteDistance();
        Writer.Write($"""
            if (distance <= {radius.Entry})
                return;

            // A few roundings short of the sphere, so that the result is inside.
            var factor = (1 - 1e-15) * {radius.Entry} / distance;
            """);
        Pass.OverSpans("point", $"point[i] = {center.AddedTo($"factor * {Offset}")};");
    }

    protected override void WriteFace()
    {
        WriteDistance();
        Writer.Write($"""
            var factor = distance <= {radius.Entry} ? 1 : {radius.Entry} / distance;
            var outward = distance <= {radius.Entry} ? 0 : double.Sqrt(factor) / distance;
            """);
        Pass.OverSpans("point", $"""
            weights[i] = factor;
            normal[i] = outward * {Offset};
            """);
        Writer.Write("return true;");
    }

    protected override void WriteMinimum()
    {
        Pass.OverSpans("point", "squared += slope[i] * slope[i];");
        Writer.Write($"var factor = squared > 0 ? -{radius.Entry} / double.Sqrt(squared) : 0;");
        Pass.OverSpans("point", $"point[i] = {center.AddedTo("factor * slope[i]")};");
        Writer.Write("return true;");
    }

    private void WriteDistance()
    {
        WriteLocals(center);
        Pass.OverSpans("point", $"squared += {Offset} * {Offset};");
        Writer.Write("var distance = double.Sqrt(squared);");
    }
}

using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>sum |x - center| &lt;= radius. The projection shrinks each offset toward 0 by one threshold.</summary>
internal sealed class L1BallEmitter(SourceWriter writer, ProblemModel problem) : ThresholdSetEmitter(writer, problem)
{
    private readonly SetParameter radius = new("radius", problem[Role.Radius], 1, "Size");
    private readonly SetParameter center = new("center", problem[Role.Center], 0, "Finite");

    protected override string Summary => "The points whose absolute differences from a center have a limited sum.";

    protected override SetParameter[] Parameters => [radius, center];

    private string Size => center.SubtractedFrom("point[i]") + ".Abs()";

    private string Sign => $"(2.0 * {center.SubtractedFrom("point[i]")}.Above(0.0) - 1.0)";

    protected override void WriteProject()
    {
        WriteLocals(radius, center);
        Pass.OverSpans("point", $"distance += {Size};");
        Writer.Write($"""
            if (distance <= {radius.Entry})
                return;

            var largest = 0.0;
            for (var i = 0; i < point.Length; i++)
                largest = largest.AtLeast({Size});
            """);
        WriteThreshold(Size, radius.Entry);
        Pass.OverSpans("point", $"point[i] = {center.AddedTo($"{Sign} * ({Size} - largest - threshold).AtLeast(0.0)")};");
    }

    protected override void WriteFace()
    {
        WriteLocals(center);
        Pass.OverSpans("point", $"distance += {Size};");
        Writer.Write($$"""
            if (distance <= {{radius.Entry}})
            {
                weights.Fill(1);
                normal.Clear();
                return true;
            }

            """);
        WriteSupportFace(center.SubtractedFrom("projected[i]") + ".Abs()", Sign);
    }

    protected override void WriteMinimum()
    {
        Pass.OverSpans("point", $"point[i] = {center.Entry};");
        Writer.Write($"""
            var steepest = slope.IndexOfLargestMagnitude();
            point[steepest] -= double.CopySign({radius.Entry}, slope[steepest]);
            return true;
            """);
    }
}

using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>x >= 0 with sum x = total. The projection is max(x - threshold, 0).</summary>
internal sealed class SimplexEmitter(SourceWriter writer, ProblemModel problem) : ThresholdSetEmitter(writer, problem)
{
    private readonly SetParameter total = new("total", problem[Role.Total], 1, "Size");

    public override string Kind => "Simplex";

    public override string SlopeAdjustment => "set.RemoveMean(run.Cut.Slope.Span, point.Span);";

    protected override string Summary => "The variables are at least 0, and have a fixed sum.";

    protected override SetParameter[] Parameters => [total];

    protected override void WriteProject()
    {
        WriteLocals(total);
        Writer.Write("var largest = point.Largest();");
        WriteThreshold("point[i]", total.Entry);
        Pass.OverSpans("point", "point[i] = (point[i] - largest - threshold).AtLeast(0.0);");
    }

    protected override void WriteFace() => WriteSupportFace("projected[i]", sign: null);

    protected override void WriteMinimum() => Writer.Write($"""
        point.Clear();
        point[slope.IndexOfSmallest()] = {total.Entry};
        return true;
        """);

    protected override void WriteHelpers()
    {
        using (Writer.Member($"""
            /// <summary>A constant added to a slope changes no cut on the simplex, but a large one would cost digits.</summary>
            {Optimized}
            internal void RemoveMean({Span} slope, {ReadOnlySpan} point)
            """))
        {
            Pass.OverSpans("point", "weighted += slope[i] * point[i];");
            Writer.Write($"""
                var mean = weighted / {total.Entry};
                if (!double.IsFinite(mean))
                    return;
                """);
            Pass.OverSpans("point", "slope[i] = slope[i] - mean;");
        }
    }
}

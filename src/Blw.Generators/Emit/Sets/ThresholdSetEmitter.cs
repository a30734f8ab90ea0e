using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>A set whose projection lowers some sizes by one threshold until their positive parts have a given sum.</summary>
internal abstract class ThresholdSetEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    /// <summary>1 for an entry that is free on the face, given its size after the projection.</summary>
    public static string IsInSupport(string size) => $"{size}.Above(0.0)";

    /// <summary>Finds <c>threshold</c>, relative to the local <c>largest</c> so that a far point keeps its digits.</summary>
    /// <param name="size">The expression for one size.</param>
    /// <param name="total">The expression for their sum.</param>
    protected void WriteThreshold(string size, string total)
    {
        Writer.Write($"""

            // Newton's method on a convex, piecewise linear sum. From its second pass on the support can only shrink.
            var threshold = (-largest).AtMost(-{total} / point.Length).AtLeast(-{total});
            var support = 0.0;
            """);
        using (Writer.Block("for (var pass = 0; ; pass++)"))
        {
            Pass.OverSpans("point", $"""
                var excess = {size} - largest - threshold;
                sum += excess.AtLeast(0.0);
                count += excess.Above(0.0);
                """);
            Writer.Write($"""
                threshold += (sum - {total}) / count.AtLeast(1);
                if (count == support || (pass > 1 && count > support))
                    break;
                support = count;
                """);
        }
    }

    /// <summary>Writes the face on which the variables of the support keep their signed sum.</summary>
    protected void WriteSupportFace(string size, string? sign)
    {
        Pass.OverSpans("point", $"""
            weights[i] = {IsInSupport(size)};
            count += weights[i];
            """);
        Writer.Write("var unit = 1 / double.Sqrt(count.AtLeast(1));");
        Pass.OverSpans("point", $"normal[i] = unit * weights[i]{(sign is null ? "" : " * " + sign)};");
        Writer.Write("return true;");
    }
}

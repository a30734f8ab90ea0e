using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>lower &lt;= x &lt;= upper. The projection clamps each variable, and a clamped variable is fixed on the face.</summary>
internal class BoxEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    public override string Kind => "Separable";

    protected override string Summary => "Every variable lies between its bounds.";

    protected override SetParameter[] Parameters => [Lower, Upper];

    protected virtual SetParameter Lower => new("lower", Problem[Role.LowerBounds], double.NegativeInfinity);

    private SetParameter Upper => new("upper", Problem[Role.UpperBounds], double.PositiveInfinity);

    protected override void WriteRead()
    {
        base.WriteRead();
        var vector = Parameters.FirstOrDefault(parameter => parameter.IsVector);
        var check = $"{Require}.Interval({Lower.Entry}, {Upper.Entry}, {(vector is null ? "0" : "i")}, {Lower.Blamed}, {Upper.Blamed});";
        Writer.Write(vector is null ? check : $"for (var i = 0; i < {vector.Name}.Length; i++)\n    {check}");
    }

    protected override void WriteProject()
    {
        WriteLocals(Parameters);
        var below = Lower.Constant == double.NegativeInfinity ? "" : $".AtLeast({Lower.Entry})";
        var above = Upper.Constant == double.PositiveInfinity ? "" : $".AtMost({Upper.Entry})";
        Pass.OverSpans("point", $"point[i] = point[i]{below}{above};");
    }

    protected override void WriteFace()
    {
        Pass.OverSpans("point", "weights[i] = 1.0 - (point[i] - projected[i]).Abs().Above(0.0);");
        Writer.Write("return true;");
    }

    protected override void WriteMinimum() => Writer.Write($$"""
        for (var i = 0; i < point.Length; i++)
        {
            point[i] = slope[i] > 0 ? {{Lower.Entry}} : slope[i] < 0 ? {{Upper.Entry}} : point[i];
            if (double.IsInfinity(point[i]))
                return false;
        }

        return true;
        """);
}

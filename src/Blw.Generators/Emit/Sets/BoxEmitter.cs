using Blw.Generators.Emit.Text;
using Blw.Generators.Model;
using static Blw.Generators.Emit.Text.Names;

namespace Blw.Generators.Emit.Sets;

/// <summary>lower &lt;= x &lt;= upper. The projection clamps each variable, and a clamped variable is fixed on the face.</summary>
internal class BoxEmitter(SourceWriter writer, ProblemModel problem) : SetEmitter(writer, problem)
{
    public override string Kind => "Separable";

    /// <summary>Whether clamping is known to leave a padding of zeros as it is. A vector of bounds has the same padding.</summary>
    public bool KeepsZero => (Lower.IsVector || Lower.Constant <= 0) && (Upper.IsVector || Upper.Constant >= 0);

    protected override string Summary => "Every variable lies between its bounds.";

    protected override SetParameter[] Parameters => [Lower, Upper];

    protected virtual SetParameter Lower => new("lower", Problem[Role.LowerBounds], double.NegativeInfinity);

    private SetParameter Upper => new("upper", Problem[Role.UpperBounds], double.PositiveInfinity);

    /// <summary>The projection of one entry, in terms of the locals from <see cref="WriteBounds"/>.</summary>
    public string Clamp(string entry) => entry
        + (Lower.Constant == double.NegativeInfinity ? "" : $".AtLeast({Lower.Entry})")
        + (Upper.Constant == double.PositiveInfinity ? "" : $".AtMost({Upper.Entry})");

    public void WriteBounds(string owner) => WriteLocalsOf(owner, Parameters);

    protected override void WriteRead()
    {
        base.WriteRead();
        WriteAdjustment();
        var vector = Parameters.FirstOrDefault(parameter => parameter.IsVector);
        var check = $"{Require}.Interval({Lower.Entry}, {Upper.Entry}, {(vector is null ? "0" : "i")}, {Lower.Blamed}, {Upper.Blamed});";
        Writer.Write(vector is null ? check : $"for (var i = 0; i < {vector.Name}.Length; i++)\n    {check}");
    }

    /// <summary>Writes what changes the bounds after they are read.</summary>
    protected virtual void WriteAdjustment()
    {
    }

    protected override void WriteProject()
    {
        WriteBounds("this");
        Pass.OverSpans("point", $"point[i] = {Clamp("point[i]")};");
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

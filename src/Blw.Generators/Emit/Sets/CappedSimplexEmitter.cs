using Blw.Generators.Emit.Text;
using Blw.Generators.Model;

namespace Blw.Generators.Emit.Sets;

/// <summary>A simplex with bounds: the box whose lower bounds are at least 0. The total is a row among the problem's parts.</summary>
internal sealed class CappedSimplexEmitter(SourceWriter writer, ProblemModel problem) : BoxEmitter(writer, problem)
{
    protected override string Summary => "Every variable is at least 0, and lies between its bounds. Their fixed sum is a row.";

    protected override SetParameter Lower =>
        new("lower", Problem[Role.LowerBounds] is { Constant: { } constant } member ? member with { Constant = Math.Max(0, constant) } : Problem[Role.LowerBounds], 0);

    protected override void WriteAdjustment() => Writer.WriteIf(Lower.IsField, Lower.IsVector
        ? "for (var i = 0; i < lower.Length; i++)\n    lower[i] = double.Max(0, lower[i]);"
        : "lower = double.Max(0, lower);");
}

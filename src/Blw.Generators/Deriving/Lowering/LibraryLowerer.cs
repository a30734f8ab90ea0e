using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Emit.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers the calls whose derivatives are known without reading them.</summary>
internal sealed class LibraryLowerer(Lowerer lowerer)
{
    private static readonly Scalar Nothing = new(Data.Zero);

    /// <summary>Returns null for any other call.</summary>
    public Value? Lower(IInvocationOperation call, string name)
    {
        if (!lowerer.Dependence.Touches(call))
            return null;

        var (method, inputs) = (call.TargetMethod, call.Inputs());
        if (HandWritten.Find(lowerer, call) is { } given)
            return new Scalar(given);
        if (method.IsMath() && method.ReturnType.IsDouble() && inputs.All(input => input.Type.IsDouble()) && Atoms.OfMath.TryGetValue((method.Name, inputs.Count), out var build))
            return Checked(build(Operands(inputs)), call);
        if (method.IsOf("Blw", "Convex"))
        {
            return Atoms.OfConvex.TryGetValue(method.Name, out var atom) ? Checked(atom[Operands(inputs)], call)
                : Reduce(VectorAtoms.OfConvex[method.Name].Reducer, call, VectorAtoms.OfConvex[method.Name].Vector);
        }

        if (method.IsTensor() && method.ReturnType.IsDouble() && VectorAtoms.Reductions.TryGetValue(method.Name, out var reducer))
            return Reduce(reducer, call, null);
        if (method.IsTensor() && method.ReturnsVoid && inputs.All(input => input.Type.IsDouble() || input.Type.IsVector()))
            return Map(call, inputs);
        return lowerer.Sources.IsInProject(method) ? null : Move(call, inputs) ?? lowerer.Queries.Lower(call, name);
    }

    public void Copy(Vector from, Vector to, SyntaxNode source) =>
        lowerer.Emit(new Fill(VectorAtoms.Copy, [new Each(from)], to, $"{AsSpan(from)}.CopyTo({to.Handle});") { Source = source });

    private static string AsSpan(Vector vector) => $"(({Names.ReadOnlySpan}){vector.Handle.Tight})";

    private static Scalar Checked(Expr value, IInvocationOperation call)
    {
        foreach (var node in value.Nodes)
            node.At(call.Syntax);
        return value is Call known && known.Operands.Where((argument, k) => argument.IsActive && known.Atom.Trends[k] == Trend.Parameter).Any()
            ? throw new UnreadableException(call.Syntax, "only its first argument may depend on x")
            : new(value);
    }

    private Expr[] Operands(IEnumerable<IOperation> inputs) =>
        [.. lowerer.Values.InOrder([.. inputs]).Zip(inputs, (value, input) => value is VectorValue vector && input.Type.IsVector() ? new Each(vector.Vector).At(input.Syntax) : value.Whole)];

    private Scalar Reduce(Reducer reducer, IInvocationOperation call, int? only)
    {
        var operands = Operands(call.Inputs());
        return only is { } allowed && call.Inputs().Where((input, k) => k != allowed && lowerer.Dependence.Touches(input)).Any()
            ? throw new UnreadableException(call.Syntax, $"only '{call.TargetMethod.Parameters[allowed].Name}' may depend on x")
            : new(operands.Any(operand => operand.IsActive) ? new Reduction(reducer, operands).At(call.Syntax) : Data.From(new Reduction(reducer, operands).Text, true, operands));
    }

    /// <summary>The vector that a call fills. If it is not yet known to be active, this run is lost anyway.</summary>
    private Vector? Target(Value value, IOperation source)
    {
        if (value.IsActive)
            return ((VectorValue)value).Vector;
        lowerer.Activity.Mark(value.Key ?? throw new UnreadableException(source.Syntax, "it is not known what else shares this memory; use stackalloc, a new array, or an array in a field"));
        return null;
    }

    private Scalar? Map(IInvocationOperation call, List<IOperation> inputs)
    {
        var name = call.TargetMethod.Name;
        if (!VectorAtoms.Maps.TryGetValue(name, out var mapper) || (name == "Log" && inputs.Count > 2))
        {
            if (!Atoms.OfMath.TryGetValue((name, inputs.Count - 1), out var formula))
                return null;
            mapper = new(formula, (_, _, _) => null);
        }

        var operands = Operands(inputs.Take(inputs.Count - 1).ToList());
        if (Target(lowerer.Values.Lower(inputs[^1]), inputs[^1]) is not { } target)
            return Nothing;

        var flows = operands.Select((operand, k) => (operand, Flow: operand.IsActive ? mapper.Flow(operands, new Each(target), k) : new(FlowKind.Uniform, 1)));
        if (flows.All(pair => pair.Flow is not null && (pair.operand is Each || pair.Flow.Kind is FlowKind.Uniform or FlowKind.Along)) && operands.OfType<Each>().Any())
        {
            var code = $"{Names.TensorClass}{name}<double>({string.Join(", ", operands.Select(operand => operand.Text))}, {target.Handle});";
            lowerer.Emit(new Fill(mapper, [.. operands.Select(Settled)], target, code) { Source = call.Syntax });
            return Nothing;
        }

        // Without a pass for its slopes, the call is the loop that it stands for.
        var kept = operands.Select(Settled).ToArray();
        lowerer.Loops.Indices(Data.Zero, (operands.OfType<Each>().FirstOrDefault()?.Vector ?? target).Length, call.Syntax, index =>
        {
            var elements = kept.Select(operand => operand is Each each ? QueryLowerer.ElementOf(each.Vector, index) : operand);
            lowerer.Emit(new Store(target.At(index), Checked(mapper.Formula([.. elements]), call).Expr) { Source = call.Syntax });
        });
        return Nothing;
    }

    /// <summary>A number that goes into every element is read once, before any is written.</summary>
    private Expr Settled(Expr operand) => operand is Each or Read || !operand.IsActive ? operand : new Read(lowerer.Locals.Temporary("scalar", operand));

    /// <summary>Lowers copying, clearing and filling.</summary>
    private Scalar? Move(IInvocationOperation call, List<IOperation> inputs)
    {
        var sides = inputs.Select(input => input.Unconverted().Type.HoldsDoubles() ? input.Unconverted() : input).ToList();
        if (sides.Count == 0 || !sides[0].Type.IsVector())
            return null;

        (Value From, Value To)? move = (call.TargetMethod.Name, sides) switch
        {
            ("CopyTo", [var from, var to]) when to.Type.IsVector() => (lowerer.Values.Lower(from), lowerer.Values.Lower(to)),
            ("CopyTo", [var from, var to, var start]) => (lowerer.Values.Lower(from), lowerer.Vectors.Slice([to, start])),
            ("Copy", [var from, var to, var length]) when to.Type.IsVector() => (lowerer.Vectors.Slice([from, null, length]), lowerer.Values.Lower(to)),
            ("Copy", [var from, var first, var to, var start, var length]) => (lowerer.Vectors.Slice([from, first, length]), lowerer.Vectors.Slice([to, start])),
            ("Clear", [var to]) => (new Scalar(0), lowerer.Values.Lower(to)),
            ("Clear", [var to, var start, var length]) => (new Scalar(0), lowerer.Vectors.Slice([to, start, length])),
            ("Fill", [var to, var value]) => (lowerer.Values.Lower(value), lowerer.Values.Lower(to)),
            ("Fill", [var to, var value, var start, var length]) => (lowerer.Values.Lower(value), lowerer.Vectors.Slice([to, start, length])),
            _ => null,
        };
        if (move is not var (origin, destination))
            return null;
        if (Target(destination, call) is not { } target)
            return Nothing;
        if (origin is VectorValue vector)
            Copy(vector.Vector, target, call.Syntax);
        else if (Settled(origin.Whole) is var number)
            lowerer.Emit(new Fill(VectorAtoms.Copy, [number], target, $"(({Names.Span}){target.Handle.Tight}).Fill({number});") { Source = call.Syntax });
        return Nothing;
    }
}

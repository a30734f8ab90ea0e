using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers LINQ's <c>Sum</c>, <c>Average</c>, <c>Max</c> and <c>Min</c>, after any <c>Select</c>, <c>Where</c> and <c>Zip</c>, to loops.</summary>
internal sealed class QueryLowerer(Lowerer lowerer)
{
    public static Expr ElementOf(Vector vector, Data index) => vector.Root is null
        ? new Data($"{vector.Handle.Tight}[{index}]", [.. vector.Handle.Reads, .. index.Reads], vector.Handle.Traits | Traits.ReadsMemory)
        : vector.At(index);

    /// <summary>Returns null for any other call.</summary>
    public Value? Lower(IInvocationOperation call, string name)
    {
        if (Step(call) is not { Name: "Sum" or "Average" or "Max" or "Min" } step || !call.Type.IsDouble() || (step.Inputs.Count > 1 && step.Lambda is null))
            return null;

        var total = lowerer.Names.Number(name == "chosen" ? step.Name.ToLowerInvariant() : name);
        lowerer.Emit(new Assign(total, step.Name switch { "Max" => double.NegativeInfinity, "Min" => double.PositiveInfinity, _ => 0 }, declares: true));
        var count = step.Name == "Average" ? lowerer.Locals.Temporary("count", 0, isKept: false) : null;
        Each(step.Inputs[0], item =>
        {
            var value = step.Lambda is null ? item : lowerer.Inliner.Apply(step.Lambda, item);
            var term = value.Whole is Reduction or Data ? new Read(lowerer.Locals.Temporary("term", value.Whole)) : value.Whole;
            var next = step.Name switch { "Max" => Atoms.Max[new Read(total), term], "Min" => Atoms.Min[new Read(total), term], _ => new Arithmetic('+', new Read(total), term) };
            if (!(step.Lambda?.Symbol.ReturnType ?? ItemType(step.Inputs[0])).IsDouble())
                throw new UnreadableException(call.Syntax, "its terms are not doubles; write it as a loop");
            lowerer.Emit(new Assign(total, next.At(call.Syntax), declares: false) { Source = call.Syntax });
            if (count is not null)
                lowerer.Emit(new Assign(count, new Read(count) + 1, declares: false));
        });
        lowerer.Locals.Settle(total);
        return new Scalar(count is null ? new Read(total) : new Arithmetic('/', new Read(total), new Read(count)));
    }

    private static (string Name, List<IOperation> Inputs, IAnonymousFunctionOperation? Lambda)? Step(IOperation operation) =>
        operation.Unconverted() is IInvocationOperation call && call.TargetMethod.IsOf("System.Linq", "Enumerable") && call.Inputs() is [_, ..] inputs
            ? (call.TargetMethod.Name, inputs, (inputs[^1] as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation)
            : null;

    private static ITypeSymbol ItemType(IOperation sequence) => ((INamedTypeSymbol)((IArgumentOperation)sequence.Parent!).Parameter!.Type).TypeArguments[0];

    private void Each(IOperation sequence, Action<Value> body)
    {
        switch (Step(sequence))
        {
            case ("Range", var bounds, _):
                var low = lowerer.Values.Data(bounds[0]);
                lowerer.Loops.Indices(low, low.Plus(lowerer.Values.Data(bounds[1])), sequence.Syntax, index => body(new Scalar(new Read(index.Reads.Single()))));
                break;
            case ("Select", var inputs, { Symbol.Parameters.Length: 1 } selector):
                Each(inputs[0], item => body(Apply(selector, item)));
                break;
            case ("Select", var inputs, { } selector):
                var position = lowerer.Locals.Temporary("position", new Data("-1", []), "int", isKept: false);
                Each(inputs[0], item =>
                {
                    lowerer.Emit(new Assign(position, Data.Of(position).Plus(new("1", [])), declares: false));
                    body(Apply(selector, item, new Scalar(new Read(position))));
                });
                break;
            case ("Where", var inputs, { Symbol.Parameters.Length: 1 } test):
                Each(inputs[0], item => lowerer.Branches.Branch(lowerer.Inliner.Apply(test, item).Whole.At(test.Syntax), () => body(item), () => { }));
                break;
            case ("Zip", [var first, var second, _], { } selector) when first.Unconverted().Type.IsVector() && second.Unconverted().Type.IsVector():
                var both = lowerer.Values.InOrder([first.Unconverted(), second.Unconverted()]).Select(value => ((VectorValue)value).Vector).ToList();
                var end = Data.From($"{Emit.Text.Names.MathClass}Min({both[0].Length}, {both[1].Length})", true, both[0].Length, both[1].Length);
                lowerer.Loops.Indices(Data.Zero, end, sequence.Syntax, index => body(Apply(selector, [.. both.Select(vector => new Scalar(ElementOf(vector, index)))])));
                break;
            default:
                lowerer.Loops.Over(sequence.Unconverted(), "item", ItemType(sequence), sequence.Syntax, (item, _) => body(item));
                break;
        }
    }

    private Value Apply(IAnonymousFunctionOperation lambda, params Value[] items) =>
        lowerer.Locals.Declare(lambda, "selected", lambda.Symbol.ReturnType, lowerer.Inliner.Apply(lambda, items), isKept: true);
}

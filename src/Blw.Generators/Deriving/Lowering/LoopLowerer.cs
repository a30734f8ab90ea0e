using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers loops. A header stays as the user wrote it, unless it depends on x.</summary>
internal sealed class LoopLowerer(Lowerer lowerer)
{
    private const Traits Effectful = Traits.WritesMemory | Traits.Unrepeatable;

    public void Lower(ILoopOperation loop) => lowerer.Region("stopped", stop =>
    {
        lowerer.Frame.Labels[loop.ExitLabel] = stop;
        void Body() => lowerer.Region("skipped", skip =>
        {
            lowerer.Frame.Labels[loop.ContinueLabel] = skip;
            lowerer.Statements.Lower(loop.Body);
        });

        switch (loop)
        {
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation { Symbol: var item } } each when item.RefKind != RefKind.Ref:
                Over(each.Collection.Unconverted(), item.Name, item.Type, loop.Syntax, (value, variable) =>
                {
                    if (variable is null)
                        lowerer.Locals.Declare(item, value);
                    else
                        lowerer.Frame.Bind(item, value);
                    Body();
                });
                break;
            case IForEachLoopOperation { Syntax: ForEachVariableStatementSyntax parts } each when !lowerer.Dependence.Touches(each.Collection):
                var collection = lowerer.Values.Data(each.Collection.Unconverted());
                var pattern = lowerer.Quoter.Verbatim(parts.Variable);
                Emit(Data.From($"foreach ({pattern} in {collection})", true, collection), [.. pattern.Writes], IsCollection(each.Collection.Unconverted().Type), null, loop.Syntax, Body);
                break;
            case IForLoopOperation { Before: [IVariableDeclarationGroupOperation { Declarations: [{ Declarators: [var counter] }] }], Condition: { } test, AtLoopBottom: [IExpressionStatementOperation step] }
                when counter.Symbol.Type.IsInteger() && counter.GetVariableInitializer()?.Value is { } start && !new[] { start, test, step }.Any(lowerer.Dependence.NeedsLowering):
                Counted(counter.Symbol, start, test, step.Operation, loop.Syntax, Body);
                break;
            case IForLoopOperation general:
                lowerer.Statements.Lower(general.Before);
                While(general.Condition, null, stop, loop.Syntax, Body, general.AtLoopBottom);
                break;
            case IWhileLoopOperation general:
                While(general.ConditionIsTop ? general.Condition : null, general.ConditionIsTop ? null : general.Condition, stop, loop.Syntax, Body, []);
                break;
            default:
                throw new UnreadableException(loop.Syntax, "this kind of loop cannot be derived; use a for loop with an index");
        }
    });

    /// <summary>Loops over a collection. The body gets each item, and the variable that holds it if the header declares one.</summary>
    public void Over(IOperation collection, string name, ITypeSymbol type, SyntaxNode source, Action<Value, Variable?> body)
    {
        var value = lowerer.Values.Lower(collection, "items");
        if (value is VectorValue { IsActive: true, Vector: var vector })
        {
            if (!(collection.Type.IsJagged() || (collection.Type.IsVector() && type.IsDouble())))
                throw new UnreadableException(collection.Syntax, "foreach can only read this as doubles or as rows; use for loops with indices");
            Indices(Data.Zero, vector.Length, source, index => body(type.IsDouble() ? new Scalar(vector.At(index).At(source)) : VectorLowerer.Row(vector, index), null));
            return;
        }

        var item = lowerer.Names.Other(name, lowerer.Members.TypeName(type));
        item = type.IsDouble() ? new(item.Name, VariableKind.Number, false) { Type = item.Type } : item;
        lowerer.Locals.Settle(item);
        var declared = source is ForEachStatementSyntax { Type.IsVar: false } ? item.Type : "var";
        Value bound = type.IsVector() ? new VectorValue(new(null, Data.Of(item), Data.Zero)) { Key = value.Key, Type = item.Type } : new Scalar(new Read(item));
        Emit(Data.From($"foreach ({declared} {item} in {value.Whole})", true, value.Whole), [item], IsCollection(collection.Type), null, source, () => body(bound, item));
    }

    /// <summary>Loops over the integers from one bound up to another.</summary>
    public void Indices(Data low, Data end, SyntaxNode source, Action<Data> body)
    {
        var index = lowerer.Names.Other("index", "int");
        lowerer.Locals.Settle(index);
        Emit(Data.From($"for (var {index} = {low}; {index} < {end}; {index}++)", true, low, end), [index], true, new(index, low, end, true), source, () => body(Data.Of(index)));
    }

    /// <summary>A lazy sequence may give other items when it is run again.</summary>
    private static bool IsCollection(ITypeSymbol? type) => type is IArrayTypeSymbol or { IsRefLikeType: true }
        || type?.AllInterfaces.Append(type).Any(face => face.Name is "IReadOnlyCollection" or "ICollection") == true;

    private static int StepOf(IOperation step, ILocalSymbol counter) => step switch
    {
        IIncrementOrDecrementOperation unit when Is(unit.Target, counter) => unit.Kind == OperationKind.Increment ? 1 : -1,
        ICompoundAssignmentOperation { Value.ConstantValue.Value: 1, OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract } add when Is(add.Target, counter) =>
            add.OperatorKind == BinaryOperatorKind.Add ? 1 : -1,
        _ => 0,
    };

    private static bool Is(IOperation operation, ILocalSymbol counter) => SymbolEqualityComparer.Default.Equals(operation.Named(), counter);

    private void Counted(ILocalSymbol symbol, IOperation start, IOperation test, IOperation step, SyntaxNode source, Action body)
    {
        var first = lowerer.Values.Data(start);
        var counter = lowerer.Locals.Adopt(symbol);
        var (condition, next) = (lowerer.Quoter.Quote(test), lowerer.Quoter.Quote(step));
        var traits = first.Traits | condition.Traits | (next.Traits & ~Traits.Unrepeatable);
        var header = new Data($"for ({counter.Type} {counter} = {first}; {condition}; {next})", [.. first.Reads.Concat(condition.Reads).Concat(next.Reads).Where(read => read != counter)], traits)
        {
            Writes = [.. condition.Writes.Concat(next.Writes).Where(written => written != counter)],
        };
        if (!Effects.Of(((IForLoopOperation)test.Parent!).Body, lowerer.Sources).Assigned.Contains(symbol))
            lowerer.Locals.Settle(counter);

        Count? count = null;
        if (test is IBinaryOperation bound && Is(bound.LeftOperand, symbol) && symbol.Type.SpecialType == SpecialType.System_Int32 && lowerer.Quoter.Quote(bound.RightOperand) is var limit && !limit.Reads.Contains(counter))
        {
            Data one = new("1", []);
            count = (bound.OperatorKind, StepOf(step, symbol)) switch
            {
                (BinaryOperatorKind.LessThan, 1) => new(counter, first, limit, true),
                (BinaryOperatorKind.LessThanOrEqual, 1) => new(counter, first, limit.Plus(one), true),
                (BinaryOperatorKind.GreaterThanOrEqual, -1) => new(counter, limit, first.Plus(one), false),
                (BinaryOperatorKind.GreaterThan, -1) => new(counter, limit.Plus(one), first.Plus(one), false),
                _ => null,
            };
        }

        Emit(header, [counter], header.Writes.Count == 0, count, source, body);
    }

    private void While(IOperation? before, IOperation? after, Variable stop, SyntaxNode source, Action body, IEnumerable<IOperation> steps)
    {
        var isPlain = before is not null && !lowerer.Dependence.NeedsLowering(before);
        var condition = isPlain ? lowerer.Quoter.Quote(before!) : new Data("true", []);
        void LeaveUnless(IOperation? test)
        {
            if (test is not null)
                lowerer.Branches.Branch(lowerer.Branches.Condition(test), () => { }, () => lowerer.Emit(new Exit(stop)));
        }

        Emit(new($"while ({condition})", [.. condition.Reads], condition.Traits) { Writes = condition.Writes }, [], false, null, source, () =>
        {
            LeaveUnless(isPlain ? null : before);
            body();
            lowerer.Statements.Lower(steps);
            LeaveUnless(after);
        });
    }

    private void Emit(Data header, List<Variable> items, bool canRepeat, Count? count, SyntaxNode source, Action lower)
    {
        lowerer.LoopDepth++;
        var body = lowerer.Capture(lower);
        lowerer.LoopDepth--;
        var isSteady = canRepeat && (header.Traits & Effectful) == 0 && !body.Any(statement =>
            statement.Writes.Overlaps(header.Reads.Concat(items)) || (statement.WritesMemory && header.Traits.HasFlag(Traits.ReadsMemory) && count is null));
        lowerer.Emit(new Loop(header, body) { Items = items, CanRepeat = isSteady, Count = isSteady ? count : null, Source = source });
    }
}

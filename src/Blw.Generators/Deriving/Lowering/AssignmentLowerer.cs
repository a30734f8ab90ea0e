using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers assignments, and finds through them which places depend on x.</summary>
internal sealed class AssignmentLowerer(Lowerer lowerer)
{
    /// <summary>Whether an operation is an assignment that cannot stay as text.</summary>
    public bool IsLowered(IOperation operation)
    {
        if (((operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target) is not { } target)
            return false;
        if (lowerer.Dependence.NeedsLowering(operation))
            return target is ILocalReferenceOperation or IParameterReferenceOperation or IDiscardOperation && operation is ISimpleAssignmentOperation || Holds(target.Type);
        return operation is IDeconstructionAssignmentOperation ? target.Descendants().Any(part => part.Type.IsDouble())
            : target.Type.IsDouble() && (lowerer.ActiveDepth > 0 || (target.Named() is { } symbol && lowerer.Frame.Find(symbol) is not null));
    }

    public Value Lower(IOperation operation, bool isValueUsed)
    {
        if (operation is IDeconstructionAssignmentOperation parts)
        {
            Deconstruct(parts.Target, Detach(parts.Value.Unconverted() is ITupleOperation ? lowerer.Values.Lower(parts.Value) : Unpack(parts)), parts.Value);
            return isValueUsed ? throw new UnreadableException(operation.Syntax, "the value of a deconstruction cannot be used; make it a statement") : new Scalar(Data.Zero);
        }

        var target = (operation as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)operation).Target;
        if (target.Type.HoldsDoubles() && target is not IDiscardOperation)
            return lowerer.Allocations.Repoint((IAssignmentOperation)operation);

        var place = Resolve(target);
        var position = lowerer.Output.Count;
        var before = isValueUsed && operation is IIncrementOrDecrementOperation { IsPostfix: true } ? new Scalar(new Read(lowerer.Locals.Temporary("before", place.Whole))) : null;
        var value = operation switch
        {
            ISimpleAssignmentOperation simple => lowerer.Values.Whole(simple.Value),
            IIncrementOrDecrementOperation step => new Scalar(new Arithmetic(step.Kind == OperationKind.Increment ? '+' : '-', place.Whole, 1).At(step.Syntax)),
            ICompoundAssignmentOperation compound when target.Type.IsDouble() && NumberLowerer.SignOf(compound.OperatorKind) is { } sign && lowerer.Values.InOrder([compound.Value], place) is var sides =>
                new Scalar(new Arithmetic(sign, sides[0].Whole, sides[1].Whole).At(compound.Syntax)),
            _ => throw new UnreadableException(operation.Syntax, "this operator has no derivative; use +, -, * or /"),
        };
        if (place.Whole is Load load && lowerer.Output.Skip(position).Any(later => later.Writes.Overlaps(load.Address.Where(read => !read.IsOutside))))
            throw new UnreadableException(operation.Syntax, "its right side changes the index on its left; split it into two statements");
        if (target is IDiscardOperation)
            return lowerer.Locals.Declare(operation, "discarded", target.Type!, value, isKept: true);
        Write(place, value, target.Type!, operation);
        return before ?? place;
    }

    /// <summary>The place that an expression names, with its indices evaluated.</summary>
    public Value Resolve(IOperation target)
    {
        if (target is IDiscardOperation)
            return new Scalar(new Data("_", []));
        if (target is IDeclarationExpressionOperation { Expression: ILocalReferenceOperation declared })
        {
            lowerer.Locals.Declare(declared.Local, null);
            return lowerer.Frame.Find(declared.Local)!;
        }

        if (target is ILocalReferenceOperation or IParameterReferenceOperation && lowerer.Frame.Find(target.Named()!) is { } bound)
            return bound;
        if (target.TuplePosition() is { } position && Resolve(target.ChildOperations.First()) is var tuple)
            return tuple is TupleValue items ? items.Items[position] : new Scalar(Data.From($"{tuple.Whole}.Item{position + 1}", true, tuple.Whole)) { Key = tuple.Whole is Read ? tuple.Key : null };
        if (lowerer.Dependence.Touches(target) && (lowerer.Vectors.Element(target) is { } element ? new Scalar(element) : lowerer.Fields.Scratch(target)) is { } active)
            return active;

        var isField = target.Type.IsDouble() && target.Named() is { } member && lowerer.Sources.IsStorage(member) && (target as IMemberReferenceOperation)?.Instance is null or IInstanceReferenceOperation;
        var key = isField ? target.Named()!.OriginalDefinition : target.Indexing() is var (instance, _) ? lowerer.Vectors.KeyOf(instance) : null;
        var text = lowerer.Quoter.Quote(target);
        return new Scalar(new Data(text.Code, [.. text.Reads], text.Traits) { Writes = [.. text.Writes, .. lowerer.Quoter.VariablesOf([Effects.BaseOf(target)])] }) { Key = key };
    }

    public void Write(Value place, Value value, ITypeSymbol type, IOperation source)
    {
        if (place is TupleValue tuple)
        {
            var items = lowerer.Values.Split(Detach(value), (INamedTypeSymbol)type);
            for (var k = 0; k < items.Count; k++)
                Write(tuple.Items[k], items[k], ((INamedTypeSymbol)type).TupleElements[k].Type, source);
            return;
        }

        if (place is VectorValue { IsMovable: true } movable)
        {
            lowerer.Allocations.Point(movable, value, declares: false, source.Syntax);
            return;
        }

        // A number that is set under a condition on x depends on x as well.
        var isSteered = type.IsDouble() && (place.Whole is Read local ? lowerer.Locals.IsSteered(local.Variable) : lowerer.ActiveDepth > 0);
        if (!place.IsActive && (value.IsActive || isSteered) && place.Key is { } key)
        {
            // Marking the variable as well lets this run find what depends on it, which saves a run for each link of a chain.
            lowerer.Activity.Mark(key);
            if (place.Whole is Read { Variable: { Kind: VariableKind.Number } variable })
                variable.IsActive = true;
        }
        else if ((!place.IsActive && value.IsActive) || (place is VectorValue && place.IsActive))
        {
            throw new UnreadableException(source.Syntax, "it puts a value that depends on x where it cannot be followed; use a double local, a double field of the problem, or an array or a span of doubles");
        }

        if (value.Whole is Reduction && (place.Whole is Load || lowerer.ActiveDepth > 0))
            value = new Scalar(new Read(lowerer.Locals.Temporary("reduced", value.Whole)));
        lowerer.Emit(place.Whole switch
        {
            Read read => new Assign(read.Variable, value.Whole, declares: false) { Source = source.Syntax },
            Load load => new Store(load, value.Whole) { Source = source.Syntax },
            var other => Quote(other, value.Whole, source),
        });
    }

    private static bool Holds(ITypeSymbol? type) => type.IsDouble() || type.HoldsDoubles() || type is INamedTypeSymbol { IsTupleType: true };

    private static Plain Quote(Expr place, Expr value, IOperation source)
    {
        var text = value is Arithmetic compound && compound.Left == place ? $"{place} {compound.Operator}= {compound.Right};" : $"{place} = {value};";
        var writes = place is Data { Writes.Count: > 0 } data ? data.Writes : place.Reads;
        return new(new(text, [.. place.Reads, .. value.Reads], place.Traits | value.Traits | Traits.WritesMemory) { Writes = [.. writes, .. (value as Data)?.Writes ?? []] }) { Source = source.Syntax };
    }

    /// <summary>Copies a tuple's elements, so that writing one cannot change another.</summary>
    private Value Detach(Value value) => value switch
    {
        TupleValue tuple => new TupleValue([.. tuple.Items.Select(Detach)]),
        Scalar { Expr: var item } when !lowerer.Locals.IsSettled(item) =>
            new Scalar(new Read(lowerer.Locals.Temporary("item", item, item is Data or Comparison or Logic or Read { Variable.Kind: not VariableKind.Number } ? null : "double"))),
        VectorValue { IsMovable: true } movable => lowerer.Allocations.Movable((movable.Key, "item"), "item", movable),
        _ => value,
    };

    /// <summary>Takes a value apart as its target does. Data is left to the compiler, which knows its Deconstruct methods.</summary>
    private Value Unpack(IDeconstructionAssignmentOperation assignment)
    {
        var value = lowerer.Values.Whole(assignment.Value.Unconverted());
        if (value is TupleValue)
            return value;

        List<Variable> parts = [];
        (Value Value, string Text) Mirror(IOperation target)
        {
            if ((target is IDeclarationExpressionOperation declaration ? declaration.Expression : target) is ITupleOperation tuple && tuple.Elements.Select(Mirror).ToList() is var items)
                return (new TupleValue([.. items.Select(item => item.Value)]), $"({string.Join(", ", items.Select(item => item.Text))})");
            var type = lowerer.Members.TypeName(target.Type!);
            parts.Add(new(lowerer.Names.Name("part"), target.Type.IsDouble() ? VariableKind.Number : VariableKind.Other, false) { Type = type });
            lowerer.Locals.Settle(parts[^1]);
            return (new Scalar(new Read(parts[^1])), $"{type ?? "var"} {parts[^1]}");
        }

        var mirror = Mirror(assignment.Target);
        lowerer.Emit(new Plain(new($"{mirror.Text} = {value.Whole};", [.. value.Whole.Reads], value.Whole.Traits) { Writes = [.. parts, .. (value.Whole as Data)?.Writes ?? []] }));
        return mirror.Value;
    }

    private void Deconstruct(IOperation target, Value value, IOperation source)
    {
        switch (target is IDeclarationExpressionOperation declaration ? declaration.Expression : target)
        {
            case IDiscardOperation:
                break;
            case ITupleOperation tuple:
                var items = lowerer.Values.Split(value, (INamedTypeSymbol)tuple.Type!);
                if (tuple.Elements.Any(element => element.Indexing() is { } cell && cell.Indices.SelectMany(index => index.DescendantsAndSelf()).Any(inner => inner.Named() is { } used && tuple.Elements.Any(other => SymbolEqualityComparer.Default.Equals(other.Named(), used)))))
                    throw new UnreadableException(target.Syntax, "it assigns an index and the element at that index together; split it into two statements");
                for (var k = 0; k < items.Count; k++)
                    Deconstruct(tuple.Elements[k], items[k], source);
                break;
            case ILocalReferenceOperation { IsDeclaration: true } declared:
                lowerer.Locals.Declare(declared.Local, AsNumber(value, declared.Type));
                break;
            default:
                Write(Resolve(target), AsNumber(value, target.Type), target.Type!, source);
                break;
        }
    }

    /// <summary>A deconstruction may convert an element without saying so.</summary>
    private static Value AsNumber(Value value, ITypeSymbol? type) =>
        type.IsDouble() && value.Whole is Data { NeedsCast: false } or Read { Variable.Kind: VariableKind.Other } ? new Scalar(ValueLowerer.AsData(value.Whole).AsDouble(false)) : value;
}

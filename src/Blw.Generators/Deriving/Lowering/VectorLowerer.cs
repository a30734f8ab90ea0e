using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers vectors, their slices and their elements, and follows each back to the memory that it lies in.</summary>
internal sealed class VectorLowerer(Lowerer lowerer)
{
    public const string Extensions = "global::System.MemoryExtensions";

    /// <summary>Rows lie in the adjoint at the stride of the first.</summary>
    public static VectorValue Row(Vector table, Data index) => new(new Vector(
        table.Root, Data.From($"{table.Handle.Tight}[{index}]", true, table.Handle, index), Data.From($"{Emit.Text.Names.ScratchClass}RowStart({table.Handle}, {index})", true, table.Handle, index)));

    public VectorValue Lower(IOperation operation, string name = "scratch")
    {
        if (operation is ILocalReferenceOperation or IParameterReferenceOperation && lowerer.Frame.Find(operation.Named()!) is VectorValue bound)
            return bound;
        if (!lowerer.Dependence.NeedsLowering(operation))
            return Passive(operation);
        if (lowerer.Allocations.Lower(operation, name) is { } fresh)
            return fresh;

        switch (operation)
        {
            case IConversionOperation { Operand: var operand } when operand.Type.HoldsDoubles():
                return Lower(operand, name);
            case IObjectCreationOperation { Arguments: [{ Value.Type: IArrayTypeSymbol }, ..] } span when span.Type.IsSpan():
                return Slice([.. span.Arguments.Select(argument => argument.Value)]);
            case IInvocationOperation { TargetMethod.Name: "Slice" or "AsSpan" } call when !lowerer.Sources.IsInProject(call.TargetMethod) && call.Inputs()[0].Type.IsVector():
                return Slice(call.Inputs());
            case var _ when operation.Indexing() is var (instance, indices):
                if (!instance.Type.IsJagged())
                    return instance.Type.IsSpan() ? Slice([instance, indices[0]]) : lowerer.Allocations.Copy(Slice([instance, indices[0]]), operation, name);
                if (indices[0].Type?.Name == "Range")
                    break;
                var table = Lower(instance);
                return Row(table.Vector, Position(indices[0], table.Vector)) with { Key = table.Key };
        }

        return lowerer.Values.Common(operation, name) switch
        {
            VectorValue vector => vector,
            { } other => new(new Vector(null, ValueLowerer.AsData(other.Whole), Data.Zero)),
            null when lowerer.Activity.Has(lowerer.Frame.KeyOf(operation)) =>
                throw new UnreadableException(operation.Syntax, "values that depend on x are stored in it, and it is not known what else shares its memory; use stackalloc, a new array, or an array in a field"),
            null => Passive(operation),
        };
    }

    /// <summary>An element of an active vector or table, or null if the operation reads none.</summary>
    public Load? Element(IOperation operation)
    {
        if (operation.Indexing() is not var (instance, indices) || !lowerer.Dependence.Touches(instance) || lowerer.Values.Lower(instance) is not VectorValue { IsActive: true, Vector: var vector })
            return null;
        if (indices is [var index])
            return vector.At(Position(index, vector));

        var (row, column) = lowerer.Values.InOrder(indices).Select(value => ValueLowerer.AsData(value.Whole)).ToList() is var both ? (both[0], both[1]) : default;
        var position = Data.From($"{row.Tight} * {vector.Handle.Tight}.GetLength(1) + {column.Tight}", false, row, column, vector.Handle);
        return new(vector.Root!, Data.From($"{vector.Handle.Tight}[{row}, {column}]", true, vector.Handle, row, column), position) { Place = (vector.Handle.Text, position.Text) };
    }

    /// <summary>What to mark so that the memory behind a vector becomes active.</summary>
    public object? KeyOf(IOperation operation) => operation switch
    {
        _ when operation.Named() is { } symbol && lowerer.Frame.Find(symbol) is { } bound => bound is VectorValue ? bound.Key : null,
        _ when operation.Named() is { } member && lowerer.Sources.IsStorage(member) && operation.TuplePosition() is null => member.OriginalDefinition,
        IConversionOperation { Operand: var operand } when operand.Type.HoldsDoubles() => KeyOf(operand),
        IObjectCreationOperation { Arguments: [{ Value.Type: IArrayTypeSymbol } array, ..] } when operation.Type.IsSpan() => KeyOf(array.Value),
        IInvocationOperation { TargetMethod.Name: "Slice" or "AsSpan" } call when !lowerer.Sources.IsInProject(call.TargetMethod) && call.Inputs()[0].Type.IsVector() => KeyOf(call.Inputs()[0]),
        _ when operation.Indexing() is var (instance, _) && (instance.Type.IsSpan() || instance.Type.IsJagged()) => KeyOf(instance),
        _ => lowerer.Frame.KeyOf(operation),
    };

    /// <summary>A slice from the vector and any of a start, a length, an index or a range.</summary>
    public VectorValue Slice(IReadOnlyList<IOperation?> inputs)
    {
        var whole = (VectorValue)lowerer.Values.Lower(inputs[0]!);
        var (vector, start, length) = (whole.Vector, Data.Zero, (Data?)null);
        if (inputs is [_, { Type.Name: "Range" } range])
        {
            if (range.Unconverted() is not IRangeOperation bounds)
            {
                var kept = lowerer.Values.Data(range);
                start = Data.From($"{kept.Tight}.Start.GetOffset({vector.Length})", true, kept, vector.Length);
                length = Data.From($"{kept.Tight}.End.GetOffset({vector.Length})", true, kept, vector.Length).Minus(start);
            }
            else
            {
                start = bounds.LeftOperand is null ? start : Position(bounds.LeftOperand, vector);
                length = bounds.RightOperand is null ? null : Position(bounds.RightOperand, vector).Minus(start);
            }
        }
        else if (inputs.Count > 1)
        {
            start = inputs[1] is { } first ? Position(first, vector) : start;
            length = inputs.Count > 2 ? lowerer.Values.Data(inputs[2]!) : null;
        }

        var isArray = inputs[0]!.Unconverted().Type is IArrayTypeSymbol;
        if (isArray)
            lowerer.Names.Imports.Add(Extensions);
        var arguments = length is null ? inputs.Count == 1 ? "" : start.Text : $"{start}, {length}";
        var handle = Data.From($"{vector.Handle.Tight}.{(isArray ? "AsSpan" : "Slice")}({arguments})", true, vector.Handle, start, length ?? start);
        return new(new Vector(vector.Root, handle, vector.Offset.Plus(start))) { Key = whole.Key };
    }

    private VectorValue Passive(IOperation operation)
    {
        // A collection expression takes its type from its place, which it is about to leave.
        var handle = lowerer.Quoter.Quote(operation);
        if (operation.Unconverted() is ICollectionExpressionOperation)
            handle = Data.From($"({lowerer.Members.TypeName(operation.Type!)}){handle}", false, handle);
        else if (operation is IConversionOperation { Operand.Type: { } other } && !other.HoldsDoubles() && operation.Syntax is not Microsoft.CodeAnalysis.CSharp.Syntax.StackAllocArrayCreationExpressionSyntax)
            handle = Data.From($"({lowerer.Members.TypeName(operation.Type!)}){handle.Tight}", false, handle);
        return new(new Vector(null, handle, Data.Zero)) { Key = KeyOf(operation), IsNew = operation.ConstantValue.HasValue || AllocationLowerer.IsAllocation(operation.Unconverted()) };
    }

    /// <summary>An int or an <c>Index</c> as an int from the start.</summary>
    private Data Position(IOperation index, Vector vector)
    {
        if (index.Type?.Name != "Index")
            return index.Type?.SpecialType == SpecialType.System_Int32 ? lowerer.Values.Data(index) : lowerer.Values.Data(index) is var wide ? Data.From($"checked((int){wide.Tight})", true, wide) : null!;
        if (index is IConversionOperation { Operand: var plain } && plain.Type.IsInteger())
            return lowerer.Values.Data(plain);
        if (index is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd)
            return vector.Length.Minus(lowerer.Values.Data(fromEnd.Operand));
        var kept = lowerer.Values.Data(index);
        return Data.From($"{kept.Tight}.GetOffset({vector.Length})", true, kept, vector.Length);
    }
}

using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Emit.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers the making of active scratch, each place of which becomes a root with an adjoint of its own.</summary>
internal sealed class AllocationLowerer(Lowerer lowerer)
{
    /// <summary>Stack memory lasts until the method returns, so a helper's would pile up in its caller's loop.</summary>
    public bool WouldPileUp => lowerer.LoopDepth > 0 && lowerer.Frame.Caller is not null;

    /// <summary>Zeroed memory that stands in for <c>stackalloc</c>.</summary>
    public string Pooled(string type, string length)
    {
        var buffer = lowerer.Names.Name("buffer");
        lowerer.Names.Buffers.Add((buffer, type));
        return $"{Names.ScratchClass}Take(ref {buffer}, {length})";
    }

    /// <summary>Returns null if the operation allocates nothing.</summary>
    public VectorValue? Lower(IOperation operation, string name)
    {
        var made = operation.Unconverted();
        if (made is IInvocationOperation { TargetMethod.Name: "ToArray" or "Clone" } call && call.Inputs() is [var original] && original.Unconverted().Type.IsVector())
            return Copy((VectorValue)lowerer.Values.Lower(original.Unconverted()), operation, name);
        if (made is ICollectionExpressionOperation { Elements: [ISpreadOperation spread] } && spread.Operand.Unconverted().Type.IsVector())
            return Copy((VectorValue)lowerer.Values.Lower(spread.Operand.Unconverted()), operation, name);
        if (!IsAllocation(made))
            return null;

        if (ElementsOf(made) is { } elements && operation.Type.IsVector())
        {
            var values = lowerer.Values.InOrder(elements);
            var count = Names.Literal(values.Count);
            var memory = operation.Type is IArrayTypeSymbol ? $"new double[{count}]" : lowerer.LoopDepth > 0 ? Pooled("double", count) : $"stackalloc double[{count}]";
            var filled = Declare(operation.Type is IArrayTypeSymbol ? "double[]" : Names.Span, new(memory, [], Traits.Unrepeatable), null, name);
            foreach (var (value, k) in values.Select((value, k) => (value, k)))
                lowerer.Emit(new Store(filled.Vector.At(new(Names.Literal(k), [])), value.Whole) { Source = elements[k].Syntax });
            return filled;
        }

        if (made is IInvocationOperation { TargetMethod.Name: "ToArray" } && lowerer.Dependence.NeedsLowering(made.ChildOperations.First()))
            throw new UnreadableException(operation.Syntax, "a query that depends on x cannot be turned into an array; allocate the array, and fill it in a loop");
        if (made.Descendants().Any(inner => inner.Type.IsDouble() && lowerer.Dependence.Touches(inner)) || (operation.Type.IsJagged() && made is not IArrayCreationOperation { Initializer: null }))
            throw new UnreadableException(operation.Syntax, "this way of filling scratch cannot be followed; allocate it, and then assign its elements");
        var size = made is IArrayCreationOperation { DimensionSizes: [var length] } ? length : made.Syntax is StackAllocArrayCreationExpressionSyntax ? made.ChildOperations.FirstOrDefault() : null;
        var known = size is not null && !lowerer.Dependence.NeedsLowering(size) ? lowerer.Quoter.Quote(size) : null;
        return Declare(operation.Type is IArrayTypeSymbol ? lowerer.Members.TypeName(operation.Type)! : Names.Span, lowerer.Quoter.Quote(made is IInvocationOperation ? operation : made), known, name, operation.Type.IsJagged(), IsBlank(made));
    }

    /// <summary>A new array with the same elements.</summary>
    public VectorValue Copy(VectorValue original, IOperation source, string name)
    {
        var length = original.Vector.Length;
        var copy = Declare("double[]", new($"new double[{length}]", [.. length.Reads], Traits.Unrepeatable), length, name);
        lowerer.Library.Copy(original.Vector, copy.Vector, source.Syntax);
        return copy;
    }

    /// <summary>Declares an array variable that will be pointed at other arrays.</summary>
    public VectorValue Movable(object key, string name, Value? first)
    {
        var handle = new Variable(lowerer.Names.Name(name), VariableKind.Other, false) { Type = "double[]", NeedsType = true };
        var root = first?.IsActive == true || lowerer.Activity.Has(key) ? new Variable(handle.Name, VariableKind.Elements, true) { Handle = handle.Name, Size = $"{handle}?.Length ?? 0" } : null;
        var movable = new VectorValue(new(root, Data.Of(handle), Data.Zero)) { Key = key, Type = handle.Type, IsMovable = true };
        Point(movable, first ?? new Scalar(new Data("null", [])), declares: true, null);
        return movable;
    }

    /// <summary>Points such a variable at an array.</summary>
    public void Point(VectorValue target, Value source, bool declares, SyntaxNode? place)
    {
        lowerer.Emit(new Assign(target.Whole.Reads[0], source.Whole, declares) { Source = place });
        if (target.Vector.Root is not { } root)
        {
            if (source.IsActive)
                lowerer.Activity.Mark(target.Key!);
            return;
        }

        if (declares)
            lowerer.Emit(new Fresh(root, null));

        Expr from = source is VectorValue { IsActive: true } active ? new Each(active.Vector)
            : source is VectorValue { IsNew: false } ? new Each(target.Vector with { Root = null }) : new Data("default(double)", []);
        lowerer.Emit(new Fill(VectorAtoms.Copy, [from], target.Vector, "") { Repoints = true, Source = place });
    }

    /// <summary>Lowers the assignment of a whole vector, where one side depends on x.</summary>
    public Value Repoint(IAssignmentOperation assignment)
    {
        var target = lowerer.Vectors.Lower(assignment.Target);
        if (target.IsMovable && assignment is ISimpleAssignmentOperation)
        {
            Point(target, lowerer.Vectors.Lower(assignment.Value), declares: false, assignment.Syntax);
            return target;
        }

        if (target.Vector.Root is { } root && IsAllocation(assignment.Value.Unconverted()) && ElementsOf(assignment.Value.Unconverted()) is null
            && (assignment.Target.Indexing() is not null || (root.IsOutside && lowerer.LoopDepth == 0 && !lowerer.Output.Any(earlier => earlier.Writes.Contains(root)))))
        {
            // A field that is allocated on first use, or a row of a new table.
            var value = lowerer.Quoter.Quote(assignment.Value);
            lowerer.Emit(new Plain(new($"{target.Whole} {(assignment is ICoalesceAssignmentOperation ? "??=" : "=")} {value};", [.. value.Reads, .. target.Whole.Reads], value.Traits)));
            if (assignment is ISimpleAssignmentOperation && assignment.Target.Type.IsVector())
                lowerer.Emit(new Fill(VectorAtoms.Copy, [0], target.Vector, "") { Source = assignment.Syntax });
            return target;
        }

        var source = lowerer.Vectors.Lower(assignment.Value);
        if (assignment is not ISimpleAssignmentOperation || source.Vector.Root != target.Vector.Root || target.Type is null)
            throw new UnreadableException(assignment.Syntax, "it makes a variable refer to other memory that depends on x; keep one array for each variable, and use CopyTo");
        if (target.IsActive)
            lowerer.Emit(new Assign(target.Vector.Offset.Reads.Single(), source.Vector.Offset, declares: false));
        lowerer.Emit(new Assign(target.Whole.Reads.Single(), source.Whole, declares: false));
        return target;
    }

    public static bool IsAllocation(IOperation made) => made switch
    {
        IInvocationOperation { TargetMethod.Name: "ToArray" or "Clone" } copy => copy.TargetMethod.DeclaringSyntaxReferences.IsEmpty,
        IArrayCreationOperation or ICollectionExpressionOperation or { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } => true,
        IInvocationOperation { TargetMethod: var method } => (method.Name == "Rent" && method.IsOf("System.Buffers", "ArrayPool")) || method.IsOf("System", "GC"),
        IConditionalOperation { WhenFalse: { } otherwise } choice => IsAllocation(choice.WhenTrue.Unconverted()) && IsAllocation(otherwise.Unconverted()),
        _ => false,
    };

    private static bool IsBlank(IOperation made) => made is IArrayCreationOperation { Initializer: null } or { Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: null } }
        || (made is IConditionalOperation { WhenFalse: { } otherwise } choice && IsBlank(choice.WhenTrue.Unconverted()) && IsBlank(otherwise.Unconverted()));

    private static List<IOperation>? ElementsOf(IOperation made) => made switch
    {
        IArrayCreationOperation { Initializer: { } initializer, DimensionSizes.Length: 1 } => [.. initializer.ElementValues],
        ICollectionExpressionOperation collection when !collection.Elements.Any(element => element is ISpreadOperation) => [.. collection.Elements],
        { Syntax: StackAllocArrayCreationExpressionSyntax { Initializer: not null } or ImplicitStackAllocArrayCreationExpressionSyntax } => [.. made.ChildOperations.Where(child => child.Type.IsDouble())],
        ICollectionExpressionOperation => throw new UnreadableException(made.Syntax, "a spread among other elements cannot be followed; allocate the vector, and use CopyTo"),
        _ => null,
    };

    private VectorValue Declare(string type, Data memory, Data? length, string name, bool isJagged = false, bool isZeroed = true)
    {
        var handle = new Variable(lowerer.Names.Name(name), VariableKind.Other, false) { Type = type, NeedsType = type == Names.Span };
        var root = new Variable(handle.Name, VariableKind.Elements, true) { Handle = handle.Name, Size = isJagged ? $"{Names.ScratchClass}Cells({handle})" : $"{handle}.Length" };
        lowerer.Locals.Settle(handle);
        lowerer.Emit(new Assign(handle, memory, declares: true));
        lowerer.Emit(new Fresh(root, isJagged ? null : length) { IsZeroed = isZeroed });
        return new(new Vector(root, Data.Of(handle), Data.Zero)) { Type = type };
    }
}

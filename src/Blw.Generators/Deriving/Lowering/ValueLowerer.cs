using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Lowers an expression of any type, by handing it to the part for its type or its form.</summary>
internal sealed class ValueLowerer(Lowerer lowerer)
{
    /// <summary>A value that must be used at once and only once, as on the right of an assignment.</summary>
    public Value Whole(IOperation operation, string name = "value")
    {
        if (operation.Type.IsDouble())
            return new Scalar(lowerer.Numbers.Whole(operation));
        if (operation.Type.HoldsDoubles())
            return lowerer.Vectors.Lower(operation, name);
        if (operation.Type.IsBool())
            return new Scalar(lowerer.Branches.Condition(operation));
        return (lowerer.Dependence.NeedsLowering(operation) ? Common(operation, name) : Variable(operation)) ?? new Scalar(lowerer.Quoter.Quote(operation));
    }

    /// <summary>A value that can be used any number of times.</summary>
    public Value Lower(IOperation operation, string name = "value") => Whole(operation, name) switch
    {
        Scalar scalar when scalar.Expr is Reduction || (scalar.Expr is Data && (scalar.Expr.Traits & ~Traits.ReadsMemory) != 0) =>
            operation.Type is null ? scalar : lowerer.Locals.Declare((operation, "kept"), NameFor(operation, name), operation.Type, scalar, isKept: true),
        VectorValue vector when (vector.Whole.Traits & ~Traits.ReadsMemory) != 0 => lowerer.Locals.Declare((operation, "kept"), NameFor(operation, name), operation.Type!, vector, isKept: true),
        var value => value,
    };

    public Data Data(IOperation operation) => AsData(Lower(operation).Whole);

    public static Data AsData(Expr value) => value as Data ?? Ir.Data.From(value.Text, value.Tight == value.Text, value);

    /// <summary>Lowers operands from left to right, and keeps any that a later one would change.</summary>
    public List<Value> InOrder(IEnumerable<IOperation> operations, Value? first = null)
    {
        List<(Value Value, int End, string? Type)> lowered = first is null ? [] : [(first, lowerer.Output.Count, "double")];
        foreach (var operation in operations)
            lowered.Add((Lower(operation), lowerer.Output.Count, operation.Type.IsDouble() ? "double" : null));
        for (var k = lowered.Count - 2; k >= 0; k--)
        {
            var (value, end, type) = lowered[k];
            if (value is Scalar { Expr: var early } && IsChangedSince(end, early))
                lowered[k] = (new Scalar(new Read(lowerer.Locals.Temporary("before", early, type, at: end))), end, type);
            else if (value is not Scalar && lowerer.Output.Skip(end).Any(later => later.Writes.Overlaps(value.Whole.Reads.Where(read => !read.IsOutside))))
                throw new UnreadableException(operations.Last().Syntax, "it changes a variable that an earlier operand uses; compute it in a statement of its own");
        }

        return [.. lowered.Select(item => item.Value)];
    }

    private bool IsChangedSince(int position, Expr value) =>
        position < lowerer.Output.Count && lowerer.Output.Skip(position).Any(later => later.Writes.Overlaps(value.Reads) || (later.WritesMemory && value.Traits.HasFlag(Traits.ReadsMemory)));

    /// <summary>The forms that are lowered alike for every type. Returns null for any other.</summary>
    public Value? Common(IOperation operation, string name = "value") => operation switch
    {
        _ when Variable(operation) is { } bound => bound,
        _ when operation.TuplePosition() is { } position && operation.ChildOperations.First() is var tuple => Split(Lower(tuple), (INamedTypeSymbol)tuple.Type!)[position],
        _ when lowerer.Fields.Scratch(operation) is { } scratch => scratch,
        ITupleOperation tuple => new TupleValue(InOrder(tuple.Elements)),
        IConversionOperation { Type: INamedTypeSymbol { IsTupleType: true } type, Operand: var operand } when operand is ITupleOperation || SameElements(type, operand.Type) => Whole(operand, name),
        IConditionalOperation or ISwitchExpressionOperation => lowerer.Branches.Choose(operation, name),
        IAssignmentOperation or IIncrementOrDecrementOperation when lowerer.Assignments.IsLowered(operation) => lowerer.Assignments.Lower(operation, isValueUsed: true),
        IInvocationOperation call => lowerer.Library.Lower(call, name) ?? lowerer.Inliner.Call(call),
        IPropertyReferenceOperation property => lowerer.Inliner.Get(property),
        _ => null,
    };

    /// <summary>The elements of a tuple.</summary>
    public IReadOnlyList<Value> Split(Value value, INamedTypeSymbol type)
    {
        if (value is TupleValue tuple)
            return tuple.Items;
        var whole = value.Whole is Read ? value.Whole : new Read(lowerer.Locals.Temporary("tuple", Ir.Data.From($"({lowerer.Members.TypeName(type)}){value.Whole.Tight}", false, value.Whole), null));
        return [.. type.TupleElements.Select((_, k) => new Scalar(Ir.Data.From($"{whole}.Item{k + 1}", true, whole)) { Key = value.Key })];
    }

    private static bool SameElements(INamedTypeSymbol type, ITypeSymbol? other) => other is INamedTypeSymbol { IsTupleType: true } tuple
        && type.TupleElements.Select(element => (ISymbol)element.Type).SequenceEqual(tuple.TupleElements.Select(element => element.Type), SymbolEqualityComparer.Default);

    private static string NameFor(IOperation operation, string name) =>
        (operation.Unconverted() as IInvocationOperation)?.TargetMethod.Name is [var first, .. var rest] ? char.ToLowerInvariant(first) + rest : name;

    private Value? Variable(IOperation operation) => operation is ILocalReferenceOperation or IParameterReferenceOperation ? lowerer.Frame.Find(operation.Named()!) : null;
}

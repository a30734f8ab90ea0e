using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Source;

/// <summary>Questions about the types and forms of the user's code.</summary>
internal static class Kinds
{
    public static bool IsDouble(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    public static bool IsBool(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsInteger(this ITypeSymbol? type) => type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsSpan(this ITypeSymbol? type) => type is { IsRefLikeType: true, Name: "Span" or "ReadOnlySpan" } && type.IsOfDouble("System", type.Name);

    public static bool IsVector(this ITypeSymbol? type) => type.IsSpan() || (type is IArrayTypeSymbol { IsSZArray: true } array && array.ElementType.IsDouble());

    public static bool IsJagged(this ITypeSymbol? type) => type is IArrayTypeSymbol { IsSZArray: true, ElementType: IArrayTypeSymbol row } && row.IsVector();

    /// <summary>Whether it is a vector or a table of doubles.</summary>
    public static bool HoldsDoubles(this ITypeSymbol? type) => type.IsVector() || type.IsJagged() || (type is IArrayTypeSymbol { Rank: 2 } table && table.ElementType.IsDouble());

    public static bool IsOverridable(this ISymbol member) => (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    public static bool IsOf(this ISymbol member, string space, string type) => member.ContainingType?.IsNamed(space, type) == true;

    public static bool IsMath(this ISymbol member) => member.ContainingType.IsDouble() || member.IsOf("System", "Math");

    public static bool IsTensor(this ISymbol member) => member.IsOf("System.Numerics.Tensors", "TensorPrimitives");

    public static IOperation Unconverted(this IOperation operation) => operation is IConversionOperation conversion ? conversion.Operand.Unconverted() : operation;

    /// <summary>The member or parameter that an operation names.</summary>
    public static ISymbol? Named(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member,
        _ => null,
    };

    /// <summary>The position of a tuple's element, if the operation reads one.</summary>
    public static int? TuplePosition(this IOperation operation) =>
        operation is IFieldReferenceOperation { Instance.Type: INamedTypeSymbol { IsTupleType: true } tuple, Field: var field }
            ? tuple.TupleElements.Select(element => element.CorrespondingTupleField?.Name).ToList().IndexOf((field.CorrespondingTupleField ?? field).Name)
            : null;

    /// <summary>The vector or table that an operation indexes, and the indices.</summary>
    public static (IOperation Instance, IReadOnlyList<IOperation> Indices)? Indexing(this IOperation operation) => operation switch
    {
        IArrayElementReferenceOperation element when element.ArrayReference.Type.HoldsDoubles() => (element.ArrayReference, element.Indices),
        IImplicitIndexerReferenceOperation element when element.Instance.Type.IsSpan() => (element.Instance, [element.Argument]),
        IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } instance, Arguments: [var index] } when instance.Type.IsSpan() => (instance, [index.Value]),
        _ => null,
    };

    /// <summary>The arguments in the order of the parameters, after the receiver if there is one.</summary>
    public static List<IOperation> Inputs(this IInvocationOperation call) =>
        [.. call.Instance is { } instance ? [instance] : Array.Empty<IOperation>(), .. call.Arguments.Sort((a, b) => a.Parameter!.Ordinal - b.Parameter!.Ordinal).Select(argument => argument.Value)];

    /// <summary>Whether it asks a vector or a table only for its size.</summary>
    public static bool IsSize(this IOperation operation) => operation switch
    {
        IPropertyReferenceOperation { Property.Name: "Length" or "IsEmpty", Instance: { } instance } => instance.Type.HoldsDoubles(),
        IInvocationOperation { TargetMethod.Name: "GetLength", Instance: { } instance } => instance.Type.HoldsDoubles(),
        IBinaryOperation test => test.LeftOperand.Unconverted().Type.HoldsDoubles() && test.RightOperand.ConstantValue is { HasValue: true, Value: null },
        IIsPatternOperation test => test.Value.Type is IArrayTypeSymbol && test.Pattern is IConstantPatternOperation or INegatedPatternOperation { Pattern: IConstantPatternOperation },
        _ => false,
    };
}

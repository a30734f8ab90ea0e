using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>Tells code that must be lowered from code that can be passed on as text.</summary>
internal sealed class Dependence(Lowerer lowerer)
{
    /// <summary>Whether some code reads or writes anything that depends on x, itself or through a call.</summary>
    public bool Touches(IOperation operation) => Any(operation, orCallsLocalFunction: false);

    /// <summary>Local functions do not exist in the derived method, so their calls are inlined even where they are data.</summary>
    public bool NeedsLowering(IOperation operation) => Any(operation, orCallsLocalFunction: true);

    /// <summary>Whether a call or a property reaches active scratch without being handed it.</summary>
    public bool ReachesScratch(IOperation operation) => lowerer.Activity.HasFields
        && (operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IMethodReferenceOperation group => group.Method,
            IObjectCreationOperation creation => creation.Constructor,
            IBinaryOperation binary => binary.OperatorMethod,
            IConversionOperation conversion => conversion.OperatorMethod,
            _ => (operation as IPropertyReferenceOperation)?.Property.GetMethod,
        }) is { } method
        && lowerer.Sources.EffectsOf(method)?.Fields.Any(lowerer.Activity.Has) == true;

    private bool Any(IOperation operation, bool orCallsLocalFunction)
    {
        if (operation.ConstantValue.HasValue || operation is ILocalFunctionOperation)
            return false;
        if (operation.IsSize())
            return orCallsLocalFunction && operation.Descendants().Any(inner => LocalFunctionOf(inner) is not null);
        if (IsActive(operation, orCallsLocalFunction))
            return true;
        foreach (var child in operation.ChildOperations)
        {
            if (Any(child, orCallsLocalFunction))
                return true;
        }

        return false;
    }

    private bool IsActive(IOperation operation, bool orCallsLocalFunction)
    {
        if (operation.Named() is { } symbol && (lowerer.Frame.Find(symbol)?.IsActive ?? (lowerer.Activity.HasFields && lowerer.Activity.Has(symbol.OriginalDefinition))))
            return true;
        if (LocalFunctionOf(operation) is { } local)
            return orCallsLocalFunction || Captures(local, []) || IsMarked(operation);
        return IsMarked(operation) || ReachesScratch(operation);
    }

    private IMethodSymbol? LocalFunctionOf(IOperation operation) => lowerer.Frame.LambdaOf(operation)?.Symbol
        ?? (((operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method) is { MethodKind: MethodKind.LocalFunction } local ? local : null);

    private bool IsMarked(IOperation operation) => operation.Type.HoldsDoubles() && lowerer.Activity.Has(lowerer.Frame.KeyOf(operation));

    private bool Captures(IMethodSymbol local, HashSet<Body> seen) => lowerer.Sources.BodyOf(local) is { } body && seen.Add(body)
        && body.Block.Descendants().Any(inner => LocalFunctionOf(inner) is { } next ? Captures(next, seen) : IsActive(inner, orCallsLocalFunction: false) && inner.Parent?.IsSize() != true);
}

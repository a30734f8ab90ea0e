using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Text;

/// <summary>
/// Passes code on as text. This is the one door through which a value that depends on x could lose its derivative, so it
/// lets such a value in only to be compared, rounded to an integer or printed.
/// </summary>
internal sealed class Quoter(Lowerer lowerer)
{
    public Data Quote(IOperation operation, string suffix = "")
    {
        if (operation.IsImplicit && operation.Parent is IArgumentOperation { ArgumentKind: not ArgumentKind.Explicit })
            return Supplied(operation);

        Dictionary<SyntaxNode, Expr> holes = [];
        HashSet<IOperation> lowered = [];
        if (lowerer.Dependence.NeedsLowering(operation))
            FindHoles(operation, isLazy: false, holes, lowered);

        var writer = new Respeller(lowerer, holes);
        var text = writer.Write(operation.Syntax);
        var effects = Effects.Of(operation, lowerer.Sources, lowered.Contains);
        if (effects.Dispatches && lowerer.Fields.FindExposed() is { } exposed)
            throw new UnreadableException(operation.Syntax, $"it runs a delegate or an override, which may read '{exposed.Name}', and that depends on x; call a method that cannot be overridden");

        List<Variable> writes = [.. writer.Declared, .. VariablesOf(effects.Assigned.Concat(effects.Mutated))];
        if (VariablesOf(effects.Assigned).FirstOrDefault(written => written.IsActive) is { } active)
            throw new UnreadableException(operation.Syntax, $"it sets '{active.Name}', which elsewhere depends on x; let it set a new variable, and copy that");
        var traits = holes.Values.Aggregate(effects.Traits, (all, hole) => all | hole.Traits);
        return new(text + suffix, [.. writer.Reads.Concat(effects.Fields.Select(lowerer.Fields.Of)).Distinct()], traits, IsPrimary(operation.Syntax)) { Writes = [.. writes.Where(written => !written.IsActive)], Source = operation.Syntax };
    }

    /// <summary>The text of a name or a pattern, whatever it stands for.</summary>
    public Data Verbatim(SyntaxNode syntax)
    {
        var writer = new Respeller(lowerer, []);
        return new(writer.Write(syntax), writer.Reads) { Writes = writer.Declared };
    }

    public IEnumerable<Variable> VariablesOf(IEnumerable<ISymbol?> symbols) => symbols.OfType<ISymbol>().SelectMany(symbol =>
        lowerer.Frame.Find(symbol) is { } bound ? bound.Whole.Reads : lowerer.Sources.IsStorage(symbol) ? [lowerer.Fields.Of(symbol)] : []);

    private static bool IsPrimary(SyntaxNode syntax) => syntax is SimpleNameSyntax or MemberAccessExpressionSyntax or ElementAccessExpressionSyntax or InvocationExpressionSyntax
        or LiteralExpressionSyntax or ParenthesizedExpressionSyntax or TupleExpressionSyntax or ThisExpressionSyntax;

    private static bool IsDiscrete(ITypeSymbol? type) => type.IsInteger() || type.IsBool() || type?.SpecialType == SpecialType.System_String || type?.TypeKind == TypeKind.Enum;

    private static bool IsHarmless(IMethodSymbol method) =>
        method.IsOf("System", "Console") || method.ContainingType.IsIn("System.Diagnostics") || (method.Name == "Return" && method.IsOf("System.Buffers", "ArrayPool"))
        || (IsDiscrete(method.ReturnType) && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
            && (method.IsMath() || method.IsTensor() || method.IsOf("System", "String") || method.IsOf("System", "Convert")));

    /// <summary>Whether what an operation does with a double or a vector has no derivative to lose.</summary>
    private static bool Absorbs(IOperation operation) => operation switch
    {
        IBinaryOperation { OperatorMethod: null } or IIsPatternOperation or IInterpolationOperation => operation.Type is null || IsDiscrete(operation.Type),
        IInterpolatedStringAppendOperation => true,
        IConversionOperation { OperatorMethod: null } when IsDiscrete(operation.Type) => true,
        IConversionOperation or IArgumentOperation or IArrayInitializerOperation or IArrayCreationOperation { IsImplicit: true } or ICollectionExpressionOperation { IsImplicit: true } =>
            operation.Parent is { } parent && Absorbs(parent),
        IInvocationOperation call => IsHarmless(call.TargetMethod) || call.Parent is IInterpolatedStringAppendOperation,
        _ => false,
    };

    private static string Advice(IOperation operation) => operation switch
    {
        IInvocationOperation { TargetMethod.Name: "Sort" or "OrderBy" or "Order" or "OrderByDescending" or "OrderDescending" } => "sorting cannot be derived; for the largest few, use Convex.SumOfLargest or Convex.CVaR",
        IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke } => "the body of a delegate is not known; call a method or a local function",
        IInvocationOperation { TargetMethod.ReturnsVoid: true } or IAssignmentOperation or IObjectCreationOperation or IAnonymousObjectCreationOperation or IWithOperation =>
            "it puts a value that depends on x where it cannot be followed; use double locals, tuples, or an array or a span of doubles",
        IInvocationOperation { Arguments: [.., { Value: IDelegateCreationOperation { Target: IMethodReferenceOperation group } }] } call when call.TargetMethod.IsOf("System.Linq", "Enumerable") =>
            $"'{group.Method.Name}' is passed as a method group; write a lambda, as in v => {group.Syntax}(v)",
        IInvocationOperation call => $"the derivative of '{call.TargetMethod.Name}' is not known; write it out with loops and Math, or call it in a helper that has a [SubgradientOf] method",
        IConversionOperation => $"it converts a value that depends on x to {operation.Type?.ToDisplayString()}; keep it a double, or a vector of doubles",
        IBinaryOperation => "this operator has no derivative; use +, -, * or /",
        _ => "this use of a value that depends on x cannot be read; write it with doubles, arrays, loops and Math",
    };

    private void FindHoles(IOperation parent, bool isLazy, Dictionary<SyntaxNode, Expr> holes, HashSet<IOperation> lowered)
    {
        if (parent is IMethodReferenceOperation && lowerer.Dependence.NeedsLowering(parent))
            throw new UnreadableException(parent.Syntax, "this method cannot be passed as a delegate here; call it in a loop");
        if (lowerer.Dependence.ReachesScratch(parent))
            throw new UnreadableException(parent.Syntax, "it reads a field that depends on x, and its body cannot be inlined; move that code into an ordinary method");

        var isFirst = true;
        foreach (var child in parent.ChildOperations)
        {
            var isDeferred = isLazy || parent is IAnonymousFunctionOperation or { Type: null, Syntax: StatementSyntax }
                || (!isFirst && parent is IConditionalOperation or ISwitchExpressionOperation or ICoalesceOperation or IConditionalAccessOperation
                    or IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr });
            isFirst = false;
            if (!lowerer.Dependence.NeedsLowering(child))
                continue;

            var carries = (child.Type.IsDouble() || child.Type.HoldsDoubles() || child.Type is INamedTypeSymbol { IsTupleType: true }) && child is not IArgumentOperation && lowerer.Dependence.Touches(child);
            if (carries && !Absorbs(parent) && !parent.IsSize())
            {
                var culprit = Outermost(parent);
                throw new UnreadableException(culprit.Syntax, Advice(culprit));
            }

            var isHole = carries || child is IConditionalOperation { Type: not null } or ISwitchExpressionOperation or IBinaryOperation { Type.SpecialType: SpecialType.System_Boolean }
                || child.TuplePosition() is not null || lowerer.Frame.LambdaOf(child) is not null || (((child as IInvocationOperation)?.TargetMethod ?? (child as IPropertyReferenceOperation)?.Property.GetMethod) is { } called && lowerer.Sources.BodyOf(called) is not null);
            if (!isHole || child.IsImplicit)
            {
                FindHoles(child, isDeferred, holes, lowered);
                continue;
            }

            var position = lowerer.Output.Count;
            var value = lowerer.Values.Lower(child);
            if (isDeferred && lowerer.Output.Count > position)
                throw new UnreadableException(child.Syntax, "it cannot be inlined in a lambda, or where it may not run; compute it in a statement of its own");
            holes[child.Syntax] = value is VectorValue vector ? new Each(vector.Vector) : value.Whole;
            lowered.Add(child);
        }
    }

    /// <summary>The operation that the user sees, for one that the compiler put in.</summary>
    private static IOperation Outermost(IOperation operation) =>
        (operation is IArgumentOperation or IReturnOperation or IBlockOperation or IAnonymousFunctionOperation or IDelegateCreationOperation or IArrayInitializerOperation
            || (operation.IsImplicit && operation is not IConversionOperation { Parent: not IArgumentOperation })) && operation.Parent is { } parent ? Outermost(parent) : operation;

    /// <summary>An argument that the compiler supplies: a default value, or the collection for <c>params</c>.</summary>
    private Data Supplied(IOperation value)
    {
        var type = lowerer.Members.TypeName(value.Type!);
        if (((value.Unconverted() as IArrayCreationOperation)?.Initializer?.ElementValues ?? (value.Unconverted() as ICollectionExpressionOperation)?.Elements) is not { } elements)
            return new(value.Unconverted().ConstantValue is { HasValue: true, Value: { } constant } ? $"(({type}){MemberNamer.Literal(constant)})" : $"default({type})", []);

        var items = lowerer.Values.InOrder(elements).Select(item => item.Whole).ToArray();
        var element = lowerer.Members.TypeName((value.Type as IArrayTypeSymbol)?.ElementType ?? ((INamedTypeSymbol)value.Type!).TypeArguments[0]);
        return new($"new {element}[] {{ {string.Join(", ", items.Select(item => item.Text))} }}", [.. items.SelectMany(item => item.Reads)], Traits.Unrepeatable | Traits.ReadsMemory);
    }
}

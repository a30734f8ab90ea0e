using Blw.Generators.Deriving.Ir;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Source;

/// <summary>What some code reads and changes, through all that it calls. What cannot be seen is taken to change anything.</summary>
internal sealed class Effects
{
    private const Traits Unknown = Traits.ReadsMemory | Traits.WritesMemory | Traits.Unrepeatable | Traits.Costly;

    private static readonly HashSet<string> Views = ["AsSpan", "Slice", "GetLength"];
    private static readonly HashSet<string> Lookups = ["ContainsKey", "Contains", "TryGetValue", "GetValueOrDefault", "IndexOf", "Equals", "CompareTo", "HasFlag", "At"];

    public Traits Traits { get; set; }

    /// <summary>The locals and parameters that it assigns.</summary>
    public HashSet<ISymbol> Assigned { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The variables and members through which it may change something.</summary>
    public HashSet<ISymbol> Mutated { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The members whose storage it reads or writes.</summary>
    public HashSet<ISymbol> Fields { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Whether it calls a delegate or an overridable member, whose body is not known.</summary>
    public bool Dispatches { get; private set; }

    public static Effects Of(IOperation operation, Sources sources, Func<IOperation, bool>? skips = null)
    {
        var effects = new Effects();
        Stack<IOperation> pending = new([operation]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (skips?.Invoke(next) == true || next.ConstantValue.HasValue)
                continue;
            effects.Note(next, sources);
            foreach (var child in next.ChildOperations)
                pending.Push(child);
        }

        return effects;
    }

    /// <summary>The variable or member that a chain of accesses starts from, or last passes through.</summary>
    public static ISymbol? BaseOf(IOperation? operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IDeclarationExpressionOperation declaration => BaseOf(declaration.Expression),
        IMemberReferenceOperation member => member is IPropertyReferenceOperation { Property.IsIndexer: true } || member.Instance?.Type?.IsValueType == true ? BaseOf(member.Instance) ?? member.Member : member.Member,
        IArrayElementReferenceOperation element => BaseOf(element.ArrayReference),
        IImplicitIndexerReferenceOperation element => BaseOf(element.Instance),
        IConversionOperation conversion => BaseOf(conversion.Operand),
        IInvocationOperation call when Views.Contains(call.TargetMethod.Name) => BaseOf(call.Instance ?? call.Arguments.FirstOrDefault()?.Value),
        _ => null,
    };

    private static bool IsLocal(IOperation? target, Sources sources) => target switch
    {
        ILocalReferenceOperation local => !local.Local.IsRef,
        IParameterReferenceOperation parameter => !sources.IsStorage(parameter.Parameter),
        IDeclarationExpressionOperation or IDiscardOperation => true,
        IMemberReferenceOperation { Instance.Type: { IsValueType: true, IsRefLikeType: false } } member => IsLocal(member.Instance, sources),
        _ => false,
    };

    private static bool IsPure(IMethodSymbol method) => method.ContainingType is var type && !method.ReturnsVoid
        && (type.SpecialType is not SpecialType.None and not SpecialType.System_Array || type.TypeKind == TypeKind.Enum || type.IsNamed("System", "Math") || type.IsNamed("Blw", "Convex")
            || type.IsNamed("System.Numerics.Tensors", "TensorPrimitives") || type.IsNamed("System.Linq", "Enumerable") || Lookups.Contains(method.Name));

    private void Note(IOperation operation, Sources sources)
    {
        switch (operation)
        {
            case IAssignmentOperation assignment:
                NoteWrite(assignment.Target, sources);
                break;
            case IIncrementOrDecrementOperation step:
                NoteWrite(step.Target, sources);
                break;
            case IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument:
                NoteWrite(argument.Value, sources);
                break;
            case IFieldReferenceOperation field when !IsLocal(field, sources):
                Fields.Add(field.Field.OriginalDefinition);
                Traits |= field.Field.IsReadOnly ? Traits.None : Traits.ReadsMemory;
                break;
            case IParameterReferenceOperation parameter when sources.IsStorage(parameter.Parameter):
                Fields.Add(parameter.Parameter.OriginalDefinition);
                Traits |= Traits.ReadsMemory;
                break;
            case IPropertyReferenceOperation { Property: var property } reference:
                NoteProperty(property, reference, sources);
                break;
            case IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation:
                Traits |= operation.Type is IArrayTypeSymbol && operation.ChildOperations.Last().Type?.Name == "Range" ? Traits.ReadsMemory | Traits.Unrepeatable : Traits.ReadsMemory;
                break;
            case IInvocationOperation call:
                NoteCall(call, sources);
                break;
            case IBinaryOperation { OperatorMethod: { } method } when sources.EffectsOf(method) is { } called:
                Include(called, method);
                break;
            case IObjectCreationOperation or IArrayCreationOperation or ICollectionExpressionOperation or IAnonymousObjectCreationOperation or IAnonymousFunctionOperation
                or IDeclarationPatternOperation or IRecursivePatternOperation or IWithOperation or IThrowOperation or { Kind: OperationKind.None }:
                Traits |= Traits.Unrepeatable;
                break;
            case IDynamicInvocationOperation or IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation:
                Traits |= Unknown;
                break;
        }
    }

    private void NoteWrite(IOperation target, Sources sources)
    {
        if (target is IDeclarationExpressionOperation { Expression: ITupleOperation } or ITupleOperation)
        {
            foreach (var element in target.ChildOperations)
                NoteWrite(element, sources);
            return;
        }

        var isLocal = IsLocal(target, sources);
        Traits |= isLocal ? Traits.Unrepeatable : Traits.Unrepeatable | Traits.WritesMemory;
        if (target is not IDeclarationExpressionOperation && BaseOf(target) is { } symbol)
            (isLocal ? Assigned : Mutated).Add(symbol.OriginalDefinition);
    }

    private void NoteProperty(IPropertySymbol property, IPropertyReferenceOperation reference, Sources sources)
    {
        Dispatches |= property.IsOverridable() && sources.IsInProject(property);
        if (sources.IsStorage(property))
        {
            Fields.Add(property.OriginalDefinition);
            Traits |= property.SetMethod is null or { IsInitOnly: true } ? Traits.None : Traits.ReadsMemory;
        }
        else if (property.GetMethod is { } getter && sources.EffectsOf(getter) is { } called)
        {
            Include(called, getter);
        }
        else if (property.Name != "Length" || reference.Instance?.Type is not (IArrayTypeSymbol or { IsRefLikeType: true }))
        {
            Traits |= Traits.ReadsMemory;
        }
    }

    private void NoteCall(IInvocationOperation call, Sources sources)
    {
        var method = call.TargetMethod;
        var isDispatched = method.MethodKind == MethodKind.DelegateInvoke || (call.IsVirtual && method.IsOverridable() && sources.IsInProject(method));
        Dispatches |= isDispatched;
        var before = Traits;
        Traits = Traits.None;
        if (sources.EffectsOf(method) is { } called)
            Include(called, method);
        else if (!Views.Contains(method.Name))
            Traits = !IsPure(method) ? Unknown : Traits.ReadsMemory | Traits.Costly | (method.ReturnType.IsReferenceType ? Traits.Unrepeatable : Traits.None);
        Traits |= isDispatched ? Unknown : Views.Contains(method.Name) ? Traits.None : Traits.Costly;

        if (Traits.HasFlag(Traits.WritesMemory))
        {
            foreach (var passed in call.Arguments.Select(argument => argument.Value).Where(value => value.Type is { IsReferenceType: true } or { IsRefLikeType: true }).Append(call.Instance))
            {
                if (BaseOf(passed) is { } symbol)
                    (passed == call.Instance && passed!.Type is { IsValueType: true, IsReadOnly: false } && IsLocal(passed, sources) ? Assigned : Mutated).Add(symbol.OriginalDefinition);
            }
        }

        Traits |= before;
    }

    private void Include(Effects called, IMethodSymbol method)
    {
        // What a method allocates or assigns for itself is gone when it returns a plain value.
        var isSelfContained = !called.Traits.HasFlag(Traits.WritesMemory) && method.ReturnType is { IsValueType: true, IsRefLikeType: false };
        Traits |= isSelfContained && called.Traits.HasFlag(Traits.Unrepeatable) ? (called.Traits & ~Traits.Unrepeatable) | Traits.Costly : called.Traits;
        Fields.UnionWith(called.Fields);
        Mutated.UnionWith(called.Mutated.Intersect(called.Fields, SymbolEqualityComparer.Default).ToList());
        Dispatches |= called.Dispatches;
    }
}

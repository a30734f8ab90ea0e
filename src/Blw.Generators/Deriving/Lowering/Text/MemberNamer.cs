using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Deriving.Lowering.Text;

/// <summary>Names types and members from inside the problem. An inlined helper's private members are reached by <c>UnsafeAccessor</c>.</summary>
internal sealed class MemberNamer(Lowerer lowerer)
{
    private const string Services = "global::System.Runtime.CompilerServices.";

    private readonly Dictionary<ISymbol, string> accessors = new(SymbolEqualityComparer.Default);

    public static string Literal(object? constant) => constant switch
    {
        double number => Names.Literal(number),
        string or char or bool or null or int and >= 0 => SymbolDisplay.FormatPrimitive(constant!, quoteStrings: true, useHexadecimalNumbers: false),
        _ => $"({SymbolDisplay.FormatPrimitive(constant, quoteStrings: true, useHexadecimalNumbers: false)}{(constant is decimal ? "m" : constant is float ? "f" : "")})",
    };

    /// <summary>Null if the problem's generated part cannot name the type.</summary>
    public string? TypeName(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Double => "double",
        SpecialType.System_Int32 => "int",
        _ => TypeName(type, lowerer.Frame),
    };

    public bool CanReach(ISymbol member) => member switch
    {
        IParameterSymbol => lowerer.Frame.Receiver is null && SymbolEqualityComparer.Default.Equals(member.ContainingType, lowerer.Host),
        IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.DelegateInvoke } or { ContainingType.IsAnonymousType: true } or { DeclaredAccessibility: Accessibility.Public, ContainingType.IsFileLocal: false } => true,
        _ => !member.ContainingType.IsFileLocal && lowerer.Sources.Compilation.IsSymbolAccessibleWithin(member, lowerer.Host, member.IsStatic || lowerer.Frame.Receiver is null ? null : member.ContainingType),
    };

    /// <summary>The text for a field or a property, or for a method up to its arguments.</summary>
    /// <param name="member">The member.</param>
    /// <param name="name">Its name, with any type arguments.</param>
    /// <param name="owner">Its instance, or null if that is the problem or there is none.</param>
    /// <param name="source">Where it is used.</param>
    public string Access(ISymbol member, string name, Data? owner, SyntaxNode source)
    {
        if (!CanReach(member))
        {
            return member is IMethodSymbol || (member is IPropertySymbol && source.Parent is Microsoft.CodeAnalysis.CSharp.Syntax.AssignmentExpressionSyntax && !lowerer.Sources.IsStorage(member))
                ? throw Private(member, source)
                : $"{Accessor(member, source)}({Owner(member, owner)})";
        }

        if (owner is not null)
            return $"{owner.Tight}.{name}";
        var isOwn = lowerer.Host.AndBases().Contains(member.ContainingType, SymbolEqualityComparer.Default);
        var isHidden = !SymbolEqualityComparer.Default.Equals(member.ContainingType, lowerer.Host) && lowerer.Host.GetMembers(member.Name).Any(own => !own.IsOverride);
        if (isOwn && !isHidden)
            return name;
        return member.IsStatic ? $"{TypeName(member.ContainingType) ?? throw Private(member.ContainingType, source)}.{name}" : $"base.{name}";
    }

    /// <summary>The start of a call, up to its first argument.</summary>
    public (string Prefix, Data? Owner) Callee(IMethodSymbol method, Data? owner, SyntaxNode source)
    {
        owner = method.IsStatic ? null : owner;
        return (CanReach(method) ? Access(method, method.Name.Escaped(), owner, source) + "(" : $"{Accessor(method, source)}({Owner(method, owner)}, ", owner);
    }

    private static UnreadableException Private(ISymbol member, SyntaxNode source) => new(source, $"'{member.Name}' cannot be reached from the problem's generated part; make it internal or public");

    private static string Owner(ISymbol member, Data? owner) => member.IsStatic ? "null" : owner?.Text ?? "this";

    private string? TypeName(ITypeSymbol type, Frame frame)
    {
        var name = "";
        foreach (var part in type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayParts(SymbolDisplayFormat.FullyQualifiedFormat))
        {
            if (part.Symbol is ITypeParameterSymbol parameter && frame.ArgumentFor(parameter) is var (argument, caller))
                name += TypeName(argument, caller) ?? "<anonymous";
            else if (part.Symbol is INamedTypeSymbol named && (named.IsAnonymousType || named.IsFileLocal || !lowerer.Sources.Compilation.IsSymbolAccessibleWithin(named.OriginalDefinition, lowerer.Host)))
                return null;
            else
                name += part.ToString();
        }

        return name.Contains("<anonymous") ? null : name;
    }

    private string Accessor(ISymbol member, SyntaxNode source)
    {
        if (accessors.TryGetValue(member, out var known))
            return known;

        var isStorage = lowerer.Sources.IsStorage(member);
        var method = isStorage ? null : member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;
        var type = method?.ReturnType ?? (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? (member as IParameterSymbol)?.Type;
        var owner = TypeName(member.ContainingType);
        if (type is null || owner is null || member.ContainingType.IsGenericType || lowerer.Host.IsGenericType || method is { IsGenericMethod: true } or { ReducedFrom: not null }
            || method?.Parameters.Any(parameter => parameter.IsOptional || parameter.IsParams) == true
            || (method?.Parameters.Select(parameter => parameter.Type) ?? []).Append(type).Any(used => TypeName(used) is null))
        {
            throw Private(member, source);
        }

        var target = method?.Name ?? member switch { IParameterSymbol => $"<{member.Name}>P", IPropertySymbol => $"<{member.Name}>k__BackingField", _ => member.Name };
        var metadataName = $"{(member.ContainingNamespace.IsGlobalNamespace ? "" : member.ContainingNamespace.ToDisplayString() + ".")}{string.Join("+", member.ContainingType.AndContainers().Reverse().Select(level => level.MetadataName))}";
        var first = member.IsStatic ? $"[{Services}UnsafeAccessorType({Names.Quoted(metadataName)})] object" : member.ContainingType.IsValueType ? $"in {owner}" : owner;
        var parameters = (method?.Parameters ?? []).Select(parameter => $", {parameter.RefKind switch { RefKind.None => "", RefKind.Ref => "ref ", RefKind.Out => "out ", _ => "in " }}{TypeName(parameter.Type)} {parameter.Name.Escaped()}");
        var name = accessors[member] = lowerer.Names.Name(member.Name + "Of");
        lowerer.Names.Accessors.Add($"""
            [{Services}UnsafeAccessor({Services}UnsafeAccessorKind.{(member.IsStatic ? "Static" : "")}{(isStorage ? "Field" : "Method")}, Name = {Names.Quoted(target)})]
            static extern {(isStorage ? "ref " : "")}{TypeName(type)} {name}({first} _{string.Concat(parameters)});
            """);
        return name;
    }
}

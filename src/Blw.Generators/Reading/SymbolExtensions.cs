using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>Questions about symbols and their names.</summary>
internal static class SymbolExtensions
{
    private static readonly SymbolDisplayFormat Qualified = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static string FullName(this ITypeSymbol type) => type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(Qualified);

    public static string Escaped(this string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    public static bool IsIn(this ITypeSymbol type, string space) => type.ContainingType is null && IsCalled(type.ContainingNamespace, space, space.Length);

    public static bool IsNamed(this ITypeSymbol type, string space, string name) => type.Name == name && type.IsIn(space);

    /// <summary>Whether a type is a given generic type over <c>double</c>.</summary>
    public static bool IsOfDouble(this ITypeSymbol type, string space, string name) =>
        type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Double }] } && type.IsNamed(space, name);

    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
            yield return current;
    }

    public static IEnumerable<INamedTypeSymbol> AndBases(this INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.BaseType)
            yield return current;
    }

    /// <summary>The Roslyn that this is built against has no name for the kind, so the block is known by its keyword.</summary>
    public static bool IsExtensionBlock(this INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax { Keyword.ValueText: "extension" });

    public static bool IsPrimary(this IMethodSymbol constructor) => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

    /// <summary>The method that a call of a virtual one runs on a type.</summary>
    public static IMethodSymbol? OverrideOf(this INamedTypeSymbol type, IMethodSymbol method) =>
        type.AndBases().SelectMany(level => level.GetMembers(method.Name)).OfType<IMethodSymbol>().FirstOrDefault(candidate => Overrides(candidate, method));

    /// <summary>Whether a namespace has the start of a dotted name as its own. It is asked too often to build the string.</summary>
    private static bool IsCalled(INamespaceSymbol? space, string name, int length) => space is { IsGlobalNamespace: false } && length - space.Name.Length is >= 0 and var start
        && string.CompareOrdinal(name, start, space.Name, 0, space.Name.Length) == 0
        && (start == 0 ? space.ContainingNamespace.IsGlobalNamespace : name[start - 1] == '.' && IsCalled(space.ContainingNamespace, name, start - 1));

    private static bool Overrides(IMethodSymbol? candidate, IMethodSymbol method) =>
        candidate is not null && (SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, method.OriginalDefinition) || Overrides(candidate.OverriddenMethod, method));

    public static bool IsBroken(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.Error || (type is INamedTypeSymbol named && named.TypeArguments.Any(IsBroken))
        || (type is IArrayTypeSymbol array && array.ElementType.IsBroken());
}

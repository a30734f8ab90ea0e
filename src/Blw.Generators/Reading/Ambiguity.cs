using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Finds members that emitted code could not name, as happens for a moment after a copy and paste.</summary>
internal static class Ambiguity
{
    public static bool Has(ISymbol member) =>
        (member.ContainingType.IsStatic && !member.IsStatic)
        || member.ContainingType.GetMembers(member.Name).Count(other => IsTwin(member, other)) > 1;

    private static bool IsTwin(ISymbol member, ISymbol other) => member is not IMethodSymbol method || other is not IMethodSymbol twin
        || (method.Arity == twin.Arity && method.Parameters.Select(parameter => (ISymbol)parameter.Type).SequenceEqual(twin.Parameters.Select(parameter => parameter.Type), SymbolEqualityComparer.Default));
}

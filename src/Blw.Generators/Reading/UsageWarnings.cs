using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Reading;

/// <summary>Finds the ids under which the compiler would complain that generated code uses an experimental or obsolete member.</summary>
internal static class UsageWarnings
{
    public static IEnumerable<string> Find(INamedTypeSymbol type, IEnumerable<TaggedMember> members, Findings findings)
    {
        SortedSet<string> ids = new(StringComparer.Ordinal);
        foreach (var member in members)
        {
            foreach (var attribute in Named(member.Symbol).SelectMany(symbol => symbol.GetAttributes()))
            {
                if (attribute.AttributeClass?.IsNamed("System.Diagnostics.CodeAnalysis", "ExperimentalAttribute") == true)
                    ids.Add(attribute.ConstructorArguments.FirstOrDefault().Value as string ?? "");
                if (attribute.AttributeClass?.IsNamed("System", "ObsoleteAttribute") != true)
                    continue;
                ids.Add(attribute.NamedArguments.FirstOrDefault(argument => argument.Key == "DiagnosticId").Value.Value as string ?? "");
                if (attribute.ConstructorArguments is [{ Value: not null }, { Value: true }] && !type.AndContainers().Any(IsObsolete))
                    findings.Add(Rules.Uncallable, member.NameLocation(type), member.Symbol.Name, "it is obsolete as an error", "make that a warning");
            }
        }

        return ids.Where(SyntaxFacts.IsValidIdentifier);
    }

    private static bool IsObsolete(ISymbol symbol) => symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.IsNamed("System", "ObsoleteAttribute") == true);

    /// <summary>A symbol, and all that a use of it may name or reach.</summary>
    private static IEnumerable<ISymbol> Named(ISymbol? symbol) => symbol switch
    {
        null => [],
        IPropertySymbol property => [property, .. Named(property.GetMethod), .. Named(property.Type), .. Named(property.OverriddenProperty)],
        IMethodSymbol method => [method, .. Named(method.ContainingType), .. Named(method.OverriddenMethod), .. method.ExplicitInterfaceImplementations.SelectMany(Named)],
        IFieldSymbol field => [field, .. Named(field.ContainingType), .. Named(field.Type)],
        INamedTypeSymbol named => [named, .. Named(named.ContainingType), .. Named(named.ContainingModule), .. Named(named.ContainingAssembly), .. named.TypeArguments.SelectMany(Named)],
        _ => [symbol],
    };
}

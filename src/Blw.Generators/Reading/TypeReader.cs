using System.Globalization;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>Reads where a tagged type stands, and checks that another part of it can be declared.</summary>
internal static class TypeReader
{
    public static TypeModel Read(INamedTypeSymbol type, Findings findings, CancellationToken cancellationToken)
    {
        var nesting = type.AndContainers().Reverse().ToList();
        foreach (var level in nesting)
            Check(level, type, findings, cancellationToken);

        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        if (space?.Split('.').Any(part => part.Length == 0) == true)
            findings.AddCompilerError();
        return new(
            space,
            new(nesting.Select(Header)),
            type.FullName(),
            type.ToDisplayString(),
            HintName(space, nesting),
            type.IsStatic,
            IsMutableStruct: type.IsValueType && !type.IsReadOnly,
            type.IsValueType);
    }

    private static void Check(INamedTypeSymbol level, INamedTypeSymbol tagged, Findings findings, CancellationToken cancellationToken)
    {
        var isAmbiguous = level.ContainingSymbol is INamespaceOrTypeSymbol container
            && container.GetTypeMembers(level.Name, level.Arity).Count(twin => twin.Locations.Any(location => location.IsInSource)) > 1 && !level.IsFileLocal;
        var hasBadParameters = level.TypeParameters.Any(parameter => parameter.Name.Length == 0 || parameter.Variance != VarianceKind.None)
            || level.TypeParameters.Select(parameter => parameter.Name).Distinct().Count() < level.Arity;
        if (level.Name.Length == 0 || level.IsImplicitlyDeclared || isAmbiguous || hasBadParameters || level.BaseType?.IsBroken() == true)
            findings.AddCompilerError();

        foreach (var part in level.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellationToken)).OfType<TypeDeclarationSyntax>())
        {
            if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
                findings.Add(Rules.NotPartial, part.Identifier.GetLocation(), level.Name, tagged.Name);
            foreach (var modifier in part.Modifiers)
            {
                if (modifier.IsKind(SyntaxKind.FileKeyword))
                    findings.Add(Rules.UnsupportedType, modifier.GetLocation(), "file", level.Name, "the solver is generated in another file");
                if (modifier.IsKind(SyntaxKind.RefKeyword) && ReferenceEquals(level, tagged))
                    findings.Add(Rules.UnsupportedType, modifier.GetLocation(), "ref", level.Name, "a solver keeps its problem in a field");
            }
        }
    }

    private static string Header(INamedTypeSymbol type)
    {
        var keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsRecord: true } => type.IsValueType ? "record struct" : "record",
            _ => type.IsValueType ? "struct" : "class",
        };
        var parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => parameter.Name.Escaped()))}>";

        // A contextual keyword, such as record, is a type's name only behind an at sign.
        var name = SyntaxFacts.GetContextualKeywordKind(type.Name) == SyntaxKind.None ? type.Name.Escaped() : "@" + type.Name;
        return $"partial {keyword} {name}{parameters}";
    }

    /// <summary>File names ignore case and type names do not, so the name ends in a hash (FNV-1a) of the exact spelling.</summary>
    private static string HintName(string? space, List<INamedTypeSymbol> nesting)
    {
        var fullName = $"{space}:{string.Join("+", nesting.Select(level => level.MetadataName))}";
        var hash = fullName.Aggregate(2166136261u, (sum, letter) => unchecked((sum ^ letter) * 16777619u));
        return $"{nesting[^1].Name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }
}

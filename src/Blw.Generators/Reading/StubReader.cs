using System.Globalization;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>Decides how a problem with an error gets its message to the user.</summary>
internal static class StubReader
{
    public static Reaction Read(INamedTypeSymbol type, Compilation compilation, Findings findings, CancellationToken cancellationToken)
    {
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
            return new();

        var own = new Findings();
        var model = TypeReader.Read(type, own, cancellationToken);
        var errors = findings.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).ToList();
        var canHaveAnotherPart = !own.BlocksEmission || (type.IsRefLikeType && own.Diagnostics is [{ Id: var id }] && id == Rules.UnsupportedType.Id);
        if (canHaveAnotherPart)
        {
            var cause = errors is [var first, ..] ? $"{first.Id}: {first.GetMessage(CultureInfo.InvariantCulture)}." : "Its declaration has an error.";
            return new(Stub: new(model, new(Collisions.Taken(type)), cause));
        }

        return DeclarationNamesSolver(type, compilation, cancellationToken) ? new(Errors: new(errors)) : new();
    }

    /// <summary>An unknown type outside a body stops the compiler before it runs any analyzer.</summary>
    private static bool DeclarationNamesSolver(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellationToken) =>
        compilation.SyntaxTrees
            .SelectMany(tree => tree.GetRoot(cancellationToken).DescendantNodes(node => node is not (StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax)))
            .OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == "Solver" && (name.Parent is QualifiedNameSyntax qualified
                ? qualified.Left.ToString().Contains(type.Name)
                : name.Ancestors().OfType<TypeDeclarationSyntax>().Any(around => around.Identifier.ValueText == type.Name)));
}

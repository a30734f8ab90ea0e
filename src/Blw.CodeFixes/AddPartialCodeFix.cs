using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.CodeFixes;

/// <summary>Adds <c>partial</c> to a tagged type or to a type around it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddPartialCodeFix : TypeCodeFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["BLW001"];

    private protected override string Title => "Make the type partial";

    // The modifier must stand right before the keyword, so it takes over whatever led up to that.
    private protected override TypeDeclarationSyntax Fix(TypeDeclarationSyntax type, Diagnostic diagnostic) => type
        .WithKeyword(type.Keyword.WithLeadingTrivia())
        .AddModifiers(SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]));
}

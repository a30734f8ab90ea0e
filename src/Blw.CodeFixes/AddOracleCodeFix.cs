using System.Collections.Immutable;
using System.Composition;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace Blw.CodeFixes;

/// <summary>Adds the skeleton of an oracle, with the signature that the type's other members call for.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddOracleCodeFix : TypeCodeFix
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["BLW002"];

    private protected override string Title => "Add an oracle";

    private protected override TypeDeclarationSyntax Fix(TypeDeclarationSyntax type, Diagnostic diagnostic)
    {
        var signature = Regex.Replace(diagnostic.Properties["Signature"], @"\w*Span<", "global::System.$0");
        var newLine = type.SyntaxTree.ToString().Contains("\r\n") ? "\r\n" : "\n";
        string[] lines =
        [
            "[global::Blw.Oracle]",
            $"private {(type.Modifiers.Any(SyntaxKind.StaticKeyword) ? "static " : "")}{signature}",
            "{",
            "// Write a subgradient at x, and return the value there.",
            "throw new global::System.NotImplementedException();",
            "}",
            "",
        ];
        var oracle = ParseMemberDeclaration((type.Members.Count > 0 ? newLine : "") + string.Join(newLine, lines))!
            .WithAdditionalAnnotations(Formatter.Annotation, Simplifier.Annotation);

        if (type.SemicolonToken.IsKind(SyntaxKind.SemicolonToken) && type.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            type = type.WithOpenBraceToken(Token(SyntaxKind.OpenBraceToken))
                .WithCloseBraceToken(Token(SyntaxKind.CloseBraceToken).WithTrailingTrivia(type.SemicolonToken.TrailingTrivia))
                .WithSemicolonToken(default);
        }

        return type.AddMembers(oracle).WithAdditionalAnnotations(Formatter.Annotation);
    }
}

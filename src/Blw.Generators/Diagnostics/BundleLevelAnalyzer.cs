using System.Collections.Immutable;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Blw.Generators.Diagnostics;

/// <summary>Reports what keeps a tagged type from getting its solver. It reads types with the generator's own reader.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BundleLevelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Rules.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // Once it has a solver, a tagged type is partly generated code.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            // A problem's fault may lie in a type around it, in its base or in a helper. An editor shows only what is
            // reported for the document that it asks about, so all problems are read once and each document gets its share.
            ILookup<SyntaxTree?, Diagnostic>? found = null;
            var gate = new object();
            start.RegisterSemanticModelAction(document =>
            {
                lock (gate)
                    found ??= ReadAll(document.SemanticModel.Compilation, document.CancellationToken);
                foreach (var diagnostic in found[document.SemanticModel.SyntaxTree])
                    document.ReportDiagnostic(diagnostic);
            });
        });
    }

    private static ILookup<SyntaxTree?, Diagnostic> ReadAll(Compilation compilation, CancellationToken cancellationToken) =>
        TypesIn(compilation.Assembly.GlobalNamespace).SelectMany(type => Read(type, compilation, cancellationToken)).Distinct().ToLookup(found => found.Location.SourceTree);

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) => container is INamespaceSymbol space
        ? space.GetMembers().SelectMany(TypesIn)
        : container.GetTypeMembers().SelectMany(TypesIn).Prepend((INamedTypeSymbol)container);

    private static List<Diagnostic> Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var findings = new Findings();
        if (ProblemReader.AttributeOf(type) is { } attribute)
        {
            ProblemReader.Read(type, attribute, compilation, findings, cancellationToken);
            return findings.Diagnostics;
        }

        foreach (var tagged in TaggedMember.DeclaredIn(type))
        {
            // A member that a derived class can see may be meant for a tagged one.
            if (type.IsExtensionBlock())
                findings.Add(Rules.Uncallable, tagged.NameLocation(type), tagged.Symbol.Name, "it is in an extension block", "move it into the type that has [BundleLevelProblem]");
            else if (type.IsSealed || tagged.Symbol.DeclaredAccessibility == Accessibility.Private)
                findings.Add(Rules.Untagged, tagged.AttributeLocation, tagged.Role, type.Name);
        }

        return findings.Diagnostics;
    }
}

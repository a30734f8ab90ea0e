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
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        var findings = new Findings();
        if (ProblemReader.AttributeOf(type) is { } attribute)
        {
            ProblemReader.Read(type, attribute, context.Compilation, findings, context.CancellationToken);
        }
        else
        {
            // A member that a derived class can see may be meant for a tagged one.
            foreach (var tagged in TaggedMember.DeclaredIn(type).Where(tagged => type.IsSealed || tagged.Symbol.DeclaredAccessibility == Accessibility.Private))
                findings.Add(Rules.Untagged, tagged.AttributeLocation, tagged.Role, type.Name);
        }

        foreach (var diagnostic in findings.Diagnostics)
            context.ReportDiagnostic(diagnostic);
    }
}

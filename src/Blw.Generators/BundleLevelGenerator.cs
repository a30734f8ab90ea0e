using Blw.Generators.Emit;
using Blw.Generators.Model;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators;

/// <summary>Emits a solver for each type tagged with <c>[BundleLevelProblem]</c>. Mistakes are left to the analyzer.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class BundleLevelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var problems = context.SyntaxProvider
            .ForAttributeWithMetadataName(ProblemReader.AttributeName, static (node, _) => node is TypeDeclarationSyntax, Read)
            .Where(static reaction => reaction is not null)
            .WithTrackingName("Problems");

        context.RegisterSourceOutput(problems, static (output, reaction) => Write(output, reaction!));
    }

    private static void Write(SourceProductionContext output, Reaction reaction)
    {
        if (reaction.Problem is { } problem)
            output.AddSource(problem.Type.HintName, FileEmitter.Emit(problem));
        if (reaction.Problem is { DerivedCode: { } derived })
            output.AddSource(DerivedEmitter.HintName(reaction.Problem.Type), DerivedEmitter.Emit(reaction.Problem, derived));
        if (reaction.Stub is { } stub)
            output.AddSource(stub.Type.HintName, StubEmitter.Emit(stub));
        foreach (var error in reaction.Errors ?? Enumerable.Empty<Diagnostic>())
            output.ReportDiagnostic(error);
    }

    private static Reaction? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        // While the attribute stands on two parts of a type, only the first may emit.
        if (context.TargetSymbol is not INamedTypeSymbol type
            || ProblemReader.AttributeOf(type) is not { ApplicationSyntaxReference: { } syntax } attribute
            || syntax.SyntaxTree != context.TargetNode.SyntaxTree
            || !context.TargetNode.Span.Contains(syntax.Span))
        {
            return null;
        }

        var (compilation, findings) = (context.SemanticModel.Compilation, new Findings());
        return ProblemReader.Read(type, attribute, compilation, findings, cancellationToken) is { } problem
            ? new(problem)
            : StubReader.Read(type, compilation, findings, cancellationToken);
    }
}

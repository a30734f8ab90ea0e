using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Source;

/// <summary>The source of a method, a property's getter, a local function or a lambda.</summary>
internal sealed class Body(IOperation block)
{
    private Effects? effects;

    public IOperation Block { get; } = block;

    public SemanticModel Model => Block.SemanticModel!;

    public bool IsBroken { get; } = (block.Syntax.ContainsDiagnostics && block.Syntax.GetDiagnostics().Any(found => found.Severity == DiagnosticSeverity.Error))
        || block.DescendantsAndSelf().Any(operation => operation.Kind == OperationKind.Invalid || operation.Type?.TypeKind == TypeKind.Error);

    /// <summary>Whether a local or a parameter is assigned anywhere but in its declaration.</summary>
    public bool Reassigns(ISymbol symbol, Sources sources) => (effects ??= Effects.Of(Block, sources)).Assigned.Contains(symbol.OriginalDefinition);
}

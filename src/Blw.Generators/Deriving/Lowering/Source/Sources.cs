using Blw.Generators.Deriving.Ir;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Source;

/// <summary>The bodies of the project's methods and what they do, each read once.</summary>
internal sealed class Sources(Compilation compilation, CancellationToken cancellationToken)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];
    private readonly Dictionary<SyntaxNode, ISymbol?> symbols = [];
    private readonly Dictionary<ISymbol, List<SubgradientMethod>> subgradients = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Body?> bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Effects?> effects = new(SymbolEqualityComparer.Default);

    public Compilation Compilation { get; } = compilation;

    public CancellationToken CancellationToken { get; } = cancellationToken;

    /// <summary>Null for a method without a body, or from another project. An editor has the source of those, but a build has not.</summary>
    public Body? BodyOf(IMethodSymbol method)
    {
        var definition = (method.ReducedFrom ?? method).OriginalDefinition;
        if (!bodies.TryGetValue(definition, out var body))
            bodies[definition] = body = Read(definition.PartialImplementationPart ?? definition);
        return body;
    }

    /// <summary>What a call does, as its caller sees it. Null if that cannot be known.</summary>
    public Effects? EffectsOf(IMethodSymbol method)
    {
        if (effects.TryGetValue(method.OriginalDefinition, out var known))
            return known;

        // A recursive call adds nothing to what the body does.
        effects[method.OriginalDefinition] = new() { Traits = Traits.Costly };
        return effects[method.OriginalDefinition] = BodyOf(method) is { } body ? Effects.Of(body.Block, this) : null;
    }

    /// <summary>Whether a member only holds a value: a field, an automatic property, or a primary constructor's parameter.</summary>
    public bool IsStorage(ISymbol symbol) => symbol switch
    {
        IFieldSymbol => true,
        IParameterSymbol => symbol.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor },
        IPropertySymbol { IsIndexer: false, IsAbstract: false, GetMethod: { } getter } => IsInProject(symbol) && BodyOf(getter) is null,
        _ => false,
    };

    /// <summary>What a name stands for. The compiler binds it anew each time that it is asked.</summary>
    public ISymbol? SymbolOf(SyntaxNode name, SemanticModel model) => symbols.TryGetValue(name, out var symbol) ? symbol : symbols[name] = model.GetSymbolInfo(name, CancellationToken).Symbol;

    /// <summary>Whether the compiler has an error in any body that was read. Asking is slow, so it is for explaining a failure.</summary>
    public bool HasErrors() => bodies.Values.OfType<Body>().Any(body =>
        body.Model.GetDiagnostics(body.Block.Syntax.Span, CancellationToken).Any(found => found.DefaultSeverity == DiagnosticSeverity.Error));

    /// <summary>The methods of a type that have <c>[SubgradientOf]</c>. Only an assembly that references Blw can have any.</summary>
    public List<SubgradientMethod> SubgradientsIn(INamedTypeSymbol type) => subgradients.TryGetValue(type, out var found) ? found
        : subgradients[type] = type.ContainingModule.ReferencedAssemblies.Any(assembly => assembly.Name == "Blw.Attributes") ? [.. SubgradientMethod.DeclaredIn(type)] : [];

    public bool IsInProject(ISymbol symbol) => SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, Compilation.Assembly);

    private Body? Read(IMethodSymbol method)
    {
        if (!IsInProject(method) || method.DeclaringSyntaxReferences is not [var reference, ..])
            return null;

        var syntax = reference.GetSyntax(CancellationToken);
        if (syntax is ParameterSyntax or TypeDeclarationSyntax)
            return null;
        if (!models.TryGetValue(syntax.SyntaxTree, out var model))
            models[syntax.SyntaxTree] = model = Compilation.GetSemanticModel(syntax.SyntaxTree);
        var block = model.GetOperation(syntax, CancellationToken) switch
        {
            IMethodBodyBaseOperation declared => declared.BlockBody ?? declared.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            IAnonymousFunctionOperation lambda => lambda.Body,
            var arrow => arrow as IBlockOperation,
        };
        return block is null ? null : new(block);
    }
}

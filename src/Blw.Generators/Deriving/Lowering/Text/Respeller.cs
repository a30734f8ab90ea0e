using System.Text;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Blw.Generators.Deriving.Lowering.Text;

/// <summary>Copies the user's code onto one line, with each name spelled so that it means the same in the derived method.</summary>
/// <param name="lowerer">The lowering.</param>
/// <param name="holes">The parts that have been lowered, and what stands in for them.</param>
internal sealed class Respeller(Lowerer lowerer, Dictionary<SyntaxNode, Expr> holes)
{
    private readonly SemanticModel model = lowerer.Frame.Body.Model;

    public List<Variable> Reads { get; } = [];

    public List<Variable> Declared { get; } = [];

    public string Write(SyntaxNode node) => Replacement(node) ?? Join(node.ChildNodesAndTokens());

    private string Join(IEnumerable<SyntaxNodeOrToken> parts)
    {
        var text = new StringBuilder();
        var isApart = false;
        foreach (var part in parts)
        {
            if (text.Length > 0 && (isApart || part.HasLeadingTrivia))
                text.Append(' ');
            text.Append(part.AsNode() is { } node ? Write(node) : Spell(part.AsToken()));
            isApart = part.HasTrailingTrivia;
        }

        return text.ToString();
    }

    private string Spell(SyntaxToken token)
    {
        if (token.Value is string literal && token.Parent is LiteralExpressionSyntax && token.Text.Contains('\n'))
            return MemberNamer.Literal(literal);
        if (!token.IsKind(SyntaxKind.IdentifierToken) || token.Parent is not (VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ParameterSyntax or ForEachStatementSyntax or CatchDeclarationSyntax
            or FromClauseSyntax or LetClauseSyntax or JoinClauseSyntax or JoinIntoClauseSyntax or QueryContinuationSyntax) || model.GetDeclaredSymbol(token.Parent) is not { } symbol || token.Text == "_")
        {
            return token.Text;
        }

        Declared.Add(lowerer.Locals.Adopt(symbol));
        return Declared[^1].Name;
    }

    private string? Replacement(SyntaxNode node)
    {
        if (holes.TryGetValue(node, out var hole))
            return Use(hole);

        switch (node)
        {
            case ThisExpressionSyntax when lowerer.Frame.Receiver is { } receiver:
                return Use(receiver);
            case BaseExpressionSyntax when lowerer.Frame.Receiver is not null || !SymbolEqualityComparer.Default.Equals(lowerer.Frame.Method.ContainingType, lowerer.Host):
                throw new UnreadableException(node.Parent, "'base' cannot be used from the problem's type; call it through an ordinary method");
            case InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } when model.GetConstantValue(node).Value is string name:
                return MemberNamer.Literal(name);
            case InvocationExpressionSyntax call when lowerer.Sources.SymbolOf(call, model) is IMethodSymbol method && !lowerer.Members.CanReach(method):
                var owner = call.Expression is MemberAccessExpressionSyntax access && !method.IsStatic ? new Data(Write(access.Expression), []) : lowerer.Frame.Receiver;
                var callee = lowerer.Members.Callee(method, owner, node);
                Reads.AddRange(callee.Owner?.Reads ?? []);
                return $"{callee.Prefix}{Join(call.ArgumentList.Arguments.GetWithSeparators())})".Replace(", )", ")");
            case QueryExpressionSyntax:
                lowerer.Names.Imports.Add("global::System.Linq.Enumerable");
                return null;
            case AnonymousObjectMemberDeclaratorSyntax { NameEquals: null, Expression: IdentifierNameSyntax inferred }:
                return $"{inferred.Identifier.Text} = {Write(inferred)}";
            case StackAllocArrayCreationExpressionSyntax { Type: ArrayTypeSyntax { RankSpecifiers: [{ Sizes: [var size] }] } type } stack when lowerer.Allocations.WouldPileUp:
                return stack.Initializer is null ? lowerer.Allocations.Pooled(Write(type.ElementType), Write(size)) : $"new {Write(type)} {Write(stack.Initializer)}";
            case ImplicitStackAllocArrayCreationExpressionSyntax stack when lowerer.Allocations.WouldPileUp:
                return $"new[] {Write(stack.Initializer)}";
            case InterpolationSyntax part when Write(part.Expression) is var inner:
                return $"{{{(inner.Contains("::") ? $"({inner})" : inner)}{(part.AlignmentClause is { } alignment ? $",({Write(alignment.Value)})" : "")}{part.FormatClause}}}";
            case NameColonSyntax or NameEqualsSyntax:
                return node.ToString();
            case IdentifierNameSyntax { IsVar: true } or IdentifierNameSyntax { Identifier.Text: "_" }:
                return null;
            case IdentifierNameSyntax when node.Parent is AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax { Parent: BaseObjectCreationExpressionSyntax or WithExpressionSyntax } } initializer && initializer.Left == node:
                return null;
            case MemberBindingExpressionSyntax binding:
                return "." + Member(binding.Name, lowerer.Sources.SymbolOf(binding, model));
            case MemberAccessExpressionSyntax member:
                return Name(member, member.Name, member.Expression);
            case NameSyntax name:
                return Name(name, name as SimpleNameSyntax ?? (name as QualifiedNameSyntax)?.Right ?? ((AliasQualifiedNameSyntax)name).Name, null);
            default:
                return null;
        }
    }

    private string Use(Expr value)
    {
        Reads.AddRange(value.Reads);
        return value.Tight;
    }

    private string Name(ExpressionSyntax node, SimpleNameSyntax name, ExpressionSyntax? instance)
    {
        var symbol = lowerer.Sources.SymbolOf(node, model);
        switch (symbol)
        {
            case ITypeSymbol type:
                return lowerer.Members.TypeName(type) ?? throw new UnreadableException(node, "this type cannot be named in the problem's generated part; make it internal or public");
            case ILocalSymbol { IsConst: true } or IFieldSymbol { IsConst: true } when symbol is ILocalSymbol || !lowerer.Members.CanReach(symbol):
                var (constant, declared) = symbol is ILocalSymbol local ? (local.ConstantValue, local.Type) : (((IFieldSymbol)symbol).ConstantValue, ((IFieldSymbol)symbol).Type);
                return constant is int and >= 0 or double or bool or string && declared.TypeKind != TypeKind.Enum ? MemberNamer.Literal(constant) : $"(({lowerer.Members.TypeName(declared)}){MemberNamer.Literal(constant)})";
            case not null when lowerer.Frame.Find(symbol) is { } bound:
                return bound is TupleValue or Scalar { Expr: { IsActive: true } and not Read { Variable.Kind: VariableKind.Flag } }
                    ? throw new UnreadableException(node, "it depends on x, and is used as another type than double; declare it as double")
                    : Use(bound.Whole);
            case null or ILocalSymbol or IRangeVariableSymbol or IDiscardSymbol or ILabelSymbol or INamespaceSymbol:
                return instance is null ? name.Identifier.Text : $"{Write(instance)}.{name.Identifier.Text}";
        }

        if (lowerer.Sources.IsStorage(symbol))
            Reads.Add(lowerer.Fields.Of(symbol));
        var isOwn = instance is null or ThisExpressionSyntax;
        var owner = symbol.IsStatic && symbol is not IMethodSymbol { ReducedFrom: not null } ? null : isOwn ? lowerer.Frame.Receiver : new Data(Write(instance!), []);
        Reads.AddRange(owner?.Reads ?? []);
        return lowerer.Members.Access(symbol, Member(name, symbol), symbol is IMethodSymbol { ReducedFrom: not null } ? owner ?? new("this", []) : owner, node);
    }

    /// <summary>The name of a member, after its dot.</summary>
    private string Member(SimpleNameSyntax name, ISymbol? symbol)
    {
        var extended = symbol is IMethodSymbol { ReducedFrom: not null } ? symbol.ContainingType : symbol?.ContainingType?.IsExtensionBlock() == true ? symbol.ContainingType.ContainingType : null;
        if (extended is not null)
            lowerer.Names.Imports.Add(extended.FullName());
        if (symbol is IFieldSymbol { ContainingType.IsTupleType: true, CorrespondingTupleField: { } position } && model.GetOperation(name.Parent!)?.ChildOperations.FirstOrDefault() is ILocalReferenceOperation)
            return position.Name;
        return name is GenericNameSyntax generic ? generic.Identifier.Text + Write(generic.TypeArgumentList) : name.Identifier.Text;
    }
}

using Blw.Generators.Deriving.Ir;
using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>The variables that stand for fields, automatic properties and the parameters of primary constructors.</summary>
internal sealed class Fields(Lowerer lowerer)
{
    private readonly Dictionary<ISymbol, Variable> data = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, Value> scratch = new(SymbolEqualityComparer.Default);

    /// <summary>The variable by which reads and writes of a member that holds data are followed.</summary>
    public Variable Of(ISymbol member)
    {
        if (!data.TryGetValue(member.OriginalDefinition, out var variable))
            data[member.OriginalDefinition] = variable = new(member.Name, VariableKind.Other, false) { IsOutside = true };
        return variable;
    }

    public bool IsData(Variable variable) => data.ContainsValue(variable);

    /// <summary>The value of a member that the function stores into, or null if the operation names none.</summary>
    public Value? Scratch(IOperation operation)
    {
        if (operation.Named()?.OriginalDefinition is not { } member || !lowerer.Activity.Has(member))
            return null;

        var access = lowerer.Quoter.Verbatim(operation.Syntax);
        if (!scratch.TryGetValue(member, out var value))
        {
            var size = operation.Type.IsJagged() ? $"{Emit.Text.Names.ScratchClass}Cells({access})" : operation.Type.IsSpan() ? $"{access}.Length" : $"{access}?.Length ?? 0";
            scratch[member] = value = operation.Type.IsDouble()
                ? new Scalar(new Read(new(access.Text, VariableKind.Number, true) { IsOutside = true, Type = "double" }))
                : new VectorValue(new(new(member.Name, VariableKind.Elements, true) { IsOutside = true, Size = size, Handle = access.Text }, access, Data.Zero));
        }

        return value.Whole.Text == access.Text && access.Reads.All(IsData) && !access.Text.Contains('[') ? value
            : throw new UnreadableException(operation.Syntax, "it holds values that depend on x, and may belong to more than one object; keep scratch in a local, or in a field that is always reached in the same way");
    }

    /// <summary>Whether a delegate or an override could read active scratch, where the lowering would not see it.</summary>
    public ISymbol? FindExposed() => scratch.Keys.FirstOrDefault(member =>
        member.ContainingType.DeclaringSyntaxReferences.SelectMany(reference => reference.GetSyntax().DescendantNodes()).OfType<IdentifierNameSyntax>()
            .Any(name => name.Identifier.ValueText == member.Name && name.Ancestors().Any(IsDispatchedTo)));

    private static bool IsDispatchedTo(SyntaxNode node) => node is AnonymousFunctionExpressionSyntax || node is MethodDeclarationSyntax { ExplicitInterfaceSpecifier: not null }
        || (node is MemberDeclarationSyntax member && member.Modifiers.Any(modifier => modifier.Kind() is SyntaxKind.OverrideKeyword or SyntaxKind.VirtualKeyword));
}

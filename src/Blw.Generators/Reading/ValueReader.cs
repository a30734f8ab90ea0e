using System.Globalization;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>Reads a tagged field or property: a bound, a size, a count, a weight, rows or a custom set.</summary>
internal static class ValueReader
{
    public static MemberModel? Read(TaggedMember member, INamedTypeSymbol user, Findings findings)
    {
        var type = (member.Symbol as IFieldSymbol)?.Type ?? (member.Symbol as IPropertySymbol)?.Type;
        if (type is null || type.IsBroken() || member.Symbol.Name.Length == 0 || Ambiguity.Has(member.Symbol))
        {
            findings.AddCompilerError();
            return null;
        }

        var shape = ShapeOf(type);
        var (fits, advice) = member.Role switch
        {
            Role.Primal or Role.TermCount => (type.SpecialType == SpecialType.System_Int32, "an int"),
            Role.Radius or Role.Total => (shape == MemberShape.Number, "a double"),
            Role.CustomSet => (shape == MemberShape.Set, "a class or struct that implements IFeasibleSet"),
            Role.Constraint => (shape == MemberShape.Rows, "a LinearConstraints, or as a method"),
            _ => (shape is not (null or MemberShape.Set or MemberShape.Rows), "a double, or an array, span, memory or read-only list of double"),
        };
        var isReadable = member.Symbol is not IPropertySymbol property || property is { GetMethod: not null, IsIndexer: false, ExplicitInterfaceImplementations.IsEmpty: true };
        if (!fits || !isReadable || shape is null)
        {
            findings.Add(Rules.WrongType, member.NameLocation(user), member.Role, member.Symbol.Name, isReadable ? advice : $"a plain property with a getter, of {advice}");
            return null;
        }

        return member.ToModel(user, shape.Value) with
        {
            Constant = shape == MemberShape.Number ? ConstantOf(member.Symbol) : null,
            CustomSet = shape == MemberShape.Set ? (type.FullName(), IsWorthCalling(type, "TryGetFace"), IsWorthCalling(type, "TryMinimizeLinear")) : default,
        };
    }

    private static MemberShape? ShapeOf(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32 or SpecialType.System_Int64 } => MemberShape.Number,
        IArrayTypeSymbol { IsSZArray: true, ElementType.SpecialType: SpecialType.System_Double } => MemberShape.Array,
        _ when type.IsOfDouble("System", "Span") || type.IsOfDouble("System", "ReadOnlySpan") => MemberShape.Span,
        _ when type.IsOfDouble("System", "Memory") || type.IsOfDouble("System", "ReadOnlyMemory") => MemberShape.Memory,
        _ when type.IsNamed("Blw", "LinearConstraints") => MemberShape.Rows,
        { IsRefLikeType: true } => null,
        _ when Interfaces(type).Any(IsFeasibleSet) => MemberShape.Set,
        _ when Interfaces(type).Any(face => face.IsOfDouble("System.Collections.Generic", "IReadOnlyList")) => MemberShape.List,
        _ => null,
    };

    private static IEnumerable<ITypeSymbol> Interfaces(ITypeSymbol type) => type is ITypeParameterSymbol parameter
        ? parameter.ConstraintTypes.SelectMany(constraint => constraint.AllInterfaces.Append(constraint))
        : type.AllInterfaces.Append(type);

    private static bool IsFeasibleSet(ITypeSymbol type) => type.IsNamed("Blw", "IFeasibleSet");

    /// <summary>Calling an interface's default method on a struct would box it, only to hear "no".</summary>
    private static bool IsWorthCalling(ITypeSymbol type, string method) =>
        type.TypeKind != TypeKind.Struct || type.AllInterfaces.Where(IsFeasibleSet).SelectMany(face => face.GetMembers(method))
            .Any(declared => type.FindImplementationForInterfaceMember(declared) is { } found && !IsFeasibleSet(found.ContainingType));

    /// <summary>The value of a constant, or of a property that returns a literal and cannot be overridden.</summary>
    private static double? ConstantOf(ISymbol symbol) => symbol switch
    {
        IFieldSymbol { HasConstantValue: true, ConstantValue: IConvertible value } => value.ToDouble(CultureInfo.InvariantCulture),
        IPropertySymbol { IsVirtual: false, IsOverride: false, DeclaringSyntaxReferences: [var declaration] }
            when declaration.GetSyntax() is PropertyDeclarationSyntax { ExpressionBody.Expression: var body } => Literal(body),
        _ => null,
    };

    private static double? Literal(ExpressionSyntax expression) => expression switch
    {
        LiteralExpressionSyntax { Token.Value: int or long or float or double } literal => Convert.ToDouble(literal.Token.Value, CultureInfo.InvariantCulture),
        PrefixUnaryExpressionSyntax unary when unary.IsKind(SyntaxKind.UnaryMinusExpression) => -Literal(unary.Operand),
        _ => null,
    };
}

using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Checks a constraint's method against its two forms: one that compares, and one with a subgradient.</summary>
internal static class ConstraintSignature
{
    public static MemberModel? Read(TaggedMember member, bool isFamily, INamedTypeSymbol type, Findings findings)
    {
        if (member.AsCallable(type, findings) is not { } method)
            return null;
        if (Fits(method, isFamily))
            return member.ToModel(type, MemberShape.Method);

        var start = $"{member.Name}({(isFamily ? "int index, " : "")}ReadOnlySpan<double> x";
        if (!isFamily && Fits(method, isFamily: true))
            findings.Add(Rules.BadCount, member.AttributeLocation, $"'{member.Name}' takes an index, but has no Count; write [Constraint(Count = nameof(Member))] with an int field or property");
        else
            findings.Add(Rules.WrongSignature, member.NameLocation(type), member.Role, $"bool {start})' or 'double {start}, Span<double> subgradient)");
        return null;
    }

    private static bool Fits(IMethodSymbol method, bool isFamily) =>
        method is { MethodKind: MethodKind.Ordinary or MethodKind.ExplicitInterfaceImplementation, IsGenericMethod: false }
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && (!isFamily || method.Parameters is [{ Type.SpecialType: SpecialType.System_Int32 }, ..])
        && (method.ReturnType.SpecialType, method.Parameters.Skip(isFamily ? 1 : 0).ToArray()) switch
        {
            (SpecialType.System_Boolean, [var x]) => x.Type.IsOfDouble("System", "ReadOnlySpan"),
            (SpecialType.System_Double, [var x, var slope]) => x.Type.IsOfDouble("System", "ReadOnlySpan") && slope.Type.IsOfDouble("System", "Span"),
            _ => false,
        };
}

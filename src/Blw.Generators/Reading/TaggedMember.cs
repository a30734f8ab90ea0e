using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>A member with one of the attributes.</summary>
internal sealed record TaggedMember(Role Role, ISymbol Symbol, AttributeData Attribute)
{
    private static readonly Dictionary<string, Role> Roles = Enum.GetValues(typeof(Role)).Cast<Role>().ToDictionary(role => role + "Attribute");

    public Location AttributeLocation => Attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location.None;

    /// <summary>The interface's member, if this is an explicit implementation.</summary>
    public ISymbol? Implemented => (Symbol as IMethodSymbol)?.ExplicitInterfaceImplementations.FirstOrDefault();

    public string Name => (Implemented ?? Symbol).Name;

    public static IEnumerable<TaggedMember> DeclaredIn(INamedTypeSymbol type)
    {
        foreach (var member in type.GetMembers())
        {
            foreach (var attribute in member.GetAttributes())
            {
                if (attribute.AttributeClass is { } tag && Roles.TryGetValue(tag.Name, out var role) && tag.IsIn("Blw"))
                    yield return new(role, member is IFieldSymbol { AssociatedSymbol: { } property } ? property : member, attribute);
            }
        }
    }

    /// <summary>The member's name if it is in source, and otherwise that of the type that inherits it.</summary>
    public Location NameLocation(INamedTypeSymbol user) => Symbol.Locations.FirstOrDefault(location => location.IsInSource) ?? user.Locations[0];

    public object? Argument(string name) => Attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value;

    public Location ArgumentLocation(string name, INamedTypeSymbol user) => (Attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax)?.ArgumentList?.Arguments
        .FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.GetLocation() ?? NameLocation(user);

    /// <summary>The member as a method that emitted code can call, or null with a finding.</summary>
    public IMethodSymbol? AsCallable(INamedTypeSymbol user, Findings findings)
    {
        if (Symbol is not IMethodSymbol method || method.Name.Length == 0 || method.ReturnType.IsBroken()
            || method.Parameters.Any(parameter => parameter.Type.IsBroken()) || Ambiguity.Has(method))
        {
            findings.AddCompilerError();
            return null;
        }

        if (method.MethodKind == MethodKind.ExplicitInterfaceImplementation && (Implemented is null || method.IsStatic || user.IsValueType))
        {
            if (Implemented is { } declared)
                findings.Add(Rules.Uncallable, NameLocation(user), declared.Name, $"it is an explicit implementation that is {(method.IsStatic ? "static" : "in a struct")}", "tag an ordinary method, and call that from here");
            findings.AddCompilerError();
            return null;
        }

        return method;
    }

    public MemberModel ToModel(INamedTypeSymbol user, MemberShape shape)
    {
        if (Implemented is { } declared)
            return new(Role, declared.Name, $"(({declared.ContainingType.FullName()})problem).{declared.Name.Escaped()}", shape);

        // A derived type may hide an inherited member behind one of its own.
        var isHidden = !SymbolEqualityComparer.Default.Equals(Symbol.ContainingType, user) && user.GetMembers(Symbol.Name).Any(own => !own.IsOverride)
            && Symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal;
        var owner = Symbol.IsStatic ? Symbol.ContainingType.FullName() : isHidden ? $"(({Symbol.ContainingType.FullName()})problem)" : "problem";
        return new(Role, Symbol.Name, $"{owner}.{Symbol.Name.Escaped()}", shape);
    }
}

using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Reads the members tagged with <c>[Constraint]</c>, in the type and in its base types.</summary>
internal sealed class ConstraintReader(INamedTypeSymbol type, Compilation compilation, Findings findings)
{
    public IEnumerable<ConstraintModel> Read() =>
    [
        .. type.AndBases().Reverse().SelectMany(TaggedMember.DeclaredIn)
            .Where(member => member.Role == Role.Constraint && compilation.IsSymbolAccessibleWithin(member.Symbol, type))
            .Select(Read).OfType<ConstraintModel>(),
    ];

    private ConstraintModel? Read(TaggedMember member)
    {
        if (member.Symbol is not IMethodSymbol)
            return new(member.ToModel(type, MemberShape.Rows), null, new([]));
        var count = member.Attribute.NamedArguments.FirstOrDefault(argument => argument.Key == "Count").Value.Value is string name
            ? (member with { Symbol = type.AndBases().SelectMany(level => level.GetMembers(name)).First() }).ToModel(type, MemberShape.Number).Access
            : null;
        var model = member.ToModel(type, MemberShape.Method);
        _ = (findings, Rules.All);
        return new(model, count, new([new($"{model.Access}({(count is null ? "" : "index, ")}x, slope)", Relation.AtMost, IsAffine: false)]));
    }
}

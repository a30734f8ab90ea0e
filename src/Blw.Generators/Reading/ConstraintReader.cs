using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Reads the members tagged with <c>[Constraint]</c>, in the type and in its base types.</summary>
internal sealed class ConstraintReader(INamedTypeSymbol type, Settings settings, Deriver deriver, Findings findings)
{
    private readonly List<TaggedMember> used = [];

    /// <summary>The members that emitted code names.</summary>
    public IEnumerable<TaggedMember> Used => used;

    public List<ConstraintModel> Read()
    {
        var tagged = type.AndBases().Reverse().SelectMany(TaggedMember.DeclaredIn).Where(member => member.Role == Role.Constraint).ToList();
        var overridden = tagged.SelectMany(member => Overridden(member.Symbol)).ToList();
        List<ConstraintModel> constraints = [];
        HashSet<string> names = [];
        foreach (var member in tagged.Where(member => !overridden.Contains(member.Symbol, SymbolEqualityComparer.Default)))
        {
            if (!IsVisible(member.Implemented ?? member.Symbol))
                findings.Add(Rules.Uncallable, member.NameLocation(type), member.Name, $"'{type.Name}' inherits this constraint but cannot see it", "make it protected");
            else if (!names.Add(member.Name))
                findings.Add(Rules.Uncallable, member.NameLocation(type), member.Name, "another constraint has that name, by which shadow prices are found", "rename one");
            else if ((member.Symbol is IMethodSymbol ? ReadMethod(member) : ReadRows(member)) is { } constraint)
                constraints.Add(constraint);
        }

        return constraints;
    }

    private static IEnumerable<ISymbol> Overridden(ISymbol member) =>
        ((ISymbol?)(member as IMethodSymbol)?.OverriddenMethod ?? (member as IPropertySymbol)?.OverriddenProperty) is { } older ? [older, .. Overridden(older)] : [];

    private bool IsVisible(ISymbol symbol) => deriver.Sources.Compilation.IsSymbolAccessibleWithin(symbol, type)
        && (symbol is not IPropertySymbol { GetMethod: { } getter } || IsVisible(getter));

    private ConstraintModel? ReadRows(TaggedMember member)
    {
        used.Add(member);
        if (member.Argument("Count") is not null)
            findings.Add(Rules.BadCount, member.ArgumentLocation("Count", type), $"'{member.Name}' is not a method, and its rows count themselves; remove Count");
        return ValueReader.Read(member, type, findings) is { } rows ? new(rows, null, new([])) : null;
    }

    private ConstraintModel? ReadMethod(TaggedMember member)
    {
        used.Add(member);
        var countName = member.Argument("Count") as string;
        var count = countName is null ? null : ReadCount(member, countName);
        if (ConstraintSignature.Read(member, isFamily: countName is not null, type, findings) is not { } method)
            return null;

        var arguments = countName is null ? "x, slope" : "index, x, slope";
        var conditions = ((IMethodSymbol)member.Symbol).ReturnType.SpecialType == SpecialType.System_Boolean
            ? new ConditionReader(member, deriver, findings).Read(arguments)
            : [new($"{method.Access}({arguments})", Relation.AtMost, IsAffine: false)];
        if (settings.Method != Method.Adaptive && conditions?.Any(condition => !condition.IsAffine && condition.Relation != Relation.Equal) == true)
            findings.Add(Rules.NeedsAdaptive, member.NameLocation(type), member.Name, settings.Method);
        return conditions is null ? null : new(method, count, new(conditions));
    }

    private string? ReadCount(TaggedMember member, string name)
    {
        // The name means what it does where the attribute stands, and else what a derived type gives it.
        var owner = member.Symbol.ContainingType;
        var symbol = owner.AndBases().Concat(type.AndBases()).SelectMany(level => level.GetMembers(name))
            .Concat(owner.AndContainers().SelectMany(level => level.GetMembers(name)).Where(outer => outer.IsStatic)).FirstOrDefault();
        var countType = symbol switch { IFieldSymbol field => field.Type, IPropertySymbol { GetMethod: not null, IsIndexer: false } property => property.Type, _ => null };
        if (symbol is not null && (countType?.IsBroken() == true || Ambiguity.Has(symbol)))
        {
            findings.AddCompilerError();
        }
        else if (symbol is null || countType?.SpecialType != SpecialType.System_Int32)
        {
            findings.Add(Rules.BadCount, member.ArgumentLocation("Count", type), $"'{name}' is not an int field or property of '{type.Name}'; name one, such as 'int {member.Name}Count => ...;'");
        }
        else if (!IsVisible(symbol))
        {
            findings.Add(Rules.BadCount, member.ArgumentLocation("Count", type), $"'{type.Name}' cannot see '{name}'; make it protected");
        }
        else
        {
            used.Add(member with { Symbol = symbol });
            return used[^1].ToModel(type, MemberShape.Number).Access;
        }

        return null;
    }
}

using Blw.Generators.Deriving;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Blw.Generators.Reading;

/// <summary>Turns a tagged type into its model, or into findings that say why it has none.</summary>
internal static class ProblemReader
{
    public const string AttributeName = "Blw.BundleLevelProblemAttribute";

    /// <summary>The emitted code passes spans and references under the safety rules of this version.</summary>
    private const LanguageVersion OldestLanguage = LanguageVersion.CSharp11;

    public static AttributeData? AttributeOf(INamedTypeSymbol type) =>
        type.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.IsNamed("Blw", "BundleLevelProblemAttribute") == true);

    public static ProblemModel? Read(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, Findings findings, CancellationToken cancellationToken)
    {
        if (type.TypeKind is not (TypeKind.Class or TypeKind.Struct))
            return null;

        var reader = new SettingsReader(attribute, findings);
        var settings = reader.Read();
        if (compilation is CSharpCompilation { LanguageVersion: < OldestLanguage and var language })
            findings.Add(Rules.LanguageTooOld, reader.LocationOf(null), OldestLanguage.ToDisplayString(), language.ToDisplayString());
        if (RuntimeVersion.IfTooOld(compilation) is { } old)
            findings.Add(Rules.RuntimeTooOld, reader.LocationOf(null), RuntimeVersion.Needed, old);

        var tagged = FindMembers(type, compilation, settings, findings);
        var methods = new MethodReader(type, tagged, findings);
        var (oracle, objective) = methods.Read();
        var members = tagged.Values.Where(member => member.Role is not (Role.Oracle or Role.Objective))
            .Select(member => ValueReader.Read(member, type, findings))
            .Append(methods.IsDerived && tagged.ContainsKey(Role.TermCount) ? null : objective).OfType<MemberModel>().OrderBy(member => member.Role).ToList();

        if (settings?.Set == Set.Box && !tagged.ContainsKey(Role.LowerBounds) && !tagged.ContainsKey(Role.UpperBounds))
            findings.Add(Rules.BoxWithoutBounds, reader.LocationOf("Set"), type.Name);
        if (settings?.Set == Set.Custom && !tagged.ContainsKey(Role.CustomSet))
            findings.Add(Rules.CustomWithoutSet, reader.LocationOf("Set"), type.Name);

        var typeModel = TypeReader.Read(type, findings, cancellationToken);
        Collisions.Find(type, isAsync: oracle?.Shape == MemberShape.AsyncMethod, methods.IsDerived, findings);
        if (settings is null)
            return null;

        var signs = new SetSigns(settings.Set, members.Find(member => member.Role == Role.LowerBounds), members.Find(member => member.Role == Role.UpperBounds));
        var deriver = new Deriver(type, new(compilation, cancellationToken), signs, findings);
        var derived = !methods.IsDerived || objective is null ? null
            : new ObjectiveReader(type, tagged[Role.Objective], settings, deriver, findings).Read(mayHaveL1: !tagged.ContainsKey(Role.TermCount) && !tagged.ContainsKey(Role.L1Penalty));

        // The solver adds the L1 term to each answer, and the user's method already has it.
        members.RemoveAll(member => member.Role == Role.Objective && derived?.L1 is not null);
        var constraintReader = new ConstraintReader(type, settings, deriver, findings);
        var constraints = constraintReader.Read();
        var warnings = UsageWarnings.Find(type, tagged.Values.Concat(constraintReader.Used), findings);
        var code = deriver.Finish();
        oracle ??= derived?.Oracle;
        return findings.BlocksEmission || oracle is null ? null : new(typeModel, settings, oracle, new(members))
        {
            UsageWarnings = new(warnings),
            Derived = derived,
            DerivedCode = code,
            Constraints = new(constraints),
            HasSeparateTerms = tagged.TryGetValue(Role.TermCount, out var terms) && (terms.Argument("Separate") as bool? ?? derived?.IsProven) == true,
        };
    }

    /// <summary>Finds the member for each role, in the type or else in the nearest base type that shows one.</summary>
    private static Dictionary<Role, TaggedMember> FindMembers(INamedTypeSymbol type, Compilation compilation, Settings? settings, Findings findings)
    {
        Dictionary<Role, TaggedMember> found = [];
        foreach (var member in TaggedMember.DeclaredIn(type).Where(member => member.Role != Role.Constraint))
        {
            if (found.TryGetValue(member.Role, out var first))
            {
                findings.Add(Rules.Repeated, member.AttributeLocation, member.Role, first.Symbol.Name);
                continue;
            }

            found[member.Role] = member;
            if (settings is not null && !Fits(member.Role, settings.Set))
                findings.Add(Rules.MemberDoesNotFitSet, member.AttributeLocation, member.Role, settings.Set, string.Join(" or ", SetsFor(member.Role)));
        }

        // An inherited objective would give the values of another function than the type's own oracle.
        var hasOwnOracle = found.ContainsKey(Role.Oracle);
        foreach (var member in type.AndBases().Skip(1).SelectMany(TaggedMember.DeclaredIn))
        {
            if (member.Role != Role.Constraint && !found.ContainsKey(member.Role) && compilation.IsSymbolAccessibleWithin(member.Implemented ?? member.Symbol, type)
                && (settings is null || IsInheritedOn(member.Role, settings.Set)) && !(hasOwnOracle && member.Role == Role.Objective))
            {
                found[member.Role] = member;
            }
        }

        return found;
    }

    /// <summary>A base type's bounds may be meant for its boxes alone, so a simplex takes only its own.</summary>
    private static bool IsInheritedOn(Role role, Set set) => Fits(role, set) && !(set == Set.Simplex && role is Role.LowerBounds or Role.UpperBounds);

    private static bool Fits(Role role, Set set) => SetsFor(role) is var sets && (sets.Length == 0 || sets.Contains(set));

    private static Set[] SetsFor(Role role) => role switch
    {
        Role.LowerBounds or Role.UpperBounds => [Set.Box, Set.Simplex],
        Role.Radius or Role.Center => [Set.Ball, Set.L1Ball],
        Role.Total => [Set.Simplex],
        Role.CustomSet => [Set.Custom],
        _ => [],
    };
}

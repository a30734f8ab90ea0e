using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Deriving.Lowering;
using Blw.Generators.Deriving.Lowering.Source;
using Blw.Generators.Diagnostics;
using Blw.Generators.Emit;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Derives the oracle of a problem that has only an objective, and reports what cannot be read or proven.</summary>
internal sealed class ObjectiveReader(INamedTypeSymbol type, TaggedMember objective, Sources sources, Findings findings)
{
    /// <summary>The oracle as the loop calls it. It is private, so only the type's own names can clash with it.</summary>
    public MemberModel Oracle { get; } = NameOracle(type, objective);

    public DerivedObjective? Read(Settings settings, SetSigns set)
    {
        var (method, goal) = ((IMethodSymbol)objective.Symbol, settings.Maximize ? "concave" : "convex");
        method = type.OverrideOf(method) ?? method;
        try
        {
            if (method.IsOverridable() && !type.IsSealed)
                throw new UnreadableException(null, "it can be overridden, and the derivative would not follow; seal it or its class");

            var derivation = Derivation.Read(method, type, sources, set);
            if (type.GetMembers(Oracle.Name).IsEmpty && type.GetMembers("CheckOracleAsync").Any(member => !Collisions.IsHandWritten(member)) && !findings.BlocksEmission)
                throw new UnreadableException(null, "it uses generated code, which a generator cannot see; compute that value elsewhere, and keep it in a field");

            var claim = settings.Maximize ? derivation.Curve.Concave : derivation.Curve.Convex;
            var isAssumed = objective.Attribute.NamedArguments.Any(argument => argument is { Key: "AssumeConvex", Value.Value: true });
            foreach (var fault in isAssumed ? [] : Smallest(claim))
                findings.Add(Rules.NotConvex, fault.Place?.GetLocation() ?? objective.NameLocation(type), fault.Place is null ? method.Name : Excerpt.Of(fault.Place), fault.Reason, goal);

            var header = $"private {(Oracle.IsStatic ? "static " : "")}double {Oracle.Name}";
            var code = derivation.Write(header, claim.Holds && !isAssumed ? claim : Claim.Yes, $"for the objective to be {goal}. If it is {goal} all the same, write [Objective(AssumeConvex = true)].");
            return new(code, method.Name, claim.Holds && (claim.NeedsNoData || !isAssumed), new(DerivedEmitter.Shortenable.Where(IsFree)));
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // An exception that left the generator would take the solvers of all other problems with it.
            var (place, reason) = failure is UnreadableException unreadable ? (unreadable.Place, unreadable.Message)
                : (null, $"the generator failed on it, which is a fault in Blw ({failure.GetType().Name}: {failure.Message}); write an [Oracle] meanwhile");
            if (reason.Length == 0 || sources.HasErrors())
                findings.AddCompilerError();
            else
                findings.Add(Rules.Unreadable, place?.GetLocation() ?? objective.NameLocation(type), place is null ? method.Name : Excerpt.Of(place), reason);
            return null;
        }
    }

    private static MemberModel NameOracle(INamedTypeSymbol type, TaggedMember objective)
    {
        var name = (objective.Implemented ?? objective.Symbol).Name + "WithSubgradient";
        while (type.AndBases().Any(level => level.GetMembers(name).Any(Collisions.IsHandWritten)) || type.Name == name)
            name += "_";
        return new(Role.Oracle, name, $"{(objective.Symbol.IsStatic && type.IsStatic ? type.FullName() : "problem")}.{name}", MemberShape.Method);
    }

    /// <summary>One fault for each place, and none that has another inside it.</summary>
    private static IEnumerable<Fault> Smallest(Claim claim)
    {
        var faults = claim.Obligations.OfType<Fault>().GroupBy(fault => fault.Place).Select(group => group.First()).ToList();
        return faults.Any(fault => fault.Place is not null)
            ? faults.Where(fault => fault.Place is not null && !faults.Any(other => other.Place != fault.Place && fault.Place.Contains(other.Place)))
            : faults.Select(fault => fault with { Reason = "is not of a form that the rules know" });
    }

    private bool IsFree(string fullName)
    {
        var name = fullName.Split('.')[^1];
        var spaces = type.ContainingNamespace.IsGlobalNamespace ? sources.Compilation.GlobalNamespace : sources.Compilation.GetCompilationNamespace(type.ContainingNamespace);
        return spaces?.GetMembers(name).All(member => $"global::{member.ContainingNamespace}.{name}" == fullName) != false
            && !type.AndContainers().Any(level => level.TypeParameters.Any(parameter => parameter.Name == name) || level.AndBases().Any(inherited => inherited.GetMembers(name).Any()));
    }
}

using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Derives the oracle of a problem that has only an objective, and reports what cannot be proven.</summary>
internal sealed class ObjectiveReader(INamedTypeSymbol type, TaggedMember objective, Settings settings, Deriver deriver, Findings findings)
{
    private readonly bool isAssumed = objective.Argument("AssumeConvex") is true;

    private string Goal => settings.Maximize ? "concave" : "convex";

    public DerivedObjective? Read() => deriver.Try<DerivedObjective>(objective, method =>
    {
        var derivation = deriver.Read(method);
        var claim = ClaimOf(derivation);
        foreach (var fault in isAssumed ? [] : claim.SmallestFaults())
            findings.Add(Rules.NotConvex, fault.Place?.GetLocation() ?? objective.NameLocation(type), fault.Place is null ? method.Name : Excerpt.Of(fault.Place), fault.Reason, Goal);

        var whole = Write(derivation, "WithSubgradient", $"Derived from <c>{method.Name}</c>. It returns the same value, and adds a subgradient to the span.");
        return new(whole, IsProven(claim));
    });

    private Claim ClaimOf(Derivation derivation) => settings.Maximize ? derivation.Curve.Concave : derivation.Curve.Convex;

    /// <summary>An assumption drops the tests of data, and so any proof that rests on them.</summary>
    private bool IsProven(Claim claim) => claim.Holds && (claim.NeedsNoData || !isAssumed);

    private MemberModel Write(Derivation derivation, string suffix, string summary) => deriver.Add(objective, suffix, header => derivation.Write(
        summary, header, ClaimOf(derivation) is { Holds: true } claim && !isAssumed ? claim : Claim.Yes, $"for the objective to be {Goal}. If it is {Goal} all the same, write [Objective(AssumeConvex = true)]."));
}

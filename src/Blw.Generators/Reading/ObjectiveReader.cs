using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Deriving.Splitting;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Derives the oracle of a problem that has only an objective, and reports what cannot be proven.</summary>
internal sealed class ObjectiveReader(INamedTypeSymbol type, TaggedMember objective, Settings settings, Deriver deriver, Findings findings)
{
    private readonly bool isAssumed = objective.Argument("AssumeConvex") is true;

    private string Goal => settings.Maximize ? "concave" : "convex";

    /// <summary>Elsewhere the solver would only add the term back to each answer.</summary>
    private bool TreatsL1Exactly => settings is { Method: Method.Adaptive, Set: Set.Unconstrained or Set.NonNegative or Set.Box };

    /// <param name="mayHaveL1">Whether the problem has room for an L1 term that is found in the objective.</param>
    public DerivedObjective? Read(bool mayHaveL1) => deriver.Try<DerivedObjective>(objective, method =>
    {
        var derivation = deriver.Read(method);
        var claim = ClaimOf(derivation);
        foreach (var fault in isAssumed ? [] : claim.SmallestFaults())
            findings.Add(Rules.NotConvex, fault.Place?.GetLocation() ?? objective.NameLocation(type), fault.Place is null ? method.Name : Excerpt.Of(fault.Place), fault.Reason, Goal);

        var hasL1 = mayHaveL1 && TreatsL1Exactly && L1Split.Rest(derivation.Routine) is not null;
        var whole = Write(derivation, "WithSubgradient", $"Derived from <c>{method.Name}</c>. It returns the same value, and adds a subgradient to the span.");
        return new(whole, IsProven(claim) && !derivation.TrustsForms) { L1 = hasL1 && claim.Holds ? SplitL1(method) : null };
    });

    /// <summary>Returns null unless the rest is proven too. A magnitude may be what makes it convex, as in an idiom.</summary>
    private DerivedL1? SplitL1(IMethodSymbol method)
    {
        if (deriver.ReadPart(method, L1Split.Rest) is not { } rest || !ClaimOf(rest).IsLikely || !IsProven(ClaimOf(rest))
            || deriver.ReadPart(method, routine => L1Split.Weights(routine, isNegated: settings.Maximize)) is not { } weights)
        {
            return null;
        }

        var summary = $"The L1 term of <c>{method.Name}</c> with each magnitude read as its variable, so that the slope is the weights.";
        return new(
            method.Name,
            Write(rest, "WithoutL1", $"<c>{method.Name}</c> without its L1 term, which the solver treats exactly."),
            deriver.Add(objective, "L1Weights", header => weights.Write(summary, header, Claim.Yes, "")));
    }

    private Claim ClaimOf(Derivation derivation) => settings.Maximize ? derivation.Curve.Concave : derivation.Curve.Convex;

    /// <summary>An assumption drops the tests of data, and so any proof that rests on them.</summary>
    private bool IsProven(Claim claim) => claim.Holds && (claim.NeedsNoData || !isAssumed);

    private MemberModel Write(Derivation derivation, string suffix, string summary) => deriver.Add(objective, suffix, header => derivation.Write(
        summary, header, ClaimOf(derivation) is { Holds: true } claim && !isAssumed ? claim : Claim.Yes, $"for the objective to be {Goal}. If it is {Goal} all the same, write [Objective(AssumeConvex = true)]."));
}

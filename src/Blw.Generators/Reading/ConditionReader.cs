using Blw.Generators.Deriving;
using Blw.Generators.Deriving.Convexity;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Derives each comparison of a <c>bool</c> constraint, and reports those that may not give a convex set.</summary>
internal sealed class ConditionReader(TaggedMember member, Deriver deriver, Findings findings)
{
    /// <param name="arguments">The arguments of a call of a derived method.</param>
    public List<ConditionModel>? Read(string arguments) => deriver.Try<List<ConditionModel>>(member, method =>
    {
        var comparisons = new ComparisonFinder(deriver.Sources, findings).Find(method);
        return [.. comparisons.Select((comparison, k) => Read(method, comparison, comparisons.Count == 1 ? "" : $"{k + 1}", arguments))];
    });

    private ConditionModel Read(IMethodSymbol method, WrittenComparison comparison, string number, string arguments)
    {
        var derivation = deriver.Read(method, comparison.Sides);
        var claim = derivation.Curve.IsAffine ? Claim.Yes : Judge(comparison, derivation.Curve);
        var derived = deriver.Add(member, number + "WithSubgradient", header => derivation.Write(
            $"Derived from {(number.Length == 0 ? "" : $"comparison {number} of ")}<c>{method.Name}</c>. It returns the left side less the right, and adds the slope of that to the span.",
            header,
            claim.Holds ? claim : Claim.Yes,
            $"for the constraint {member.Name} to be convex."));
        return new($"{derived.Access}({arguments})", comparison.Relation, derivation.Curve.IsAffine);
    }

    /// <summary>Returns the claim that a comparison which is not affine rests on.</summary>
    private Claim Judge(WrittenComparison comparison, Curve curve)
    {
        var (needed, opposite) = comparison.Relation == Relation.AtMost ? (curve.Convex, curve.Concave) : (curve.Concave, curve.Convex);
        if (comparison.Relation == Relation.Equal)
        {
            var place = (needed & opposite).SmallestFaults().FirstOrDefault()?.Place ?? comparison.Syntax;
            findings.Add(Rules.NotConvexSet, place.GetLocation(), Excerpt.Of(place), "is not affine, as both sides of an equation must be; write <= or >= if the optimum makes it tight anyway");
        }
        else if (!needed.Holds && opposite.IsLikely)
        {
            var place = needed.SmallestFaults().FirstOrDefault()?.Place ?? comparison.Syntax;
            findings.Add(Rules.NotConvexSet, place.GetLocation(), Excerpt.Of(place), "bends the wrong way for its side; write convex <= concave, or concave >= convex");
        }
        else
        {
            foreach (var fault in needed.SmallestFaults())
                findings.Add(Rules.UnprovenConstraint, (fault.Place ?? comparison.Syntax).GetLocation(), Excerpt.Of(fault.Place ?? comparison.Syntax), fault.Reason);
        }

        return needed;
    }
}

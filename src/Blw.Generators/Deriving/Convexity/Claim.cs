using Blw.Generators.Deriving.Ir;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>Something that stands between a claim and its proof.</summary>
internal abstract record Obligation;

/// <summary>A reason why the rules cannot prove it. The words follow the text of the place.</summary>
internal sealed record Fault(SyntaxNode? Place, string Reason) : Obligation;

/// <summary>A test of data, to be made before a statement.</summary>
internal sealed record DataTest(Statement Before, Expr Fails, Expr Value, string Demand) : Obligation
{
    /// <summary>Whether it would fail if all data were positive, as weights and thresholds mostly are.</summary>
    public bool IsUnlikely { get; init; }

    public bool Equals(DataTest? other) => other is not null && Before == other.Before && Fails.Text == other.Fails.Text;

    public override int GetHashCode() => Before.GetHashCode();
}

/// <summary>A term of a quadratic form, which counts as one only when the loop over a counter has added it up.</summary>
internal sealed record OpenSum(Variable Counter, Fault Otherwise) : Obligation;

/// <summary>A property of an expression, such as being convex, with what is still needed to prove it.</summary>
internal sealed class Claim(IReadOnlyList<Obligation> obligations)
{
    public static readonly Claim Yes = new([]);

    /// <summary>A claim about a sign that does not hold. Whoever needs it gives the reason.</summary>
    public static readonly Claim No = new([new Fault(null, "")]);

    public IReadOnlyList<Obligation> Obligations { get; } = obligations;

    /// <summary>Whether it is true, provided that the data passes its tests.</summary>
    public bool Holds { get; } = !obligations.Any(obligation => obligation is Fault);

    /// <summary>Whether it holds, and on tests that ordinary data passes.</summary>
    public bool IsLikely { get; } = !obligations.Any(obligation => obligation is Fault or DataTest { IsUnlikely: true });

    public bool NeedsNoData => Holds && !Obligations.Any(obligation => obligation is DataTest);

    /// <summary>The same claim, for use inside another function, where a sum can no longer be completed.</summary>
    public Claim Closed => Obligations.Any(obligation => obligation is OpenSum) ? new([.. Obligations.Select(obligation => (obligation as OpenSum)?.Otherwise ?? obligation).Distinct()]) : this;

    public static Claim Fails(Expr place, string reason) => new([new Fault(place.Source, reason)]);

    public static Claim operator &(Claim first, Claim second) =>
        second.Obligations.Count == 0 || first == second ? first : first.Obligations.Count == 0 ? second : new([.. first.Obligations.Union(second.Obligations)]);

    /// <summary>The one that holds with likelier or fewer tests, and else the first.</summary>
    public static Claim operator |(Claim first, Claim second) =>
        second.Holds && (!first.Holds || (first.IsLikely == second.IsLikely ? second.Obligations.Count < first.Obligations.Count : second.IsLikely)) ? second : first;

    /// <summary>One fault for each place, and none that has another inside it.</summary>
    public IEnumerable<Fault> SmallestFaults()
    {
        var faults = Obligations.OfType<Fault>().GroupBy(fault => fault.Place).Select(group => group.First()).ToList();
        return faults.Any(fault => fault.Place is not null)
            ? faults.Where(fault => fault.Place is not null && !faults.Any(other => other.Place != fault.Place && fault.Place.Contains(other.Place)))
            : faults.Select(fault => fault with { Reason = "is not of a form that the rules know" });
    }

    public Claim Else(Expr place, string reason) => Holds ? this : Fails(place, reason);

    public Claim Summed(IReadOnlyList<Variable> counters) =>
        Obligations.Any(obligation => obligation is OpenSum) ? new([.. Obligations.Where(obligation => obligation is not OpenSum open || !counters.Contains(open.Counter))]) : this;
}

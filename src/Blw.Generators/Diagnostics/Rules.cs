using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Diagnostics;

/// <summary>Every diagnostic. Each has an entry in docs/diagnostics.md.</summary>
internal static class Rules
{
    private const string Category = "Blw";

    public static readonly DiagnosticDescriptor NotPartial = new(
        "BLW001", "Type must be partial", "Add 'partial' to '{0}', so that a solver can be generated in '{1}'",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NoOracle = new(
        "BLW002", "Problem has no oracle", "'{0}' has no oracle; add '[Oracle] {1}'{2}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Repeated = new(
        "BLW003", "Attribute is used twice", "[{0}] is already on '{1}'; keep it on one member",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor WrongSignature = new(
        "BLW004", "Method has the wrong signature", "Declare the [{0}] method as '{1}'",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor BoxWithoutBounds = new(
        "BLW005", "Box has no bounds", "'{0}' has Set = Box but no bounds; tag a field or property with [LowerBounds] or [UpperBounds], or remove Set",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor MemberDoesNotFitSet = new(
        "BLW006", "Member does not fit the set", "[{0}] has no meaning with Set = {1}; write Set = {2}, or remove the attribute",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor OutOfRange = new(
        "BLW007", "Setting is out of range", "{0} cannot be {1}; write {2}, or leave it out",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Collision = new(
        "BLW008", "Name collides with a generated one", "Rename '{0}'; the generated solver of '{1}' uses that name",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor LanguageTooOld = new(
        "BLW009", "Language version is too old", "The generated solver needs C# {0}, but the project uses C# {1}; set <LangVersion> to {0} or later",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor WrongType = new(
        "BLW010", "Member has the wrong type", "Declare the [{0}] member '{1}' as {2}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor CustomWithoutSet = new(
        "BLW011", "Custom set is missing", "'{0}' has Set = Custom but no set; tag a field or property that holds an IFeasibleSet with [CustomSet]",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnsupportedType = new(
        "BLW012", "Type cannot hold a solver", "Remove '{0}' from '{1}'; {2}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Untagged = new(
        "BLW013", "Member is outside a problem", "[{0}] has no effect here; add [BundleLevelProblem] to '{1}'",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Uncallable = new(
        "BLW014", "Member cannot be used by the solver", "The solver cannot use '{0}', because {1}; {2}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor Unreadable = new(
        "BLW015", "Code cannot be derived", "Cannot derive '{0}': {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotConvex = new(
        "BLW016", "Objective may not be convex", "The objective may not be {2}: '{0}' {1}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotComparison = new(
        "BLW017", "Constraint is not made of comparisons", "In a constraint, '{0}' {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NotConvexSet = new(
        "BLW018", "Constraint is not convex", "The constraint is not convex: '{0}' {1}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor UnprovenConstraint = new(
        "BLW019", "Constraint may not be convex", "The constraint may not be convex: '{0}' {1}",
        Category, DiagnosticSeverity.Warning, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor BadCount = new(
        "BLW020", "Count does not fit the constraint", "{0}",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor NeedsAdaptive = new(
        "BLW021", "Method cannot serve a constraint", "Method = {1} serves only linear rows, but '{0}' is a convex constraint; leave Method out, or write the constraint as affine comparisons",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static readonly DiagnosticDescriptor RuntimeTooOld = new(
        "BLW022", "Runtime is too old", "The generator is of Blw {0}, but the project references Blw.Runtime {1}; reference Blw {0} or later throughout",
        Category, DiagnosticSeverity.Error, isEnabledByDefault: true);

    public static ImmutableArray<DiagnosticDescriptor> All { get; } =
    [
        NotPartial, NoOracle, Repeated, WrongSignature, BoxWithoutBounds, MemberDoesNotFitSet, OutOfRange,
        Collision, LanguageTooOld, WrongType, CustomWithoutSet, UnsupportedType, Untagged, Uncallable, Unreadable, NotConvex,
        NotComparison, NotConvexSet, UnprovenConstraint, BadCount, NeedsAdaptive, RuntimeTooOld,
    ];
}

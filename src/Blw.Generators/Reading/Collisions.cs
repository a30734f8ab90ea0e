using Blw.Generators.Diagnostics;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Finds the user's names that the generated members would clash with.</summary>
internal static class Collisions
{
    /// <summary>The private types inside the solver, which would hide a type parameter of the same name.</summary>
    private static readonly string[] NestedTypes = ["Solver", "SolverLoop", "SolverSet", "SolverTerms"];

    private static readonly string[] StubNames = ["Solver", "CreateSolver", "Solve", "SolveAsync", "CheckOracle", "CheckOracleAsync", "ValueAndSubgradient"];

    public static void Find(INamedTypeSymbol type, bool isAsync, bool isDerived, Findings findings)
    {
        var (suffix, vector) = isAsync ? ("Async", "ReadOnlyMemory") : ("", "ReadOnlySpan");
        string[] names = ["Solver", "CreateSolver", "Solve" + suffix, "CheckOracle" + suffix, .. isDerived ? ["ValueAndSubgradient"] : Array.Empty<string>()];
        var clashes = names.SelectMany(name => type.GetMembers(name)).Where(member => !IsOverload(member, vector) && IsHandWritten(member))
            .Concat(type.TypeParameters.Where(parameter => names.Contains(parameter.Name)))
            .Concat(type.AndContainers().SelectMany(level => level.TypeParameters).Where(parameter => NestedTypes.Contains(parameter.Name)))
            .Concat(names.Contains(type.Name) ? [type] : []);
        foreach (var symbol in clashes.Distinct(SymbolEqualityComparer.Default))
            findings.Add(Rules.Collision, symbol.Locations.First(IsHandWritten), symbol.Name, type.Name);
    }

    /// <summary>The names that a stub must leave alone.</summary>
    public static IEnumerable<string> Taken(INamedTypeSymbol type) =>
        StubNames.Where(name =>
            name == type.Name || type.TypeParameters.Any(parameter => parameter.Name == name)
            || type.GetMembers(name).Any(member => !IsOverload(member, name.EndsWith("Async", StringComparison.Ordinal) ? "ReadOnlyMemory" : "ReadOnlySpan")));

    /// <summary>The user's own overloads are welcome, as long as their parameters differ from the generated ones.</summary>
    private static bool IsOverload(ISymbol member, string vector) => member is IMethodSymbol method && member.Name switch
    {
        "Solver" => false,
        "CreateSolver" => method.Parameters is not [{ Type.SpecialType: SpecialType.System_Int32 }],
        "ValueAndSubgradient" => method.Parameters is not [var x, var slope] || !x.Type.IsOfDouble("System", vector) || !slope.Type.IsOfDouble("System", "Span"),
        _ => method.Parameters is not [var first, ..] || !first.Type.IsOfDouble("System", vector)
            || method.Parameters.Skip(1).Any(parameter => parameter.Type.Name is not ("SolveOptions" or "CancellationToken")),
    };

    /// <summary>The analyzer sees the type with its generated part.</summary>
    public static bool IsHandWritten(ISymbol member) => member.Locations.Any(IsHandWritten);

    private static bool IsHandWritten(Location location) =>
        location.SourceTree is { } tree && !tree.FilePath.Contains(typeof(BundleLevelGenerator).FullName);
}

using System.Collections.Immutable;
using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Checks the oracle and the objective against the signatures that the other tagged members call for.</summary>
internal sealed class MethodReader(INamedTypeSymbol type, Dictionary<Role, TaggedMember> tagged, Findings findings)
{
    private const string Accuracy = "OracleAccuracy";

    /// <summary>Whether the oracle is to be derived from the objective. A primal solution can only come from an oracle.</summary>
    public bool IsDerived => !tagged.ContainsKey(Role.Oracle) && tagged.ContainsKey(Role.Objective) && !tagged.ContainsKey(Role.Primal);

    public (MemberModel? Oracle, MemberModel? Objective) Read()
    {
        if (IsDerived)
            return (null, Read(tagged[Role.Objective], isAsync: false));
        if (!tagged.TryGetValue(Role.Oracle, out var oracle))
        {
            // The code fix writes the signature that it finds here.
            var signature = Describe("Evaluate", isAsync: false, Parameters(Role.Oracle, isAsync: false));
            if (!type.AndBases().Any(level => level.IsBroken()))
                findings.Add(Rules.NoOracle, type.Locations[0], ImmutableDictionary<string, string?>.Empty.Add("Signature", signature), type.Name, signature, tagged.ContainsKey(Role.Primal) ? "" : ", or tag a method that returns the value alone with [Objective]");
            return (null, null);
        }

        var isOracleAsync = LooksAsync(oracle.Symbol);
        var objective = tagged.TryGetValue(Role.Objective, out var member) ? Read(member, isOracleAsync && LooksAsync(member.Symbol)) : null;
        return (Read(oracle, isOracleAsync), objective);
    }

    private static bool LooksAsync(ISymbol symbol) => symbol is IMethodSymbol { ReturnType.Name: "ValueTask" or "Task" };

    private static string Describe(string name, bool isAsync, List<(string Type, string Name)> parameters) =>
        $"{(isAsync ? "ValueTask<double>" : "double")} {name}({string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"))})";

    private static bool Matches(ITypeSymbol type, string expected) => expected switch
    {
        "int" => type.SpecialType == SpecialType.System_Int32,
        "CancellationToken" => type.IsNamed("System.Threading", expected),
        Accuracy => type.IsNamed("Blw", expected),
        _ => type.IsOfDouble("System", expected[..expected.IndexOf('<')]),
    };

    private List<(string Type, string Name)> Parameters(Role role, bool isAsync, bool isInexact = false)
    {
        var vector = isAsync ? "Memory<double>" : "Span<double>";
        List<(string, string)> parameters = [];
        if ((role == Role.Oracle || IsDerived) && tagged.ContainsKey(Role.TermCount))
            parameters.Add(("int", "term"));
        parameters.Add(("ReadOnly" + vector, "x"));
        if (role == Role.Oracle)
            parameters.Add((vector, "subgradient"));
        if (role == Role.Oracle && tagged.ContainsKey(Role.Primal))
            parameters.Add((vector, "primal"));
        if (isInexact)
            parameters.Add((Accuracy, "accuracy"));
        if (isAsync)
            parameters.Add(("CancellationToken", "cancellationToken"));
        return parameters;
    }

    private MemberModel? Read(TaggedMember member, bool isAsync)
    {
        if (member.AsCallable(type, findings) is not { } method)
            return null;

        var isInexact = member.Role == Role.Oracle && method.Parameters.Any(parameter => parameter.Type.Name == Accuracy);
        var expected = Parameters(member.Role, isAsync, isInexact);
        var returns = isAsync ? method.ReturnType.IsOfDouble("System.Threading.Tasks", "ValueTask") : method.ReturnType.SpecialType == SpecialType.System_Double;
        if (returns && method is { MethodKind: MethodKind.Ordinary or MethodKind.ExplicitInterfaceImplementation, IsGenericMethod: false } && method.Parameters.Length == expected.Count
            && method.Parameters.Zip(expected, (actual, wanted) => actual.RefKind == RefKind.None && Matches(actual.Type, wanted.Type)).All(matches => matches))
        {
            return member.ToModel(type, isAsync ? MemberShape.AsyncMethod : MemberShape.Method) with { IsInexact = isInexact };
        }

        var name = method.MethodKind == MethodKind.Ordinary ? method.Name : member.Implemented?.Name ?? "Evaluate";
        findings.Add(Rules.WrongSignature, member.NameLocation(type), member.Role, Describe(name, isAsync, expected));
        return null;
    }
}

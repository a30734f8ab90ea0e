using Blw.Generators.Diagnostics;
using Blw.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Reading;

/// <summary>Reads the arguments of <c>[BundleLevelProblem]</c>.</summary>
internal sealed class SettingsReader(AttributeData attribute, Findings findings)
{
    /// <summary>Far beyond any bundle that is worth keeping, and small enough that its bookkeeping cannot overflow.</summary>
    private const int MostMemory = 10_000_000;

    private readonly AttributeSyntax? syntax = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
    private bool isBroken;

    /// <summary>Returns null while an argument is half typed or out of range.</summary>
    public Settings? Read()
    {
        if (syntax?.ArgumentList?.Arguments.Count > attribute.NamedArguments.Length || attribute.NamedArguments.Any(argument => argument.Value.Value is null))
        {
            findings.AddCompilerError();
            return null;
        }

        var settings = new Settings(
            (Set)Number("Set", 0, (int)Set.Custom, "a member of FeasibleSet"),
            Number("Memory", 1, MostMemory, "a number of cuts from 1 to 10,000,000"),
            (Method)Number("Method", 0, (int)Method.Basic, "a member of SolverMethod"),
            Argument("Maximize") is true,
            Number("Dimension", 1, int.MaxValue, "a number of variables of at least 1"));
        return isBroken ? null : settings;
    }

    /// <summary>The place of a named argument, or of the whole attribute.</summary>
    public Location LocationOf(string? name) =>
        (syntax?.ArgumentList?.Arguments.FirstOrDefault(argument => name is not null && argument.NameEquals?.Name.Identifier.ValueText == name) ?? (SyntaxNode?)syntax)
        ?.GetLocation() ?? Location.None;

    private object? Argument(string name) => attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value;

    private int Number(string name, int least, int most, string advice)
    {
        if (Argument(name) is not int value)
            return 0;
        if (value < least || value > most)
        {
            findings.Add(Rules.OutOfRange, LocationOf(name), name, value, advice);
            isBroken = true;
        }

        return value;
    }
}

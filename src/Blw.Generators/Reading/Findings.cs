using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>What is wrong with a tagged type. The analyzer reports it; the generator only needs to know that it may not emit.</summary>
internal sealed class Findings
{
    public List<Diagnostic> Diagnostics { get; } = [];

    public bool BlocksEmission { get; private set; }

    public void Add(DiagnosticDescriptor rule, Location location, params object[] arguments) =>
        Add(rule, location, ImmutableDictionary<string, string?>.Empty, arguments);

    public void Add(DiagnosticDescriptor rule, Location location, ImmutableDictionary<string, string?> properties, params object[] arguments)
    {
        Diagnostics.Add(Diagnostic.Create(rule, location, properties, arguments));
        BlocksEmission |= rule.DefaultSeverity == DiagnosticSeverity.Error;
    }

    /// <summary>Notes a mistake that the compiler reports itself.</summary>
    public void AddCompilerError() => BlocksEmission = true;
}

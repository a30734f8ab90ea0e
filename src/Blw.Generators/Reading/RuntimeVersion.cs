using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>Compares the referenced runtime with the one that emitted code needs.</summary>
internal static class RuntimeVersion
{
    /// <summary>The generator's own release. A patch adds no member, so it is left out.</summary>
    public static Version Needed { get; } = new(typeof(RuntimeVersion).Assembly.GetName().Version.ToString(fieldCount: 2));

    /// <summary>The referenced runtime's version if it is too old. That is its file version, since its assembly version never moves.</summary>
    public static Version? IfTooOld(Compilation compilation) => compilation.GetTypeByMetadataName("Blw.SolveOptions")?.ContainingAssembly.GetAttributes()
        .FirstOrDefault(attribute => attribute.AttributeClass?.IsNamed("System.Reflection", "AssemblyFileVersionAttribute") == true) is { ConstructorArguments: [{ Value: string text }] }
        && Version.TryParse(text, out var version) && version < Needed ? version : null;
}

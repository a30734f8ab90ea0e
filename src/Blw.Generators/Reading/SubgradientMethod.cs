using Blw.Generators.Deriving.Lowering.Source;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Reading;

/// <summary>A method with <c>[SubgradientOf]</c>.</summary>
internal sealed record SubgradientMethod(IMethodSymbol Method, string Helper, bool IsConcave)
{
    public const string Advice = "return a double, and take the helper's parameters and then a Span<double> for the subgradient, or an out double for the slope";

    /// <summary>The index of the parameter that receives the subgradient, or -1.</summary>
    public int Slope { get; } = Method.Parameters.LastOrDefault(parameter => parameter.Type.IsOfDouble("System", "Span") || (parameter.RefKind == RefKind.Out && parameter.Type.IsDouble()))?.Ordinal ?? -1;

    public bool IsScalar => Slope >= 0 && Method.Parameters[Slope].Type.IsDouble();

    /// <summary>The helper's parameters that it may be the subgradient along.</summary>
    public List<int> Candidates => [.. Others.Select((parameter, k) => (IsScalar ? parameter.Type.IsDouble() : parameter.Type.IsVector()) ? k : -1).Where(k => k >= 0)];

    /// <summary>The one that it is along: the first double, or else the last span, or else the last array.</summary>
    public int Variable => IsScalar ? Candidates[0] : Candidates.OrderBy(k => Others[k].Type.IsSpan()).Last(k => k < Slope || Candidates[0] >= Slope);

    private List<IParameterSymbol> Others => [.. Method.Parameters.Where(parameter => parameter.Ordinal != Slope)];

    public static IEnumerable<SubgradientMethod> DeclaredIn(INamedTypeSymbol type) =>
        from method in type.GetMembers().OfType<IMethodSymbol>()
        from attribute in method.GetAttributes()
        where attribute.AttributeClass?.IsNamed("Blw", "SubgradientOfAttribute") == true && attribute.ConstructorArguments is [{ Value: string }]
        select new SubgradientMethod(method, (string)attribute.ConstructorArguments[0].Value!, attribute.NamedArguments.Any(argument => argument is { Key: "Concave", Value.Value: true }));

    /// <summary>Whether a helper is the one meant. A member of that name beside the method comes before one of another type.</summary>
    public bool Names(IMethodSymbol helper) => helper.Name == Helper
        && Method.ContainingType.AndBases().SelectMany(type => type.GetMembers(Helper)).ToList() is var own && (own.Count == 0 || own.Contains(helper, SymbolEqualityComparer.Default));

    public bool Fits(IMethodSymbol helper) => Slope >= 0 && Method.ReturnType.IsDouble() && helper.ReturnType.IsDouble() && !Method.IsGenericMethod && Candidates.Count > 0
        && helper.Parameters.Concat(Others).All(parameter => parameter.RefKind is RefKind.None or RefKind.In)
        && Others.Select(parameter => (ISymbol)parameter.Type).SequenceEqual(helper.Parameters.Select(parameter => parameter.Type), SymbolEqualityComparer.Default);
}

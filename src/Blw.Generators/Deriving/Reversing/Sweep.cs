using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>
/// Code that is run forward and then reversed: the whole method, or one iteration of a loop that needs no memory for
/// the others. It knows where each adjoint lives.
/// </summary>
/// <param name="notes">The additions to the forward code.</param>
/// <param name="loop">The loop, or null for the method.</param>
/// <param name="outer">The sweep around it.</param>
internal sealed class Sweep(Notes notes, Loop? loop, Sweep? outer)
{
    private readonly Dictionary<Variable, string> names = [];
    private readonly HashSet<Variable> early = [];

    public Notes Notes { get; } = notes;

    public bool IsOutermost => loop is null;

    /// <summary>The adjoints that are known before the code runs.</summary>
    public Dictionary<Variable, Expr> Seeds { get; } = [];

    /// <summary>Spans and numbers that collect slopes in the place of adjoints from outside.</summary>
    public Dictionary<Variable, string> Collectors { get; } = [];

    /// <summary>The outside scratch whose adjoints it touches.</summary>
    public HashSet<Variable> Fields { get; } = [];

    public static string Stem(Variable variable) => new([.. variable.Name.Split('.')[^1].Where(letter => char.IsLetterOrDigit(letter) || letter == '_')]);

    public Expr Adjoint(Variable variable) => Seeds.TryGetValue(variable, out var seed) ? seed : new Data(NameOf(variable), []);

    /// <summary>The variable that holds the adjoint of a number.</summary>
    public string NameOf(Variable variable) => Collectors.TryGetValue(variable, out var collector) ? collector
        : !Owns(variable) ? outer!.NameOf(variable)
        : names.TryGetValue(variable, out var name) ? name : names[variable] = Notes.Names.Name(Stem(variable) + "Adjoint");

    /// <summary>The adjoints of a root, from an offset on.</summary>
    public string Slice(Variable root, string offset, string? length = null)
    {
        var (name, isSpan) = Elements(root);
        if (root.IsOutside && !isSpan)
            Fields.Add(root);
        return offset == "0" && length is null ? name : $"{name}.{(isSpan ? "Slice" : "AsSpan")}({offset}{(length is null ? "" : ", " + length)})";
    }

    /// <summary>Declares something at the start of the code, where both directions can see it.</summary>
    public void Hoist(string declaration) => Notes.Add(loop, Spot.BodyStart, declaration);

    /// <summary>Declares an adjoint ahead of the forward code, because a loop there adds to it.</summary>
    public void NeedEarly(Variable variable)
    {
        if (Collectors.ContainsKey(variable) || Seeds.ContainsKey(variable))
            return;
        if (Owns(variable))
            early.Add(variable);
        else
            outer!.NeedEarly(variable);
    }

    /// <summary>Declares the adjoints of some variables, if they have any, in the reverse of their block.</summary>
    public void Declare(IEnumerable<Variable> variables, List<Step> reverse)
    {
        var isEarly = variables.Where(names.ContainsKey).ToLookup(early.Contains, variable => names[variable]);
        foreach (var name in isEarly[true])
            Hoist($"var {name} = 0.0;");
        Step.Declare(reverse, isEarly[false]);
    }

    private bool Owns(Variable variable) => loop is null || loop.Writes.Contains(variable);

    private (string Name, bool IsSpan) Elements(Variable root) =>
        Collectors.TryGetValue(root, out var collector) ? (collector, true) : outer?.Elements(root) ?? (Notes.AdjointOf(root), false);
}

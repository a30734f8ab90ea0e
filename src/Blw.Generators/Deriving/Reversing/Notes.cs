using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Where derivative code goes, relative to a statement of the user's.</summary>
internal enum Spot
{
    Before,

    /// <summary>The place that a call writes its own subgradient to.</summary>
    Within,
    After,
    BodyStart,
    BodyEnd,
    ElseEnd,
}

/// <summary>What the reversal adds to the forward code. An attempt that is given up takes its notes back.</summary>
internal sealed class Notes(Surroundings names)
{
    private readonly List<(Statement? Anchor, Spot Spot, Step Step)> notes = [];
    private readonly Dictionary<Variable, string> adjoints = [];

    public Surroundings Names { get; } = names;

    public int Count => notes.Count;

    public List<string> Tapes { get; } = [];

    /// <summary>The pooled array that holds the adjoints of each root of scratch.</summary>
    public IReadOnlyDictionary<Variable, string> Adjoints => adjoints;

    /// <summary>With no anchor, the note goes at the start of the method.</summary>
    public void Add(Statement? anchor, Spot spot, params IEnumerable<Step> steps) => notes.AddRange(steps.Select(step => (anchor, spot, step)));

    public void TakeBack(int count) => notes.RemoveRange(count, notes.Count - count);

    public ILookup<(Statement? Anchor, Spot Spot), Step> ToLookup() => notes.ToLookup(note => (note.Anchor, note.Spot), note => note.Step);

    public string NewTape()
    {
        Tapes.Add(Names.Name("tape"));
        return Tapes[^1];
    }

    public string NewBuffer(string name)
    {
        Names.Buffers.Add((Names.Name(name), "double"));
        return Names.Buffers[^1].Name;
    }

    public string AdjointOf(Variable root) => adjoints.TryGetValue(root, out var name) ? name : adjoints[root] = NewBuffer(Sweep.Stem(root) + "Adjoint");

    public string Reserve(Variable root) => $"{Emit.Text.Names.ScratchClass}Reserve(ref {AdjointOf(root)}, {root.Size});";
}

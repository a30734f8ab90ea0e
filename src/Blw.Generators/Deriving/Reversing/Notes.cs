using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Where derivative code goes, relative to a statement of the user's.</summary>
internal enum Spot
{
    /// <summary>Ahead of the numbers that are declared for a loop, so that they do not live across a call.</summary>
    Ahead,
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

    /// <summary>If all that the latest notes do with a tape is to push numbers, has them do so unchecked, and returns how many.</summary>
    public int PutUnchecked(int since, string tape)
    {
        var uses = Enumerable.Range(since, notes.Count - since).Where(k => notes[k].Step.Mentions(tape)).ToList();
        if (uses.Any(k => notes[k].Step.Pushed is null))
            return 0;
        uses.ForEach(k => notes[k] = notes[k] with { Step = $"{tape}.Put({notes[k].Step.Pushed});" });
        return uses.Count;
    }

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

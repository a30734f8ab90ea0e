using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Which values of the forward code can still be had, at one place in the reverse code.</summary>
internal sealed class Horizon
{
    private readonly HashSet<Variable> lost = [];
    private readonly Dictionary<Variable, Assign> repeatable = [];
    private readonly HashSet<Assign> repeated = [];
    private bool isMemoryLost;

    public Horizon()
    {
    }

    private Horizon(Horizon outer) => (lost, repeatable, repeated, isMemoryLost) = ([.. outer.lost], new(outer.repeatable), outer.repeated, outer.isMemoryLost);

    /// <summary>Moves back over a statement.</summary>
    public void Pass(Statement statement)
    {
        lost.UnionWith(statement.Writes);
        isMemoryLost |= statement.WritesMemory;
    }

    public Horizon Before(Statement statement)
    {
        var earlier = new Horizon(this);
        earlier.Pass(statement);
        return earlier;
    }

    /// <summary>The horizon in the reverse of a nested block, whose own variables are out of scope unless they can be computed again.</summary>
    public Horizon Inside(Statement owner, IReadOnlyList<Statement> block, IEnumerable<Variable> given)
    {
        var inner = Before(owner);
        inner.lost.ExceptWith(given);
        var writes = block.SelectMany(statement => statement.Writes).ToLookup(written => written);
        foreach (var declaration in block.OfType<Assign>().Where(assign => assign.Declares && writes[assign.Target].Count() == 1))
        {
            if ((declaration.Target.Kind == VariableKind.Other || !declaration.Value.Traits.HasFlag(Traits.Costly)) && inner.Has(declaration.Value))
                inner.repeatable[declaration.Target] = declaration;
        }

        return inner;
    }

    public bool Has(Expr value) => value.Traits is var traits && (traits & (Traits.Unrepeatable | Traits.WritesMemory)) == 0 && !(isMemoryLost && traits.HasFlag(Traits.ReadsMemory))
        && value.Reads.All(read => !lost.Contains(read) || repeatable.ContainsKey(read));

    /// <summary>Returns whether a value can be had, and if so, makes sure that what it reads will be there.</summary>
    public bool TryUse(Expr value)
    {
        if (!Has(value))
            return false;
        foreach (var read in value.Reads)
        {
            if (repeatable.TryGetValue(read, out var declaration) && repeated.Add(declaration))
                TryUse(declaration.Value);
        }

        return true;
    }

    /// <summary>The declarations that the reverse of a block has to repeat.</summary>
    public List<Step> Repeats(IReadOnlyList<Statement> block) => [.. block.OfType<Assign>().Where(repeated.Remove).Select(declaration => new Step(ForwardWriter.Spell(declaration)))];
}

using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Where a statement stands.</summary>
/// <param name="Sweep">The code that it is reversed with.</param>
/// <param name="Tape">The stack for its records.</param>
/// <param name="IsRepeated">Whether it may run many times before it is reversed, so that a local cannot hold a record.</param>
internal sealed record Context(Sweep Sweep, string Tape, bool IsRepeated)
{
    public Notes Notes => Sweep.Notes;

    /// <summary>The update of a running extreme that is known to have changed it.</summary>
    public Assign? Winning { get; init; }

    public bool IsInLoop => IsRepeated || !Sweep.IsOutermost;
}

/// <summary>Gets the values that the reverse of one statement needs: as they are if they can still be had, and else from a record.</summary>
internal sealed class Recorder(Context context, Statement statement)
{
    private readonly List<(Spot Spot, Step Save, string? Restore)> records = [];
    private readonly Dictionary<(string, Spot), Data> kept = [];

    /// <param name="value">The value.</param>
    /// <param name="horizon">What can be had at the spot.</param>
    /// <param name="spot">Whether it is the value before or after the statement.</param>
    /// <param name="type">Its type, which is double, int or bool.</param>
    public Expr Get(Expr value, Horizon horizon, Spot spot, string type = "double") => horizon.TryUse(value) ? value : Record(value, spot, type);

    public Data Record(Expr value, Spot spot, string type)
    {
        if (kept.TryGetValue((value.Text, spot), out var known))
            return known;

        var (name, tape) = (context.Notes.Names.Name(value is Read read ? Sweep.Stem(read.Variable) + "Kept" : "kept"), context.Tape);
        if (value is Each)
        {
            records.Add((spot, $"{tape}.Push({value});", $"var {name} = {tape}.PopSpan();"));
        }
        else if (context.IsRepeated)
        {
            var restored = type switch { "double" => $"{tape}.Pop()", "bool" => $"{tape}.Pop() != 0", _ => $"({type}){tape}.Pop()" };
            records.Add((spot, Step.Push(tape, type == "bool" ? value.Tight + " ? 1 : 0" : value.Text), $"var {name} = {restored};"));
        }
        else
        {
            context.Sweep.Hoist($"{type} {name} = default;");
            records.Add((spot, $"{name} = {value};", null));
        }

        return kept[(value.Text, spot)] = new(name, []);
    }

    /// <summary>Has a call write its own subgradient onto the tape.</summary>
    public Data Written(string length)
    {
        var name = context.Notes.Names.Name("slopes");
        records.Add((Spot.Within, $"{context.Tape}.PushZeros({length})", $"var {name} = {context.Tape}.PopSpan();"));
        return new(name, []);
    }

    /// <summary>Notes the saves, and returns the code that must come first in the reverse, to take them back in order.</summary>
    public List<Step> Finish()
    {
        var ordered = records.OrderBy(record => record.Spot).ToList();
        foreach (var (spot, save, _) in ordered)
            context.Notes.Add(statement, spot, save);
        return [.. ordered.AsEnumerable().Reverse().Select(record => record.Restore).OfType<string>().Select(line => new Step(line))];
    }
}

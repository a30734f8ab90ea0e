using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>Consecutive elements of a vector.</summary>
internal sealed record Stretch(string Vector, Data Low, Data End)
{
    public string Key => $"{Vector}[{Low}..{End}]";
}

/// <summary>The shapes of the elements of scratch. The stretch that was last written whole is known apart from the rest.</summary>
internal sealed record Elements(Shape Rest, (Stretch Stretch, Shape Shape)? Part = null)
{
    public Shape Any => Part is var (_, shape) ? Rest.Join(shape) : Rest;

    public Elements Map(Func<Shape, Shape> change) => new(change(Rest), Part is var (stretch, shape) ? (stretch, change(shape)) : null);

    public Elements Join(Elements other) => Part is var (mine, shape) && other.Part is var (theirs, same) && mine.Key == theirs.Key
        ? new(Rest.Join(other.Rest), (mine, shape.Join(same)))
        : Part is var (stretch, part) && other.Part is null ? new(Rest.Join(other.Rest), (stretch, part.Join(other.Rest)))
        : Part is null && other.Part is not null ? other.Join(this) : new(Any.Join(other.Any));

    public override string ToString() => $"{Rest} {Part?.Stretch.Key} {Part?.Shape}";
}

/// <summary>What each element of a vector was set to.</summary>
internal sealed record VectorFormula(string Vector, Expr Formula);

/// <summary>What is known at one place in a routine.</summary>
internal sealed class Knowledge
{
    /// <summary>The shapes of active numbers. For scratch that a loop visits in order, that of the present element.</summary>
    public Dictionary<Variable, Shape> Numbers { get; private init; } = [];

    public Dictionary<Variable, Elements> Vectors { get; private init; } = [];

    /// <summary>What a variable was set to, while nothing that went into it has changed.</summary>
    public Dictionary<Variable, Expr> Definitions { get; private init; } = [];

    /// <summary>The same for each element of a vector, by the vector's root.</summary>
    public Dictionary<Variable, VectorFormula> Formulas { get; private init; } = [];

    /// <summary>Data that jumps as x moves, with the code that makes it do so.</summary>
    public Dictionary<Variable, SyntaxNode?> Jumping { get; private init; } = [];

    /// <summary>Expressions that a guard keeps from being negative.</summary>
    public List<Polynomial> Guarded { get; private init; } = [];

    public Knowledge Copy() => new()
    {
        Numbers = new(Numbers),
        Vectors = new(Vectors),
        Definitions = new(Definitions),
        Formulas = new(Formulas),
        Jumping = new(Jumping),
        Guarded = [.. Guarded],
    };

    /// <summary>What holds after either of two ways here.</summary>
    public Knowledge Join(Knowledge other) => new()
    {
        Numbers = Common(Numbers, other.Numbers, (a, b) => a.Join(b)),
        Vectors = Common(Vectors, other.Vectors, (a, b) => a.Join(b)),
        Definitions = Common(Definitions, other.Definitions, (a, b) => a == b ? a : null),
        Formulas = Common(Formulas, other.Formulas, (a, b) => a == b ? a : null),
        Jumping = Jumping.Concat(other.Jumping.Where(pair => !Jumping.ContainsKey(pair.Key))).ToDictionary(pair => pair.Key, pair => pair.Value),
        Guarded = [.. Guarded.Intersect(other.Guarded)],
    };

    /// <summary>Enough of what is known of some variables to tell whether a join changed it.</summary>
    public string Summary(IEnumerable<Variable> variables) => string.Join(";", variables.Select(variable =>
        $"{(Numbers.TryGetValue(variable, out var shape) ? shape : null)}{(Vectors.TryGetValue(variable, out var elements) ? elements : null)}{Jumping.ContainsKey(variable)}"));

    /// <summary>Drops all that rests on the old value of a variable.</summary>
    public void Forget(Variable changed)
    {
        Drop(value => value.Reads.Contains(changed));
        Definitions.Remove(changed);
        Formulas.Remove(changed);
        Guarded.RemoveAll(guarded => guarded.Reads.Contains(changed));
        foreach (var pair in Numbers.Where(pair => pair.Value.RestsOn(changed)).ToList())
            Numbers[pair.Key] = pair.Value.Forgetting(changed);
        foreach (var pair in Vectors.ToList())
        {
            var isMoved = pair.Value.Part is var (stretch, _) && (stretch.Low.Reads.Concat(stretch.End.Reads).Contains(changed) || (changed.Kind == VariableKind.Other && changed.Name == stretch.Vector));
            Vectors[pair.Key] = (isMoved ? new(pair.Value.Any) : pair.Value).Map(shape => shape.Forgetting(changed));
        }
    }

    /// <summary>Drops all that rests on memory, after a store or a call that may have changed it.</summary>
    public void ForgetMemory()
    {
        Drop(value => value.Traits.HasFlag(Traits.ReadsMemory));
        Guarded.Clear();
    }

    /// <summary>The expression behind a name.</summary>
    public Expr Resolve(Expr value) => value is Read read && Definitions.TryGetValue(read.Variable, out var definition) ? Resolve(definition) : value;

    private static Dictionary<Variable, T> Common<T>(Dictionary<Variable, T> first, Dictionary<Variable, T> second, Func<T, T, T?> join)
        where T : class
    {
        Dictionary<Variable, T> common = new(first.Count);
        foreach (var pair in first)
        {
            if (second.TryGetValue(pair.Key, out var other) && join(pair.Value, other) is { } both)
                common[pair.Key] = both;
        }

        return common;
    }

    private void Drop(Func<Expr, bool> isStale)
    {
        foreach (var stale in Definitions.Where(pair => isStale(pair.Value)).ToList())
            Definitions.Remove(stale.Key);
        foreach (var stale in Formulas.Where(pair => isStale(pair.Value.Formula)).ToList())
            Formulas.Remove(stale.Key);
    }
}

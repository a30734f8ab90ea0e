namespace Blw.CompilerServices;

/// <summary>
/// Steps that moved few variables, with the whole of their changes of slope, from the newest on. A pair stays until newer
/// ones span it, so along a path of problems they come to hold the curvature of all the variables in use.
/// </summary>
internal struct SparsePairs
{
    private readonly Matrix steps;
    private readonly Matrix changes;

    /// <summary>The rows in use, from the newest on, and then those that are free again.</summary>
    private readonly Indices order;
    private int written;

    public SparsePairs(ref Arena arena, int dimension, int capacity)
    {
        (steps, changes) = (arena.TakeMatrix(capacity, dimension), arena.TakeMatrix(capacity, dimension));
        order = arena.TakeIndices(capacity);
    }

    public int Count { readonly get; private set; }

    public readonly int Capacity => steps.Rows;

    public readonly Block Step(int age) => steps[order[age]];

    public readonly Block Change(int age) => changes[order[age]];

    public void Clear() => (Count, written) = (0, 0);

    /// <summary>Takes a step with the slopes at its two ends, if need be in place of the oldest pair.</summary>
    public void Add(Block step, Block before, Block after)
    {
        if (Count == written && written < Capacity)
            (order[Count], written) = (Count, Count + 1);
        Count = Math.Min(Count + 1, Capacity);
        var row = order[Count - 1];
        order.Span[..(Count - 1)].CopyTo(order.Span[1..]);
        order[0] = row;
        steps[row].CopyFrom(step);
        changes[row].SetSum(after, -1, before);
    }

    public void Remove(int age)
    {
        var row = order[age];
        order.Span[(age + 1)..Count].CopyTo(order.Span[age..]);
        order[--Count] = row;
    }

    public void Carry(Archive archive)
    {
        if (archive.IsLoading)
        {
            Count = written = Math.Min(archive.Carry("steps", steps, 0), archive.Carry("changes", changes, 0));
            for (var age = 0; age < Count; age++)
                order[age] = age;
            return;
        }

        var self = this;
        archive.Write("steps", [.. Enumerable.Range(0, Count).SelectMany(age => self.Step(age).Span.ToArray())]);
        archive.Write("changes", [.. Enumerable.Range(0, Count).SelectMany(age => self.Change(age).Span.ToArray())]);
    }
}

namespace Blw.Generators.Deriving.Ir;

/// <summary>Finds the scratch that a loop walks through element by element.</summary>
internal static class Visits
{
    /// <summary>For each root that a loop writes, and touches only at its counter through one vector: that element.</summary>
    public static IEnumerable<Load> InOrder(Loop loop)
    {
        if (loop is not { Count.Counter: var counter, Stop: null } || !loop.Writes.Any(written => written.Kind == VariableKind.Elements))
            return [];

        var inner = loop.All.ToList();
        var uses = inner.SelectMany(statement => statement.Expressions.Concat(statement is Store store ? [store.Target] : [])).SelectMany(value => value.Nodes).ToList();
        return inner.OfType<Store>().Select(store => store.Target).GroupBy(target => target.Root).Select(group => group.First()).Where(target =>
            target.Place.Index == counter.Name && !target.Address.Any(part => part != counter && loop.Writes.Contains(part)) && !target.Place.Vector.Contains('[')
            && !inner.Any(statement => statement is Fill or Fresh && statement.Writes.Contains(target.Root))
            && uses.All(use => !use.OwnReads.Contains(target.Root) || (use is Load load && load.Place == target.Place)));
    }
}

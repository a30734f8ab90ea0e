using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Splitting;

/// <summary>Rewrites a routine with an L1 term as either of its parts. Each returns null if there is no such term.</summary>
internal static class L1Split
{
    /// <summary>The routine without the term.</summary>
    public static Routine? Rest(Routine routine) => L1Finder.Find(routine, new(routine)) is { } shares ? routine with { Body = Rest(routine.Body, shares) } : null;

    /// <summary>A linear function whose slope is the term's weights, or their negatives.</summary>
    public static Routine? Weights(Routine routine, bool isNegated)
    {
        var influence = new Influence(routine);
        if (L1Finder.Find(routine, influence) is not { } shares)
            return null;

        var body = Term(routine.Body, shares, influence);
        HashSet<Variable> needed = [routine.Result];
        for (var before = 0; before != (before = needed.Count);)
            needed.UnionWith([.. Needed(body, needed).SelectMany(statement => statement.Reads.Concat(statement.Writes))]);
        body = Needed(body, needed);
        if (isNegated)
            body.Add(new Assign(routine.Result, -new Read(routine.Result), declares: false));
        return routine with { Body = body };
    }

    private static Assign? Rewrite(Assign assign, Expr value) =>
        (value as Read)?.Variable == assign.Target ? null : value == assign.Value ? assign : new(assign.Target, value, assign.Declares) { Source = assign.Source };

    private static List<Statement> Rest(IReadOnlyList<Statement> block, Dictionary<Assign, Shares> shares) =>
    [
        .. block.Select(statement => statement is Assign assign && shares.TryGetValue(assign, out var own) ? Rewrite(assign, own.Rest) : statement.MapBlocks(inner => Rest(inner, shares)))
            .OfType<Statement>().Where(statement => !IsIdle(statement)),
    ];

    /// <summary>Whether a loop or a branch does nothing that outlasts it.</summary>
    private static bool IsIdle(Statement statement) => statement is Loop { Stop: null, CanRepeat: true } or Branch && !statement.WritesMemory
        && statement.Children.All(child => child is Assign { Declares: true })
        && !statement.All.SelectMany(inner => inner.Expressions).SelectMany(value => value.Nodes).Any(node => node is Data { Writes.Count: > 0 });

    /// <summary>The term's own statements, and all that x has no say in.</summary>
    private static List<Statement> Term(IReadOnlyList<Statement> block, Dictionary<Assign, Shares> shares, Influence influence) =>
    [
        .. block.Select(statement => statement is Assign assign && shares.TryGetValue(assign, out var own) ? Rewrite(assign, own.Term ?? 0)
            : influence.Reaches(statement) ? null : statement.MapBlocks(inner => Term(inner, shares, influence))).OfType<Statement>(),
    ];

    /// <summary>What writes a needed variable. Memory is not told apart, so all that writes to it stays, as do the checks of data.</summary>
    private static List<Statement> Needed(IReadOnlyList<Statement> block, HashSet<Variable> needed) =>
    [
        .. block.Select(statement => statement.MapBlocks(inner => Needed(inner, needed)))
            .Where(statement => statement is Guard || statement.Children.Any() || statement.WritesMemory || statement.Writes.Overlaps(needed)),
    ];
}

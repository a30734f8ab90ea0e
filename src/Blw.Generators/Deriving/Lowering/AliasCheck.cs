using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Lowering;

/// <summary>
/// An array variable that is pointed at another array is derived as if the elements were copied. That is right unless
/// a store through one name is then read through the other, which this rules out.
/// </summary>
internal sealed class AliasCheck
{
    private HashSet<(Variable, Variable?)> shared = [];
    private HashSet<Variable> stale = [];
    private HashSet<(Variable View, Variable Root)> views = [];

    /// <exception cref="UnreadableException">Two names for one array are both in use.</exception>
    public static void Run(Routine routine)
    {
        var handles = routine.All.OfType<Fill>().Where(fill => fill.Repoints).Select(fill => (View: fill.Target.Handle.Reads[0], Root: fill.Target.Root!)).ToList();
        if (handles.Count > 0)
            new AliasCheck { views = [.. handles] }.Run(routine.Body);
    }

    private static UnreadableException Refusal(Statement statement) =>
        new(statement.Source, "it uses an array that was changed under another name; keep one array for each variable, and use CopyTo");

    private void Run(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block)
        {
            if (statement.Expressions.Any(value => value.Reads.Any(read => stale.Contains(read) && (read.Kind == VariableKind.Elements || statement is not Fill { Repoints: true }))))
                throw Refusal(statement);
            if (statement is Branch or Loop)
                Explore(statement);
            else
                Note(statement);
        }
    }

    private void Explore(Statement statement)
    {
        for (var known = -1; known != shared.Count + stale.Count;)
        {
            known = shared.Count + stale.Count;
            var (sharedBefore, staleBefore) = (shared, stale);
            var outcomes = statement.Blocks.Select(block =>
            {
                (shared, stale) = ([.. sharedBefore], [.. staleBefore]);
                Run(block);
                return (shared, stale);
            }).ToList();
            if (statement is Loop)
                outcomes.Add((sharedBefore, staleBefore));
            (shared, stale) = ([.. outcomes.SelectMany(outcome => outcome.shared)], [.. outcomes.SelectMany(outcome => outcome.stale)]);
            if (statement is Branch)
                return;
        }
    }

    private void Note(Statement statement)
    {
        switch (statement)
        {
            case Assign { Target.Kind: VariableKind.Other } assign:
                stale.Remove(assign.Target);
                if (assign.Target.Type is { } type && (type.EndsWith("Span<double>", StringComparison.Ordinal) || type == "double[]") && !views.Any(view => view.View.Name == view.Root.Handle && view.View == assign.Target))
                    views.UnionWith([.. views.Where(view => assign.Reads.Contains(view.View)).Select(view => (assign.Target, view.Root))]);
                break;
            case Fresh or Fill { Repoints: true }:
                // Slices of the old array go on to show the old array. Data, which has no root, must not be written.
                var (root, source) = (statement.Writes.Single(), ((statement as Fill)?.Operands[0] as Each)?.Vector);
                List<Variable?> others = source is null ? [] : [source.Root, .. Partners(source.Root)];
                stale.UnionWith(views.Where(view => view.Root == root && view.View.Name != root.Handle).Select(view => view.View));
                stale.Remove(root);
                shared.RemoveWhere(pair => pair.Item1 == root || pair.Item2 == root);
                shared.UnionWith(others.Where(other => other != root).Select(other => (root, other)));
                break;
            case Store or Fill:
                foreach (var partner in Partners(statement.Writes.Single()))
                    stale.Add(partner is { IsOutside: false } ? partner : throw Refusal(statement));
                break;
        }
    }

    private List<Variable?> Partners(Variable? root) => root is null ? [] : [.. shared.Where(pair => pair.Item1 == root || pair.Item2 == root).Select(pair => pair.Item1 == root ? pair.Item2 : pair.Item1)];
}

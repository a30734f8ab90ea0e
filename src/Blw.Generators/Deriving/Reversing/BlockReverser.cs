using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Reverses blocks and branches.</summary>
internal sealed class BlockReverser(Routine routine, Context context)
{
    /// <summary>Reverses the code of a sweep.</summary>
    /// <param name="block">The code.</param>
    /// <param name="live">The adjoints at its end, which become those at its start.</param>
    /// <param name="others">The variables that it owns without declaring them.</param>
    public List<Step> Whole(IReadOnlyList<Statement> block, HashSet<Variable> live, IEnumerable<Variable> others)
    {
        var steps = Reverse(block, new(), live, []);
        context.Sweep.Declare(others, steps);
        return [.. context.Sweep.Fields.Select(field => new Step(context.Notes.Reserve(field))), .. steps];
    }

    /// <summary>Reverses a nested block, and repeats the declarations of it that are needed.</summary>
    public List<Step> Nested(IReadOnlyList<Statement> block, Horizon horizon, HashSet<Variable> live, IReadOnlyList<Statement> following)
    {
        var steps = Reverse(block, horizon, live, following);
        return horizon.Repeats(block) is var repeats && steps.Count == 0 ? steps : [.. repeats, .. steps];
    }

    private List<Step> Reverse(IReadOnlyList<Statement> block, Horizon horizon, HashSet<Variable> live, IReadOnlyList<Statement> following)
    {
        List<Step> steps = [];
        for (var i = block.Count - 1; i >= 0; i--)
        {
            var statement = block[i];
            if (statement is Loop loop && loop.Writes.Overlaps(live))
            {
                steps.AddRange(new LoopReverser(routine, context, loop, horizon).Reverse(live, [.. block.Skip(i + 1), .. following]));
            }
            else if (statement is Branch branch && branch.Writes.Overlaps(live))
            {
                steps.AddRange(Reverse(branch, horizon, live, [.. block.Skip(i + 1), .. following]));
            }
            else
            {
                steps.AddRange(statement is Fresh { Root: var root } ? Forget(root, live) : statement.Writes.Overlaps(live) ? ChainRule.Reverse(statement, context, horizon) : []);
                Liveness.Pass(statement, live);
            }

            horizon.Pass(statement);
        }

        context.Sweep.Declare(block.OfType<Assign>().Where(assign => assign.Declares).Select(assign => assign.Target), steps);
        return steps;
    }

    /// <summary>What is left on new scratch belongs to its zeros, and must not reach the scratch of an earlier iteration.</summary>
    private List<Step> Forget(Variable root, HashSet<Variable> live) =>
        context.IsInLoop && live.Contains(root) ? [$"global::System.Array.Clear({context.Notes.AdjointOf(root)});"] : [];

    private List<Step> Reverse(Branch branch, Horizon horizon, HashSet<Variable> live, IReadOnlyList<Statement> following)
    {
        HashSet<Variable> otherLive = [.. live];
        var then = Nested(branch.Then, horizon.Inside(branch, branch.Then, []), live, following);
        var otherwise = Nested(branch.Otherwise, horizon.Inside(branch, branch.Otherwise, []), otherLive, following);
        live.UnionWith(otherLive);
        if (then.Count + otherwise.Count == 0)
            return [];

        var condition = branch.Condition;
        if (!horizon.Before(branch).TryUse(condition))
        {
            if (context.IsRepeated)
            {
                context.Notes.Add(branch, Spot.BodyEnd, Step.Push(context.Tape, "1"));
                context.Notes.Add(branch, Spot.ElseEnd, Step.Push(context.Tape, "0"));
                return [new($"var {(condition = new Data(context.Notes.Names.Name("taken"), []))} = {context.Tape}.Pop() != 0;"), Step.Choose(condition, then, otherwise)];
            }

            condition = new Data(context.Notes.Names.Name("taken"), []);
            context.Sweep.Hoist($"var {condition} = false;");
            context.Notes.Add(branch, Spot.BodyEnd, $"{condition} = true;");
        }

        return [Step.Choose(condition, then, otherwise)];
    }
}

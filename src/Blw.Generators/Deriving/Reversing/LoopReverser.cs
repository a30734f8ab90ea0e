using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>
/// Reverses a loop. Any loop can be run backward from a tape. One that only adds up and keeps extremes needs no record
/// of its iterations: those of a sum are reversed at once, and of an extreme only the winner is.
/// </summary>
internal sealed class LoopReverser(Routine routine, Context context, Loop loop, Horizon horizon)
{
    private readonly Notes notes = context.Notes;

    public List<Step> Reverse(HashSet<Variable> live, IReadOnlyList<Statement> following)
    {
        HashSet<Variable> after = [.. live];
        Liveness.Pass(loop, live);
        var carried = live.Where(loop.Writes.Contains).ToList();
        var sums = carried.Where(variable => variable.Kind == VariableKind.Number && Accumulation.IsSum(loop, variable)).ToList();
        var extremes = carried.Where(variable => variable.Kind == VariableKind.Number && Accumulation.IsExtreme(loop, variable)).ToList();
        var scratch = carried.Where(variable => variable.Kind == VariableKind.Elements && !after.Contains(variable) && Accumulation.IsRewritten(loop, variable, routine)).ToList();
        var commutes = carried.Except(sums).Except(scratch).All(variable => Visits.InOrder(loop).Any(visit => visit.Root == variable));
        if (sums.Count + extremes.Count + scratch.Count < carried.Count)
            return Backward(live, carried, commutes);

        var fused = new FusedLoop(routine, context, loop);
        var seeds = context.IsRepeated ? [] : fused.Seeds(sums, following);
        var open = sums.Where(sum => !seeds.ContainsKey(sum)).ToList();
        if (open.Count > 0)
        {
            // A loop that records nothing is cheaper to run again than to collect a vector of slopes for.
            var (mark, steps) = (notes.Count, Backward(live, carried, commutes));
            if (context.IsInLoop || !steps.Any(step => step.Mentions(context.Tape)))
                return steps;
            notes.TakeBack(mark);
        }

        if (context.IsRepeated && extremes.Count > 1)
            return Backward(live, carried, commutes);
        var isAlone = (seeds.Count > 0 ? 1 : 0) + open.Count + extremes.Count == 1;
        string Tape() => isAlone ? context.Tape : notes.NewTape();
        if (seeds.Count > 0)
            fused.AddAtOnce(seeds, Tape());
        live.ExceptWith(scratch);
        return [.. open.SelectMany(sum => fused.Collect(sum, Tape())), .. extremes.SelectMany(extreme => Winner(extreme, Tape()))];
    }

    private List<Step> Body(Context inner, IEnumerable<Variable> live, IEnumerable<Variable> given) =>
        new BlockReverser(routine, inner with { IsRepeated = true }).Nested(loop.Body, horizon.Inside(loop, loop.Body, given), [.. live], []);

    private List<Step> Backward(HashSet<Variable> live, List<Variable> carried, bool commutes)
    {
        var (mark, inner, recorder) = (notes.Count, horizon.Before(loop), new Recorder(context, loop));
        var count = loop.Stop is null && loop.Count is { } range && inner.Has(range.Low) && inner.Has(range.End) ? range : null;
        var canRepeat = commutes && loop is { CanRepeat: true, Stop: null } && inner.Has(loop.Header);
        var body = Body(context, live, count is not null || canRepeat ? loop.Items : []);
        var pops = body.Any(step => step.Mentions(context.Tape));
        string header;
        if (body.Count == 0)
            return [];
        if (canRepeat && !pops && inner.TryUse(loop.Header))
        {
            header = loop.Header.Text;
        }
        else if (count is var (counter, low, end, rises) && inner.TryUse(low) && inner.TryUse(end))
        {
            // A loop without a call in it keeps its numbers in registers.
            if (!loop.Children.SelectMany(child => child.All).Any(nested => nested is Loop) && notes.PutUnchecked(mark, context.Tape) is > 0 and var each)
                notes.Add(loop, Spot.Ahead, $"{context.Tape}.Reserve({end.Minus(low)}, {each});");
            header = rises ? $"for (var {counter} = {end.Tight} - 1; {counter} >= {low.Tight}; {counter}--)" : $"for (var {counter} = {low}; {counter} < {end.Tight}; {counter}++)";
        }
        else
        {
            if (canRepeat)
            {
                notes.TakeBack(mark);
                body = Body(context, live, []);
            }

            var (trips, left) = (notes.Names.Name("trips"), notes.Names.Name("left"));
            notes.Add(loop, Spot.Before, $"var {trips} = 0;");
            notes.Add(loop, Spot.BodyStart, $"{trips}++;");
            header = $"for (var {left} = {recorder.Record(new Data(trips, []), Spot.After, "int")}; {left} > 0; {left}--)";
        }

        Step.JoinAdditions(body);
        var backward = new Step(header, body);
        var canSkip = !pops && carried is [{ Kind: VariableKind.Number } only] && !context.Sweep.Seeds.ContainsKey(only);
        return [.. recorder.Finish(), canSkip ? new($"if ({context.Sweep.Adjoint(carried[0])} != 0)", [backward]) { Guards = context.Sweep.Adjoint(carried[0]).Text } : backward];
    }

    private List<Step> Winner(Variable extreme, string tape)
    {
        var updates = loop.All.OfType<Assign>().Where(assign => assign.Target == extreme).ToList();
        var inner = context with { Tape = tape, Winning = updates is [var only] && !loop.Children.SelectMany(child => child.All).OfType<Loop>().Any(nested => nested.Writes.Contains(extreme)) ? only : null };
        var items = loop.Items.Where(item => context.IsRepeated ? item.Type is "int" or "double" : item.Type?.Contains("Span<") == false).ToList();
        var body = Body(inner, [extreme], items);
        var (won, best, recorder) = (notes.Names.Name("hasWinner"), notes.Names.Name("best"), new Recorder(context, loop));

        // What the last iteration that changed the extreme needs is kept, and all else is dropped from the tape.
        Data Keep(string name, string type)
        {
            var declaration = $"{type} {name} = default;";
            if (!context.IsRepeated)
                context.Sweep.Hoist(declaration);
            else
                notes.Add(loop, Spot.Before, declaration);
            return context.IsRepeated ? recorder.Record(new Data(name, []), Spot.After, type) : new(name, []);
        }

        List<Step> onWin = [$"{won} = true;"], onLoss = [];
        foreach (var item in items.Where(item => body.Any(step => step.Mentions(item.Name))).ToList())
        {
            var winner = notes.Names.Name(Sweep.Stem(item) + "OfWinner");
            onWin.Add($"{winner} = {item};");
            body.Insert(0, $"var {item} = {Keep(winner, item.Type!)};");
        }

        notes.Add(loop, Spot.BodyStart, $"var {best} = {extreme};");
        if (body.Any(step => step.Mentions(tape)))
        {
            var (start, mark) = (notes.Names.Name("start"), notes.Names.Name("mark"));
            notes.Add(loop, Spot.Before, $"var {start} = {tape}.Count;");
            notes.Add(loop, Spot.BodyStart, $"var {mark} = {tape}.Count;");
            onWin.Add($"{tape}.Drop({start}, {mark});");
            onLoss.Add($"{tape}.Drop({mark}, {tape}.Count);");
        }

        notes.Add(loop, Spot.BodyEnd, new Step($"if ({extreme} != {best})", onWin, onLoss));
        var hasWinner = Keep(won, "bool");
        return [.. recorder.Finish(), new($"if ({hasWinner})", body)];
    }
}

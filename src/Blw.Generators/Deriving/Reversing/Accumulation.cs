using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Reversing;

/// <summary>Recognizes the variables and the scratch through which iterations do not depend on one another.</summary>
internal static class Accumulation
{
    /// <summary>The other terms, if an assignment adds them to its target.</summary>
    public static List<(Expr Term, bool IsAdded)>? Addends(Assign assign)
    {
        var terms = Terms(assign.Value, true).ToList();
        var own = terms.FindIndex(term => term.IsAdded && (term.Term as Read)?.Variable == assign.Target);
        if (own >= 0)
            terms.RemoveAt(own);
        return own >= 0 && !terms.Any(term => Liveness.Feeds(term.Term).Contains(assign.Target)) ? terms : null;
    }

    /// <summary>The other value, if an assignment keeps the greater or the lesser of that and its target.</summary>
    public static Expr? Rival(Assign assign) => Meaning(assign.Value) is Call { Atom.Trends: [Trend.Rises, Trend.Rises] } call
        && Array.FindIndex(call.Operands, operand => (operand as Read)?.Variable == assign.Target) is >= 0 and var own && !Liveness.Feeds(call.Operands[1 - own]).Contains(assign.Target)
        ? call.Operands[1 - own] : null;

    /// <summary>Whether a statement does nothing with a variable but add to it.</summary>
    public static bool IsSum(Statement statement, Variable variable) => Uses(statement, variable).All(use => use is Assign assign && assign.Target == variable && Addends(assign) is not null);

    public static bool IsExtreme(Statement statement, Variable variable) => Uses(statement, variable).ToList() is var uses
        && uses.All(use => use is Assign assign && assign.Target == variable && Rival(assign) is not null)
        && uses.Select(use => ((Call)Meaning(((Assign)use).Value)).Atom.Bend).Distinct().Count() == 1;

    /// <summary>Whether each iteration first overwrites all the elements of some scratch that any iteration writes.</summary>
    public static bool IsRewritten(Loop loop, Variable root, Routine routine)
    {
        var first = loop.Body.First(statement => statement.Reads.Contains(root) || statement.Writes.Contains(root));
        var allocated = routine.All.OfType<Fresh>().FirstOrDefault(fresh => fresh.Root == root)?.Length is { } length && !routine.All.Any(statement => statement is not Assign { Declares: true } && statement.OwnWrites.Intersect(length.Reads).Any()) ? length.Text : null;
        bool IsSteady(Expr bound) => !bound.Reads.Any(loop.Writes.Contains) && !(loop.WritesMemory && bound.Traits.HasFlag(Traits.ReadsMemory));
        string Key(string vector, Data low, Data end) => $"{vector}[{low}..{(end.Text == allocated && vector == root.Handle ? vector + ".Length" : end.Text)}]";

        // The stretches that a statement is sure to write, or may write; null for one that moves from one iteration to the next.
        IEnumerable<string?> Stretches(Statement statement) => statement switch
        {
            _ when !statement.Writes.Contains(root) => [],
            Fill fill => [fill.Operands.OfType<Each>().Select(each => each.Vector.Length).DefaultIfEmpty(fill.Length).FirstOrDefault(IsSteady) is { } end && IsSteady(fill.Target.Handle) ? Key(fill.Target.Handle.Text, Data.Zero, end) : null],
            Loop { Count: { } count } inner when Visits.InOrder(inner).FirstOrDefault(visit => visit.Root == root) is { } element =>
                [IsSteady(count.Low) && IsSteady(count.End) && !element.Address.Any(part => part != count.Counter && loop.Writes.Contains(part)) ? Key(element.Place.Vector, count.Low, count.End) : null],
            Loop or Branch => statement.Children.SelectMany(Stretches),
            _ => [null],
        };

        var writer = first is Loop { Body: var body } ? body.First(statement => statement.Reads.Contains(root) || statement.Writes.Contains(root)) : first;
        if (writer is not (Fill or Store) || (writer is Fill) != (writer == first) || Liveness.Feeds(writer).Contains(root) || Stretches(first).ToList() is not [{ } covered])
            return false;
        return covered == $"{root.Handle}[0..{root.Handle}.Length]"
            || (loop.Body.SelectMany(Stretches).All(stretch => stretch == covered) && routine.All.Count(IsWrite) == loop.All.Count(IsWrite));

        bool IsWrite(Statement statement) => statement is Store or Fill && statement.Writes.Contains(root);
    }

    private static Expr Meaning(Expr value) => value is Idiom idiom ? Meaning(idiom.Meaning) : value;

    private static IEnumerable<(Expr Term, bool IsAdded)> Terms(Expr value, bool isAdded) =>
        value.Terms(isAdded).SelectMany(term => term.Term is Idiom idiom ? Terms(idiom.Meaning, term.IsAdded) : [term]);

    private static IEnumerable<Statement> Uses(Statement statement, Variable variable) =>
        statement.All.Where(inner => inner.OwnWrites.Contains(variable) || (inner.Reads.Contains(variable) && Liveness.Feeds(inner).Contains(variable)));
}

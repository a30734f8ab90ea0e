using Blw.Generators.Deriving.Convexity.Rules;
using Blw.Generators.Deriving.Ir;
using Microsoft.CodeAnalysis;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>Follows the shapes of all variables through a routine. A loop is gone round until they no longer change.</summary>
internal sealed class Prover
{
    private readonly Setting setting;
    private readonly List<(Guard Guard, Claim Domain)> walls = [];
    private Knowledge knowledge = new();

    private Prover(Routine routine, Domain domain) => setting = new(routine, domain);

    public static Proof Prove(Routine routine, Domain domain)
    {
        var prover = new Prover(routine, domain);
        foreach (var field in routine.Body.SelectMany(statement => statement.Reads.Concat(statement.Writes)).Where(variable => variable is { IsOutside: true, IsActive: true } && variable != routine.X))
        {
            if (field.Kind == VariableKind.Elements)
                prover.knowledge.Vectors[field] = new(Shape.Affine);
            else
                prover.knowledge.Numbers[field] = Shape.Affine;
        }

        prover.Run(routine.Body);
        var curve = prover.walls.Aggregate(prover.knowledge.Numbers[routine.Result].Curve, (inside, wall) => ExpressionRules.Walled(wall.Guard.Condition, inside, wall.Domain, wall.Guard.Value!.Value));
        return new(curve.Map(claim => claim.Closed), prover.setting.Meanings, prover.setting.Assumptions.Values.Aggregate(Claim.Yes, (all, claim) => all & claim), prover.setting.QuadraticForms.AreTrusted);
    }

    private void Run(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block)
        {
            var evaluator = new Evaluator(setting, knowledge, statement);
            if (statement.Expressions.Any(value => value.Traits.HasFlag(Traits.WritesMemory)))
                knowledge.ForgetMemory();
            Run(statement, evaluator);
        }
    }

    private void Run(Statement statement, Evaluator evaluator)
    {
        switch (statement)
        {
            case Assign assign:
                Set(assign, evaluator);
                break;
            case Store store:
                var stored = evaluator.Jump(store.Target) is { } jump ? Shape.Unknown(jump) : evaluator.ShapeOf(store.Value);
                knowledge.Forget(store.Target.Root);
                if (knowledge.Numbers.ContainsKey(store.Target.Root))
                    knowledge.Numbers[store.Target.Root] = stored;
                else
                    knowledge.Vectors[store.Target.Root] = knowledge.Vectors[store.Target.Root].Map(shape => shape.Join(stored));
                break;
            case Fill fill:
                var (formula, root) = (fill.Mapper.Formula(fill.Operands).At(fill.Source), fill.Target.Root!);
                var (filled, whole) = (evaluator.Jump(new Each(fill.Target)) is { } moved ? Shape.Unknown(moved) : evaluator.ShapeOfFormula(formula, formula), evaluator.WithFormulas(formula));
                knowledge.Forget(root);
                Write(root, setting.Whole(fill.Target, fill.Length), filled);
                if (fill.Repoints)
                    knowledge.Vectors[root] = new(filled);
                if (!whole.Reads.Contains(root) && whole.Nodes.Count < 40)
                    knowledge.Formulas[root] = new(new Each(fill.Target).Text, whole);
                break;
            case Fresh fresh:
                knowledge.Forget(fresh.Root);
                knowledge.Vectors[fresh.Root] = new(fresh.IsZeroed ? evaluator.Signs.ShapeOf(0) : Shape.Affine);
                if (fresh.Length is { } length && !setting.Changes(length))
                    setting.Lengths[fresh.Root.Size!] = setting.Lengths.TryGetValue(length.Text, out var allocated) ? allocated : length.Text;
                break;
            case Guard { Value: not null } guard:
                var domain = evaluator.Excludes(guard.Condition) & (setting.Steering is { } steering ? new([new Fault(steering, "depends on x, and decides whether the value is infinite")]) : Claim.Yes);
                if (guard.Condition.IsActive || domain != Claim.Yes)
                    walls.Add((guard, domain));
                break;
            case Guard guard:
                evaluator.Excludes(guard.Condition);
                break;
            case Branch branch when Exceptional.NormalArm(branch) is { } arm:
                Run(arm);
                return;
            case Branch branch:
                Steer(branch, Cause(branch.Condition, evaluator), () => Split(branch));
                break;
            case Loop loop:
                Repeat(loop);
                break;
        }

        if (statement is not (Assign or Store or Fill or Fresh or Loop))
            NoteWrites(statement, statement.Expressions.Select(value => Cause(value, evaluator)).FirstOrDefault(cause => cause is not null));
    }

    /// <summary>The code that makes a condition or some data depend on x, if any does.</summary>
    private static SyntaxNode? Cause(Expr value, Evaluator evaluator) =>
        value.IsActive ? value.Source ?? evaluator.Statement.Source : evaluator.Jump(value)?.Obligations.OfType<Fault>().First() is { } fault ? fault.Place ?? evaluator.Setting.Anywhere : null;

    private void NoteWrites(Statement statement, SyntaxNode? cause)
    {
        foreach (var written in statement.OwnWrites)
        {
            knowledge.Forget(written);
            if (cause is not null && !written.IsActive)
                knowledge.Jumping[written] = cause;
        }
    }

    private void Set(Assign assign, Evaluator evaluator)
    {
        var (target, value) = (assign.Target, assign.Value);
        var shape = target is { IsActive: true, Kind: VariableKind.Number } ? evaluator.ShapeOf(value) : null;
        var cause = shape is null ? Cause(value, evaluator) : null;
        knowledge.Jumping.Remove(target);

        // Nothing can rest on a variable that is only now declared.
        if (!assign.Declares || value is Data { Writes.Count: > 0 } || cause is not null)
            NoteWrites(assign, cause);
        if (shape is not null)
            knowledge.Numbers[target] = shape.Forgetting(target);
        if (!assign.Reads.Contains(target) && (value.Traits & (Traits.Unrepeatable | Traits.WritesMemory)) == 0)
            knowledge.Definitions[target] = value;
    }

    private void Split(Branch branch)
    {
        var before = knowledge.Copy();
        Run(branch.Then);
        (var first, knowledge) = (knowledge, before);
        Run(branch.Otherwise);
        knowledge = first.Join(knowledge);
    }

    /// <summary>Whatever is written under a condition on x may jump where the condition turns.</summary>
    private void Steer(Statement statement, SyntaxNode? cause, Action run)
    {
        var outer = setting.Steering;
        setting.Steering = cause ?? outer;
        run();
        setting.Steering = outer;
        if (cause is null)
            return;

        var unknown = Shape.Unknown(new([new Fault(cause, "branches on x, and its arms do not provably join up; write it with Math.Max, Math.Min or a function of Convex")]));
        foreach (var written in statement.Writes)
        {
            knowledge.Forget(written);
            if (knowledge.Numbers.ContainsKey(written))
                knowledge.Numbers[written] = unknown;
            if (knowledge.Vectors.ContainsKey(written))
                knowledge.Vectors[written] = new(unknown);
            if (written.Kind == VariableKind.Flag || !written.IsActive)
                knowledge.Jumping[written] = cause;
        }
    }

    /// <summary>Notes that every element of a stretch was written.</summary>
    private void Write(Variable root, Stretch stretch, Shape shape)
    {
        var old = knowledge.Vectors[root];
        var isWhole = stretch.Key == setting.Stretch(root.Handle!, Data.Zero, new($"{root.Handle}.Length", [])).Key;
        knowledge.Vectors[root] = isWhole ? new(shape) : new(old.Part?.Stretch.Key == stretch.Key ? old.Rest : old.Any, (stretch, shape));
    }

    private void Repeat(Loop loop)
    {
        // Scratch that is only touched at the counter is followed one element at a time, like a number.
        var visited = Visits.InOrder(loop).Where(visit => knowledge.Vectors.ContainsKey(visit.Root) && !knowledge.Numbers.ContainsKey(visit.Root)).ToList();
        setting.Loops.Add(loop);
        var entering = visited.ToDictionary(visit => visit.Root, visit => new Evaluator(setting, knowledge, loop).ShapeOf(visit));
        var stretches = visited.ToDictionary(visit => visit.Root, visit => setting.StretchOf(visit)!);
        foreach (var written in loop.Writes)
            knowledge.Forget(written);
        if (loop.WritesMemory)
            knowledge.ForgetMemory();

        Dictionary<Variable, Shape> leaving = [];
        for (string? before = null; before != (before = knowledge.Summary(loop.Writes));)
        {
            var head = knowledge.Copy();
            foreach (var pair in entering)
                knowledge.Numbers[pair.Key] = pair.Value;
            NoteWrites(loop, Cause(loop.Header, new(setting, knowledge, loop)));
            Run(loop.Body);
            foreach (var root in entering.Keys)
                leaving[root] = leaving.TryGetValue(root, out var earlier) ? earlier.Join(knowledge.Numbers[root]) : knowledge.Numbers[root];
            knowledge = head.Join(knowledge);
        }

        setting.Loops.Remove(loop);
        foreach (var written in loop.Writes.Where(knowledge.Numbers.ContainsKey))
            knowledge.Numbers[written] = knowledge.Numbers[written].Map(claim => claim.Summed(loop.Items)) with { IsSum = true };
        foreach (var root in entering.Keys)
            Write(root, stretches[root], loop.Writes.Aggregate(leaving[root], (shape, written) => shape.Forgetting(written)));
        var evaluator = new Evaluator(setting, knowledge, loop);
        Steer(loop, loop.Expressions.Select(value => Cause(value, evaluator)).FirstOrDefault(cause => cause is not null), () => { });
    }
}

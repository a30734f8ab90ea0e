using Blw.Generators.Deriving.Ir;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Blw.Generators.Deriving.Normalizing;

/// <summary>
/// Folds a branch on x whose arms only compute numbers into one <c>?:</c> for each number, so that a loss written with
/// <c>if</c> can be recognized whole.
/// </summary>
internal static class BranchFolder
{
    /// <summary>Substitution can double an expression with each statement.</summary>
    private const int LongestText = 4000;

    public static IReadOnlyList<Statement> Run(IReadOnlyList<Statement> block)
    {
        List<Statement> folded = [];
        foreach (var statement in block.Select(statement => statement.MapBlocks(Run)))
            folded.AddRange(statement is Branch { Condition.IsActive: true } branch ? Fold(branch) ?? [branch] : [statement]);

        DropFirstValues(folded);
        DropCopies(folded);
        return folded;
    }

    /// <summary>A choice that is only made to be copied goes straight to its place, where it may be a running maximum.</summary>
    private static void DropCopies(List<Statement> folded)
    {
        for (var i = folded.Count - 2; i >= 0; i--)
        {
            if (folded[i] is Assign { Declares: true, Value: Choice } choice && folded[i + 1] is Assign { Value: Read read } copy && read.Variable == choice.Target
                && !folded.Skip(i + 2).Any(later => later.Reads.Contains(choice.Target) || later.Writes.Contains(choice.Target)))
            {
                folded[i] = new Assign(copy.Target, choice.Value, copy.Declares) { Source = copy.Source };
                folded.RemoveAt(i + 1);
            }
        }
    }

    /// <summary>A number that is declared for a later statement to set needs no value before that.</summary>
    private static void DropFirstValues(List<Statement> folded)
    {
        for (var i = folded.Count - 1; i >= 0; i--)
        {
            if (folded[i] is not Assign { Declares: true, Value: Constant or Data { Code: "default" } } declaration)
                continue;
            var next = folded.FindIndex(i + 1, later => later.Reads.Contains(declaration.Target) || later.Writes.Contains(declaration.Target));
            if (next >= 0 && folded[next] is Assign first && first.Target == declaration.Target && !first.Reads.Contains(first.Target) && first.Target.Kind != VariableKind.Other)
            {
                folded[next] = new Assign(first.Target, first.Value, declares: true) { Source = first.Source };
                folded.RemoveAt(i);
            }
        }
    }

    private static List<Statement>? Fold(Branch branch)
    {
        List<Statement> hoisted = [];
        if (Arm.Read(branch.Then, hoisted) is not { } then || Arm.Read(branch.Otherwise, hoisted) is not { } otherwise)
            return null;

        List<Statement> choices = [];
        foreach (var target in then.Targets.Concat(otherwise.Targets).GroupBy(target => target.Text).Select(group => group.First()))
        {
            var choice = new Choice(branch.Condition, then.ValueOf(target), otherwise.ValueOf(target)).At(branch.Source?.Parent as ConditionalExpressionSyntax ?? branch.Source);
            choices.Add(target is Load load ? new Store(load, choice) { Source = branch.Source } : new Assign(((Read)target).Variable, choice, declares: false) { Source = branch.Source });
        }

        if (then.Rest.Count + otherwise.Rest.Count > 0)
        {
            var rest = new Branch(branch.Condition, then.Rest, otherwise.Rest) { Source = branch.Source };
            if (choices.Concat(hoisted).Any(other => other.Reads.Overlaps(rest.Writes)) || rest.Children.Any(child => choices.Any(choice => child.Reads.Overlaps(choice.Writes))))
                return null;
            hoisted.Add(rest);
        }

        // Each choice reads the values from before the branch, so it must come before any that overwrites them.
        while (choices.Count > 0)
        {
            if (choices.Find(choice => !choices.Any(other => other != choice && other.Reads.Overlaps(choice.Writes))) is not { } free)
                return null;
            choices.Remove(free);
            hoisted.Add(free);
        }

        return hoisted;
    }

    /// <summary>What one arm leaves in each place, in terms of the values before the branch.</summary>
    private sealed class Arm
    {
        private readonly Dictionary<string, Expr> values = [];
        private readonly HashSet<Variable> own = [];

        public List<Expr> Targets { get; } = [];

        /// <summary>The statements without a derivative, which stay under the condition.</summary>
        public List<Statement> Rest { get; } = [];

        public static Arm? Read(IReadOnlyList<Statement> block, List<Statement> hoisted)
        {
            var arm = new Arm();
            return block.All(statement => arm.TryAdd(statement, hoisted)) ? arm : null;
        }

        public Expr ValueOf(Expr target) => values.TryGetValue(target.Text, out var value) ? value : target;

        private bool TryAdd(Statement statement, List<Statement> hoisted)
        {
            var isPlain = !statement.Writes.Any(written => written.IsActive) && !statement.All.Any(inner => inner is Guard);
            var changed = Targets.SelectMany(target => target is Load load ? [load.Root] : target.Reads).ToList();
            switch (statement)
            {
                case Assign { Declares: true } declaration when (declaration.Value.Traits & (Traits.WritesMemory | Traits.Unrepeatable)) == 0 && Substitute(declaration.Value) is { } value:
                    own.Add(declaration.Target);
                    hoisted.Add(new Assign(declaration.Target, value, declares: true) { Source = declaration.Source });
                    return true;
                case Assign { Declares: false, Target: { IsActive: true, Kind: VariableKind.Number }, Value: not Reduction } assign:
                    return TrySet(new Read(assign.Target), assign.Value);
                case Store store:
                    return !Targets.Any(target => target is Load other && other.Root == store.Target.Root && other.Text != store.Target.Text) && TrySet(store.Target, store.Value);
                default:
                    Rest.Add(statement);
                    return isPlain && !statement.Reads.Overlaps(changed) && !statement.Reads.Any(read => own.Contains(read) && values.ContainsKey(read.Name));
            }
        }

        private bool TrySet(Expr target, Expr value)
        {
            if (Substitute(value) is not { } substituted)
                return false;
            if (!values.ContainsKey(target.Text) && !(target is Read read && own.Contains(read.Variable)))
                Targets.Add(target);
            values[target.Text] = substituted;
            return true;
        }

        /// <summary>Returns null if the value reads a changed place in a way that cannot be replaced.</summary>
        private Expr? Substitute(Expr value)
        {
            var isClean = true;
            var result = value.Replace(node =>
            {
                if (node is Ir.Read or Load && values.TryGetValue(node.Text, out var known))
                    return known;
                isClean &= !node.OwnReads.Any(read => values.ContainsKey(read.Name) || Targets.Any(target => target is Load load && load.Root == read));
                return null;
            });
            return isClean && result.Text.Length <= LongestText ? result : null;
        }
    }
}

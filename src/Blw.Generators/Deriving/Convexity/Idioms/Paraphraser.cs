using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Idioms;

/// <summary>
/// Finds what an expression means where the composition rules fail on it as written. It tries each likely pivot, splits
/// the expression at its kinks along that pivot, and looks at the pieces.
/// </summary>
internal sealed class Paraphraser(Knowledge knowledge)
{
    private const int MostPivots = 6;
    private const int MostNodes = 120;

    /// <summary>Data is first taken to be positive and to rise as it is met, as the limits of tiers do.</summary>
    private static readonly Func<int, double>[] MadeUpData = [k => Math.Pow(2.3, k + 1), k => Math.Pow(2.3, -k - 1), k => Math.Pow(-2.3, k + 1), k => -Math.Pow(-2.3, k + 1)];

    /// <summary>The candidates, best first. They are found one at a time, as they are asked for.</summary>
    public IEnumerable<Paraphrase> Find(Expr value)
    {
        var nodes = Reach(value);
        if (nodes.Any(node => node.OwnReads.Any(read => knowledge.Jumping.ContainsKey(read) || (node is Data && read.IsActive))))
            yield break;

        var extreme = value is Choice choice ? Extreme(choice) : null;
        if (extreme is { IsPlain: true } plain)
            yield return new(plain.Meaning) { ResolvesKinks = true };
        foreach (var part in nodes.SelectMany(Pivots).Where(part => part.IsActive).GroupBy(part => part.Text).Take(MostPivots))
        {
            if (Along(value, new(part.First(), knowledge)) is { } found)
                yield return found;
        }

        if (extreme is { IsPlain: false } scaled)
            yield return new(scaled.Meaning) { ResolvesKinks = true };
    }

    private Paraphrase? Along(Expr value, Pivot pivot)
    {
        foreach (var makeUp in MadeUpData)
        {
            if (Pieces.Find(value, pivot, knowledge, makeUp) is not { } pieces || pieces is { HadKinks: false, UsedData: true }
                || pieces.Formulas.SelectMany(formula => formula.Terms).Any(term => pivot.Divisors.Any(divisor => term.ExponentOf(divisor) < 0))
                || pieces.Formulas.SelectMany(formula => formula.Symbols).Any(symbol => symbol.Value == value))
            {
                return null;
            }

            var found = PiecePatterns.Match(pieces, pivot.Symbol);
            if (found is not null || !pieces.UsedData)
                return found is null ? null : found with { ResolvesKinks = pieces.HadKinks };
        }

        return null;
    }

    /// <summary>A choice of the greater or the lesser of its arms. It is plain if the condition compares the arms themselves.</summary>
    private (Expr Meaning, bool IsPlain)? Extreme(Choice choice)
    {
        var (condition, isNegated) = (knowledge.Resolve(choice.Condition), false);
        for (; condition is Logic { Operator: "!" }; isNegated = !isNegated)
            condition = knowledge.Resolve(condition.Operands[0]);
        if (condition is not Comparison { Operator: not ("==" or "!=") } comparison)
            return null;

        // What both arms add, such as a running total, stays outside.
        var (first, second) = (choice.WhenTrue.Terms().ToList(), choice.WhenFalse.Terms().ToList());
        var shared = first.ToList().Where(term => second.FindIndex(other => other.IsAdded == term.IsAdded && other.Term.Text == term.Term.Text) is >= 0 and var k && Remove(second, k) && first.Remove(term)).ToList();
        var (a, b) = shared.Count == 0 ? (choice.WhenTrue, choice.WhenFalse) : (Sum(first), Sum(second));

        var expander = new Expander(knowledge);
        var (left, gap, lead) = (expander.Expand(comparison.Left), expander.Expand(a) - expander.Expand(b), expander.Expand(comparison.Left) - expander.Expand(comparison.Right));
        if (gap.IsZero || lead.IsZero || gap.Terms[0].Coefficient / lead.Terms[0].Coefficient is var scale && !gap.SameAs(scale * lead))
            return null;
        var picksGreater = (scale > 0) == (comparison.Operator[0] == '>') != isNegated;
        return (Sum(shared) + (picksGreater ? Atoms.Max : Atoms.Min)[a, b], Math.Abs(scale) == 1 && (left.SameAs(expander.Expand(a)) || left.SameAs(expander.Expand(b))) && !(expander.Expand(a) + expander.Expand(b)).IsZero);

        static bool Remove(List<(Expr, bool)> terms, int k) => terms.Remove(terms[k]);
        static Expr Sum(List<(Expr Term, bool IsAdded)> terms) => terms.Aggregate((Expr)0, (sum, term) => term.IsAdded ? sum + term.Term : sum - term.Term);
    }

    /// <summary>The nodes of an expression and of the definitions behind it, nearest first.</summary>
    private List<Expr> Reach(Expr value)
    {
        List<Expr> nodes = [value];
        HashSet<Variable> opened = [];
        for (var i = 0; i < nodes.Count && nodes.Count < MostNodes; i++)
            nodes.AddRange(nodes[i] is Read read && opened.Add(read.Variable) && knowledge.Definitions.TryGetValue(read.Variable, out var definition) ? [definition] : nodes[i].Operands);
        return nodes;
    }

    private IEnumerable<Expr> Pivots(Expr node) => node switch
    {
        Comparison comparison => Between(comparison.Left, comparison.Right),
        Call call when call.Atom == Atoms.Max || call.Atom == Atoms.Min => Between(call.Operands[0], call.Operands[1]),
        Call call when call.Atom == Atoms.Abs || call.Atom == Atoms.Log || (call.Atom == Atoms.Pow && call.Operands[1] is not Constant { Value: 2 }) => [call.Operands[0]],
        Arithmetic { Operator: '/', Right.IsActive: true } quotient => [quotient.Right, .. Reach(quotient.Left).Where(inner => inner is Read or Load).Take(1)],
        Arithmetic { Operator: '*', Left.IsActive: true, Right.IsActive: true } product => [.. product.Operands.OrderBy(factor => knowledge.Resolve(factor) is not Load && factor is not Read)],
        _ => [],
    };

    /// <summary>Under a magnitude, the pivot is what it is the magnitude of.</summary>
    private IEnumerable<Expr> Between(Expr left, Expr right) => left.IsActive && right.IsActive ? [left - right]
        : (left.IsActive ? left : right) is var side && knowledge.Resolve(side) is Call call && call.Atom == Atoms.Abs ? [call.Operands[0], side] : [side];
}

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

    /// <summary>A guard this near 0 is one at 0, to the accuracy of any solve.</summary>
    private const double Tiny = 1e-9;

    /// <summary>Beyond this, softplus is within 2e-8 of its asymptote.</summary>
    private const double FarOut = 18;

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

    private static Paraphrase Smooth(Polynomial formula, Pieces pieces, Expr? nonNegative = null)
    {
        var rebuilder = new Rebuilder();
        var meaning = rebuilder.Rebuild(formula);
        return new(meaning) { Domain = nonNegative is null ? rebuilder.Domain : [nonNegative, .. rebuilder.Domain], Assumptions = pieces.Assumptions };
    }

    /// <summary>A test that keeps a formula such as p log p from its singular point, where it has the same limit.</summary>
    private static Paraphrase? Guarded(Pieces pieces, Symbol pivot)
    {
        if (pieces is not { Kinks: [{ Number: { } kink }], Formulas: [var outside, var inside] } || Math.Abs(kink) > Tiny || inside.Beyond(pivot, 2).SameAs(outside.Beyond(pivot, 2)) && kink != 0)
            return null;
        var hasLog = inside.Symbols.Any(symbol => symbol.Call?.Atom == Atoms.Log);
        if (!(kink == 0 || hasLog) || !new[] { outside, pieces.AtKinks[0] }.All(other => (other - inside).With(pivot, 0).IsZero))
            return null;
        var everywhere = new Rebuilder().Rebuild(outside) + new Choice(new Comparison("<", pivot.Value, 0), 0, new Rebuilder().Rebuild(inside - outside));
        return Smooth(inside, pieces, pivot.Value) with { Everywhere = everywhere };
    }

    /// <summary>A softplus that is replaced by its asymptotes far out.</summary>
    private static Paraphrase? CutOff(Pieces pieces, Symbol pivot)
    {
        bool IsCall(Symbol symbol, Atom atom, double sign) => symbol.Call is var (called, argument) && called == atom && argument.SameAs(sign * Polynomial.Of(pivot));
        var middle = pieces.Formulas.FindIndex(formula => formula.Symbols.Any(symbol => IsCall(symbol, Atoms.Softplus, 1)));
        if (middle < 0 || pieces.Joins.Where((join, k) => !join.Left && !join.Right).Any())
            return null;

        var softplus = pieces.Formulas[middle].Symbols.First(symbol => IsCall(symbol, Atoms.Softplus, 1));
        var fits = pieces.Kinks.Select((kink, k) =>
        {
            var (side, outer) = k < middle ? (-1, pieces.Formulas[k]) : (1, pieces.Formulas[k + 1]);
            var tail = new Polynomial(outer.Terms.Where(term => !term.ActiveFactors.Any(factor => factor.Exponent > 0 && IsCall(factor.Symbol, Atoms.Exp, -side))));
            return side * kink.Number >= FarOut && tail.SameAs(pieces.Formulas[middle].With(softplus, side > 0 ? Polynomial.Of(pivot) : 0));
        });
        return fits.All(fit => fit) ? Smooth(pieces.Formulas[middle], pieces) : null;
    }

    private static Paraphrase? Joined(Pieces pieces, Symbol pivot)
    {
        var rest = pieces.Formulas[0].Beyond(pivot, 2);
        if (!pieces.Joins.All(join => join.Left && join.Right) || !pieces.Formulas.All(formula => formula.Beyond(pivot, 2).SameAs(rest)))
            return null;
        var (spline, common) = (new Spline(pieces, pivot), Smooth(rest, pieces));
        return common with { Meaning = common.Meaning + spline.Atom[pivot.Value], Spline = spline };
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

            var found = pieces.Kinks.Count == 0 ? Smooth(pieces.Formulas[0], pieces) : Joined(pieces, pivot.Symbol) ?? Guarded(pieces, pivot.Symbol) ?? CutOff(pieces, pivot.Symbol);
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
        Call call when call.Atom == Atoms.Abs || call.Atom == Atoms.Log => [call.Operands[0]],
        Arithmetic { Operator: '/', Right.IsActive: true } quotient => [quotient.Right, .. Reach(quotient.Left).Where(inner => inner is Read or Load).Take(1)],
        Arithmetic { Operator: '*', Left.IsActive: true, Right.IsActive: true } product => [.. product.Operands.OrderBy(factor => knowledge.Resolve(factor) is not Load && factor is not Read)],
        _ => [],
    };

    /// <summary>Under a magnitude, the pivot is what it is the magnitude of.</summary>
    private IEnumerable<Expr> Between(Expr left, Expr right) => left.IsActive && right.IsActive ? [left - right]
        : (left.IsActive ? left : right) is var side && knowledge.Resolve(side) is Call call && call.Atom == Atoms.Abs ? [call.Operands[0], side] : [side];
}

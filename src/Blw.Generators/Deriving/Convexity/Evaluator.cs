using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Convexity.Idioms;
using Blw.Generators.Deriving.Convexity.Rules;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>Finds the shapes of the expressions in one statement: by the rules, and where they fail, by a paraphrase.</summary>
internal sealed class Evaluator(Setting setting, Knowledge knowledge, Statement statement)
{
    private readonly Dictionary<Expr, Shape> shapes = [];
    private readonly HashSet<Expr> paraphrased = [];

    public Signs Signs { get; } = new(knowledge, statement);

    public Knowledge Knowledge { get; } = knowledge;

    public Setting Setting { get; } = setting;

    public Statement Statement { get; } = statement;

    /// <summary>Whether the statement reduces vectors, so that a product of their elements is a term of a sum.</summary>
    public bool IsReducing => Statement is Assign { Value: Reduction };

    /// <summary>The functions of pieces that paraphrases have brought in.</summary>
    public Dictionary<Atom, Spline> Splines { get; } = [];

    public Polynomial Expand(Expr value) => new Expander(Knowledge).Expand(value);

    /// <summary>Why an expression jumps as x moves, though it has no derivative; or null if it does not.</summary>
    public Claim? Jump(Expr value)
    {
        foreach (var node in value.Nodes)
        {
            foreach (var read in node is Load load ? load.Address : node is Each each ? each.OwnReads.Where(part => part != each.Vector.Root) : node.OwnReads)
            {
                if (Knowledge.Jumping.TryGetValue(read, out var cause))
                    return new([new Fault(cause, "depends on x, and decides something that then jumps as x moves")]);
                if (read.IsActive && node is not Read)
                    return new([new Fault(node.Source ?? Statement.Source, "jumps as x moves")]);
            }
        }

        return null;
    }

    public Shape ShapeOf(Expr value)
    {
        if (shapes.TryGetValue(value, out var shape))
            return shape;

        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        value.At(value.IsActive ? Statement.Source : null);
        shape = new ExpressionRules(this).ShapeOf(value);

        // An exponential or a logarithm that carries a shift is left for the sum in which that cancels.
        var isShifted = shape.Log?.Shifted is not null || (value is Call && shape.Curve.Shifted is not null);
        if (!shape.Curve.IsLikely && !isShifted && value is Arithmetic or Choice or Call && value.IsActive && !paraphrased.Contains(value))
            shape = Paraphrase(value, shape);
        if (Knowledge.Guarded.Count > 0 && value.IsActive && !shape.NonNegative.NeedsNoData && Expand(value) is var expanded && Knowledge.Guarded.Any(guarded => (expanded - guarded).Number >= 0))
            shape = shape with { NonNegative = Claim.Yes };
        return shapes[value] = shape;
    }

    /// <summary>The shape of a formula for each element, if need be with the formulas of the vectors that it reads put in.</summary>
    public Shape ShapeOfFormula(Expr formula, Expr place)
    {
        foreach (var node in formula.Nodes.Where(node => node.IsActive))
            node.At(place.Source);
        var (shape, whole) = (ShapeOf(formula), WithFormulas(formula));
        return shape.Curve.IsKnown || whole == formula || ShapeOf(whole) is not { Curve.IsKnown: true } better ? shape : better;
    }

    public Expr WithFormulas(Expr formula) => formula.Replace(node =>
        node is Each { Vector.Root: { } root } && Knowledge.Formulas.TryGetValue(root, out var known) && known.Vector == node.Text ? known.Formula : null);

    /// <summary>The claim that the points where a condition fails are a convex set.</summary>
    public Claim Excludes(Expr condition, bool holds = true)
    {
        switch (Knowledge.Resolve(condition))
        {
            case Logic { Operator: "!" } not:
                return Excludes(not.Operands[0], !holds);
            case Logic both when both.Operator == (holds ? "||" : "&&"):
                return Excludes(both.Operands[0], holds) & Excludes(both.Operands[1], holds);
            case Comparison { Operator: not ("==" or "!="), IsActive: true } comparison:
                var room = (comparison.Operator[0] == '<') == holds ? comparison.Left - comparison.Right : comparison.Right - comparison.Left;
                var claim = ShapeOf(room).Curve.Concave.Closed;
                Knowledge.Guarded.Add(Expand(room));
                return claim.Else(condition, "leaves a set of points that may not be convex");
            case var other when Exceptional.IsNotFinite(other) == holds:
                return Claim.Yes;
            case var other:
                return other.IsActive || Jump(other) is not null ? Claim.Fails(condition, "leaves a set of points that may not be convex") : Claim.Yes;
        }
    }

    private Shape Paraphrase(Expr value, Shape written)
    {
        // The slopes of whole vectors are always taken as written, so a proof about them must not take kinks apart.
        var isFormula = value.Nodes.Any(node => node is Each);
        (Paraphrase Paraphrase, Shape Shape, Claim Assumed)? best = null;
        foreach (var paraphrase in Candidates(value).Where(candidate => !(isFormula && (candidate.ResolvesKinks || candidate.Assumptions.Count > 0))))
        {
            var assumed = paraphrase.Assumptions.Aggregate(Claim.Yes, (all, assumption) => all & Signs.NonNegative(assumption.Value, assumption.IsStrict));
            var shape = assumed.IsLikely ? ShapeOf(paraphrase, value) : null;
            if (shape is not null && (shape.Curve.IsLikely || (!written.Curve.IsKnown && best?.Shape.Curve.IsKnown != true && (shape.Curve.IsKnown || (best is null && value is Choice)))))
                best = (paraphrase, shape, assumed);
            if (shape?.Curve.IsLikely == true)
                break;
        }

        if (best is not var (chosen, found, tests))
            return written;
        (Setting.Meanings[value], Setting.Assumptions[value]) = (chosen.Everywhere is { } guarded && !Inside(chosen).NeedsNoData ? guarded : chosen.Meaning, tests);
        return found;
    }

    private IEnumerable<Paraphrase> Candidates(Expr value)
    {
        var (found, isComplete) = Setting.Paraphrases.TryGetValue(value, out var known) ? known : ([], false);
        foreach (var paraphrase in found.ToList())
            yield return paraphrase;
        foreach (var paraphrase in isComplete ? [] : new Paraphraser(Knowledge).Find(value).Skip(found.Count))
        {
            found.Add(paraphrase);
            Setting.Paraphrases[value] = (found, false);
            yield return paraphrase;
        }

        Setting.Paraphrases[value] = (found, true);
    }

    private Claim Inside(Paraphrase paraphrase) => paraphrase.Domain.Aggregate(Claim.Yes, (all, part) => all & ShapeOf(part).NonNegative.Closed);

    private Shape ShapeOf(Paraphrase paraphrase, Expr value)
    {
        if (paraphrase.Spline is { } spline)
            Splines[spline.Atom] = spline;

        // The new nodes are blamed as the old one, and are not paraphrased again.
        foreach (var node in paraphrase.Meaning.Nodes.Where(node => node.IsActive && (node.Source is null || node.Source == value.Source)))
            paraphrased.Add(node.At(value.Source));
        var inside = Inside(paraphrase).Else(value, "bends the right way only where its argument is not negative, and neither the feasible set nor a guard keeps it there");
        var shape = ShapeOf(paraphrase.Meaning);
        return shape with { Curve = shape.Curve.Given(inside) };
    }
}

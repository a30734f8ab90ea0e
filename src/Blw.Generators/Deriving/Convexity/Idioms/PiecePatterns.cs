using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity.Idioms;

/// <summary>The ways in which the pieces of an expression can make one function that the rules know.</summary>
internal static class PiecePatterns
{
    /// <summary>A guard this near 0 is one at 0, to the accuracy of any solve.</summary>
    private const double Tiny = 1e-9;

    /// <summary>Beyond this, softplus is within 2e-8 of its asymptote.</summary>
    private const double FarOut = 18;

    public static Paraphrase? Match(Pieces pieces, Symbol pivot) => pieces.Kinks.Count == 0
        ? Smooth(pieces.Formulas[0], pieces)
        : Joined(pieces, pivot) ?? OneSided(pieces, pivot) ?? Guarded(pieces, pivot) ?? CutOff(pieces, pivot);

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

    /// <summary>Powers of the pivot that are only added where it is positive.</summary>
    private static Paraphrase? OneSided(Pieces pieces, Symbol pivot)
    {
        if (pieces is not { Kinks: [{ IsZero: true }], Formulas: [var below, var above], Joins: [(true, true)] }
            || !(above - below).Terms.All(term => term.ActiveFactors.ToList() is [(var only, >= 1)] && only.Key == pivot.Key))
        {
            return null;
        }

        var (common, excess) = (Smooth(below, pieces), Atoms.Max[pivot.Value, 0]);
        return common with { Meaning = common.Meaning + new Rebuilder().Rebuild(above - below).Replace(node => node == pivot.Value ? excess : null) };
    }

    /// <summary>Lines and parabolas that join up, beside terms that all pieces have.</summary>
    private static Paraphrase? Joined(Pieces pieces, Symbol pivot)
    {
        var rest = pieces.Formulas[0].Beyond(pivot, 2);
        if (!pieces.Joins.All(join => join.Left && join.Right) || !pieces.Formulas.All(formula => formula.Beyond(pivot, 2).SameAs(rest)))
            return null;
        var (spline, common) = (new Spline(pieces, pivot), Smooth(rest, pieces));
        return common with { Meaning = common.Meaning + spline.Atom[pivot.Value], Spline = spline };
    }
}

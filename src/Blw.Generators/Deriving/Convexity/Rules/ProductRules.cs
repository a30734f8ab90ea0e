using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;
using static Blw.Generators.Deriving.Convexity.Rules.Composition;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>The rules for products and quotients. All the data in one is taken together, since only its sign as a whole matters.</summary>
internal sealed class ProductRules(Evaluator evaluator)
{
    private readonly List<Expr> above = [];
    private readonly List<Expr> below = [];
    private readonly Signs signs = evaluator.Signs;
    private Expr data = 1;

    public Shape ShapeOf(Arithmetic product)
    {
        Gather(product, isAbove: true);
        if (evaluator.Jump(data) is { } jump)
            return Shape.Unknown(jump);
        if (Utility(product) is { } utility)
            return utility;

        var shape = (above, below) switch
        {
            ([var only], []) => evaluator.ShapeOf(only),
            ([], [var only]) => Powers.Raise(product, evaluator.ShapeOf(only), -1, signs),
            ([var first, var second], []) when IsSame(first, second) => Square(product, first),
            ([var first, var second], []) when Quadratic(product, first, second) is { } form => form,
            _ => Product(product),
        };

        // The sign of S in a quadratic form says nothing by itself.
        return data is Constant { Value: 1 } || shape.Curve.Convex.Obligations.Any(obligation => obligation is OpenSum) && above.Count == 2 ? shape
            : Scale(shape, signs.Of(data, 1), signs.Of(data, -1), () => evaluator.Expand(data));
    }

    private void Gather(Expr factor, bool isAbove)
    {
        if (!factor.IsActive)
        {
            data = isAbove ? data * factor : data / factor;
        }
        else if (factor is Arithmetic { Operator: '*' or '/' } product)
        {
            Gather(product.Left, isAbove);
            Gather(product.Right, isAbove == (product.Operator == '*'));
        }
        else if (factor is Negation negation)
        {
            data = -data;
            Gather(negation.Operand, isAbove);
        }
        else
        {
            (isAbove ? above : below).Add(factor);
        }
    }

    private bool IsSame(Expr first, Expr second) => first.Text == second.Text || evaluator.Expand(first).SameAs(evaluator.Expand(second));

    private Shape Square(Arithmetic product, Expr factor)
    {
        evaluator.Setting.Meanings[product] = data * Atoms.Square[factor];
        return Powers.Raise(product, evaluator.ShapeOf(factor), 2, signs);
    }

    private Shape? Quadratic(Arithmetic product, Expr first, Expr second)
    {
        var (left, right) = (evaluator.ShapeOf(first), evaluator.ShapeOf(second));
        if (first is Each && second is Each)
            return evaluator.IsReducing && left.Curve.IsAffine && right.Curve.IsAffine && left.IsSum != right.IsSum ? evaluator.Setting.QuadraticForms.Of(Claim.Yes) : null;
        return evaluator.Setting.QuadraticForms.Match(product, (first, left), (second, right), [data], [.. evaluator.Setting.Loops.SelectMany(loop => loop.Items)]);
    }

    /// <summary>c^p / p is concave for every p up to 1, though the signs of both parts turn at 0.</summary>
    private Shape? Utility(Arithmetic product)
    {
        if (above is not [var only] || below.Count > 0 || evaluator.Knowledge.Resolve(only) is not Call { Operands: [var argument, { IsActive: false } and not Constant] } power || power.Atom != Atoms.Pow
            || product is not { Operator: '/', Right: { IsActive: false } divisor } || !evaluator.Expand(divisor).SameAs(evaluator.Expand(power.Operands[1])) || evaluator.Jump(power) is not null)
        {
            return null;
        }

        var (inside, weight) = (evaluator.ShapeOf(argument), Rebuilder.Plainly(evaluator.Expand(product.Left) * new Polynomial([evaluator.Expand(only).Terms[0].Inverse])));
        var (raised, isAtLeastOne) = (evaluator.ShapeOf(only), signs.Test(new Comparison("<", divisor, 1), divisor, "at least 1"));
        var concave = signs.Test(new Comparison(">", divisor, 1), divisor, "at most 1") & Through(power, inside, -1, Claim.Yes, Claim.No, "") & (inside.NonNegative | signs.Of(divisor, 1));
        return weight.IsActive ? null : Scale(new(new(raised.Curve.Convex & isAtLeastOne, concave), Claim.No, Claim.No), signs.Of(weight, 1), signs.Of(weight, -1), () => evaluator.Expand(weight));
    }

    private Shape Product(Arithmetic product)
    {
        var factors = above.Concat(below).Select(evaluator.ShapeOf).ToList();
        var fault = factors.Find(factor => !factor.Curve.IsKnown)?.Curve.Convex ?? Claim.Fails(product, below.Count > 0 ? "is a quotient of two things that depend on x" : "is a product of two things that depend on x");
        var log = factors.Select((factor, k) => Powers.LogOf(product, factor).Scaled(k < above.Count ? Claim.Yes : Claim.No, k < above.Count ? Claim.No : Claim.Yes, () => k < above.Count ? 1 : -1))
            .Aggregate((sum, part) => sum + part);
        var nonNegative = factors.Aggregate(Claim.Yes, (all, factor) => all & factor.NonNegative.Closed);
        return Powers.WithLog(Shape.Unknown(fault) with { NonNegative = nonNegative, Log = log is { IsKnown: true } or { Shifted: not null } ? log : null });
    }
}

using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;
using static Blw.Generators.Deriving.Convexity.Rules.Composition;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>Picks the rule for each kind of expression.</summary>
internal sealed class ExpressionRules(Evaluator evaluator)
{
    private readonly Knowledge knowledge = evaluator.Knowledge;
    private readonly Setting setting = evaluator.Setting;
    private readonly Signs signs = evaluator.Signs;

    public Shape ShapeOf(Expr value) => value switch
    {
        { IsActive: false } or Load or Each when evaluator.Jump(value) is { } jump => Shape.Unknown(jump),
        { IsActive: false } => signs.ShapeOf(value),
        Read read => Variable(read),
        Load load => load.Root == setting.X ? setting.Domain.ShapeOf(load, signs) : Element(load),
        Each each => each.Vector.Root == setting.X ? setting.Domain.ShapeOf(each, signs) : Elements(each),
        Negation negation => Negate(evaluator.ShapeOf(negation.Operand)),
        Arithmetic { Operator: '+' } sum => Add(sum, evaluator.ShapeOf(sum.Left), evaluator.ShapeOf(sum.Right)),
        Arithmetic { Operator: '-' } difference => Subtract(difference),
        Arithmetic product => new ProductRules(evaluator).ShapeOf(product),
        Reduction reduction => evaluator.ShapeOfFormula(reduction.Reducer.Formula(reduction.Operands), reduction),
        Choice choice => Choose(choice),
        _ => Function((Call)value),
    };

    private Shape Variable(Read read)
    {
        var shape = knowledge.Numbers.TryGetValue(read.Variable, out var known) ? known : Shape.Affine;
        return shape.Curve is { IsAffine: false, Shifted: null } && setting.Shifts.Contains(read.Variable)
            ? shape with { Curve = shape.Curve with { Shifted = (Curve.Affine, Polynomial.Of(new(read.Text, read))) } }
            : shape;
    }

    private Shape Element(Load load) => knowledge.Numbers.TryGetValue(load.Root, out var present) ? present
        : knowledge.Vectors[load.Root] is var elements && elements.Part is var (stretch, shape) && setting.StretchOf(load)?.Key == stretch.Key ? shape : elements.Any;

    private Shape Elements(Each each)
    {
        var (elements, whole) = (knowledge.Vectors[each.Vector.Root!], setting.Whole(each.Vector));
        if (elements.Part is not var (stretch, shape) || stretch.Vector != whole.Vector || stretch.Low.Text != "0")
            return elements.Any;
        if (stretch.Key == whole.Key)
            return shape;

        // What a field held before is unknown, so the solve tests that all of it was written.
        var isCovered = signs.Test(new Comparison("<", stretch.End.AsDouble(false), each.Vector.Length.AsDouble(true)), stretch.End.AsDouble(false), $"the length of '{each}'");
        var (any, covered) = (elements.Any, shape.MapDetails(claim => claim & isCovered));
        return covered with { Curve = shape.Curve.Shifted is null ? any.Curve : shape.Curve.Given(isCovered), NonNegative = any.NonNegative | covered.NonNegative, NonPositive = any.NonPositive | covered.NonPositive };
    }

    private Shape Subtract(Arithmetic difference)
    {
        var shape = Add(difference, evaluator.ShapeOf(difference.Left), Negate(evaluator.ShapeOf(difference.Right)));
        if (difference.Left is not Constant { Value: 1 } || knowledge.Resolve(difference.Right) is not Arithmetic { Operator: '/', Right.IsActive: true } share)
            return shape;

        // One less a sigmoid is another.
        var rest = evaluator.ShapeOf(Rebuilder.Plainly(evaluator.Expand(share.Right) - evaluator.Expand(share.Left)));
        return rest.Log is { } above && evaluator.ShapeOf(share.Right).Log is { } below ? shape with { Log = above + below.Scaled(Claim.No, Claim.Yes, () => -1) } : shape;
    }

    private Shape Choose(Choice choice)
    {
        var wall = Array.FindIndex(choice.Operands, arm => knowledge.Resolve(arm) is Constant { Value: double.PositiveInfinity or double.NegativeInfinity or double.NaN });
        if (wall < 1)
            return Shape.Unknown(Claim.Fails(choice, "branches on x, and its arms do not provably join up; write it with Math.Max, Math.Min or a function of Convex"));

        var guards = knowledge.Guarded.Count;
        var domain = evaluator.Excludes(choice.Condition, holds: wall == 1);
        var inside = evaluator.ShapeOf(choice.Operands[3 - wall]);
        knowledge.Guarded.RemoveRange(guards, knowledge.Guarded.Count - guards);
        return inside with { Curve = Walled(choice, inside.Curve, domain, ((Constant)knowledge.Resolve(choice.Operands[wall])).Value), Log = null, Power = null, Start = null };
    }

    /// <summary>A curve that is cut off by an infinite value outside a domain.</summary>
    public static Curve Walled(Expr place, Curve inside, Claim domain, double wall) => new(
        wall < 0 ? Claim.Fails(place, "gives minus infinity, where a convex function needs plus infinity") : inside.Convex & domain,
        wall > 0 ? Claim.Fails(place, "gives plus infinity, where a concave function needs minus infinity") : inside.Concave & domain);

    private Shape Function(Call call)
    {
        var (atom, arguments) = (call.Atom, call.Operands.Select(evaluator.ShapeOf).ToList());
        var first = arguments[0];
        if (arguments.Where((argument, k) => !call.Operands[k].IsActive && !argument.Curve.IsAffine).FirstOrDefault() is { } jumping)
            return jumping;
        if (atom == Atoms.Pow && call.Operands[1].IsActive)
            return call.Operands[0].IsActive ? Shape.Unknown(Claim.Fails(call, "has both a base and an exponent that depend on x")) : Powers.Exponential(call, call.Operands[0], arguments[1], signs);
        if (atom == Atoms.Pow || atom == Atoms.Sqrt || atom == Atoms.Square)
        {
            // Under a root that is not concave, 0 is the bottom of a cone, and not a point of infinite slope.
            if (first.Power?.Exponent is not null && atom != Atoms.Square && (atom == Atoms.Sqrt || call.Operands[1] is not Constant { Value: >= 1 or <= 0 }) || (atom == Atoms.Sqrt && !first.Curve.Concave.Holds))
                setting.Meanings[call] = (atom == Atoms.Sqrt ? Atoms.NormRoot : Atoms.NormPow)[call.Operands];
            return Powers.Raise(call, first, atom == Atoms.Pow ? evaluator.Expand(call.Operands[1]) : atom == Atoms.Sqrt ? 0.5 : 2, signs);
        }

        return atom switch
        {
            _ when atom == Atoms.Exp => Powers.Exp(call, first),
            _ when atom == Atoms.Log => Powers.Log(call, first),
            _ when atom == Atoms.Cosh && Apply(call, atom, arguments) is var cosh => cosh with { Log = cosh.Curve },
            _ when atom == Atoms.Max && call.Operands[1] is Negation opposite && opposite.Operand.Text == call.Operands[0].Text && first.Curve.IsAffine => Apply(call, Atoms.Abs, [first]),
            _ when atom.Trends is [Trend.Rises, Trend.Rises] => Extreme(call, first, arguments[1], atom.Bend == Bend.Convex ? 1 : -1),
            _ when ReferenceEquals(atom, VectorAtoms.Total) => Add(call, first, first) with { IsSum = true, Curve = first.Curve with { Shifted = null } },
            _ when ReferenceEquals(atom, VectorAtoms.Quadratic) && first.Curve.IsAffine => setting.QuadraticForms.Of(Claim.Yes),
            _ when ReferenceEquals(atom, VectorAtoms.Extreme) => Shape.Unknown(Claim.Fails(call, "keeps the sign of its element; take Math.Abs of it")) with { Magnitude = Magnitude(call, first) },
            _ when evaluator.Splines.TryGetValue(atom, out var spline) => Apply(call, spline, first, signs),
            _ => Apply(call, atom, arguments),
        };
    }
}

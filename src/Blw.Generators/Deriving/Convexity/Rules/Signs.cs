using Blw.Generators.Deriving.Convexity.Algebra;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;

namespace Blw.Generators.Deriving.Convexity.Rules;

/// <summary>The signs of data: known where its form shows them, and else left to a test in the solve.</summary>
internal sealed class Signs(Knowledge knowledge, Statement statement)
{
    /// <summary>The claim that data times a sign is not negative.</summary>
    public Claim Of(Expr data, int sign)
    {
        if (Known(data, 0, null) is { } known)
            return known == 0 || known == sign ? Claim.Yes : Claim.No;

        // A test of the user's own name reads better than one of a multiple of it.
        switch (data)
        {
            case Negation negation:
                return Of(negation.Operand, -sign);
            case Arithmetic { Operator: '*' or '/' } product when product.Left is Constant || product.Right is Constant || product is { Operator: '/', Right: Data { IsNonNegative: true } }:
                var (fixedPart, rest) = product.Left is Constant ? (product.Left, product.Right) : (product.Right, product.Left);
                return Of(rest, sign * (Known(fixedPart, 0, null) ?? 1));
        }

        var value = data is Each ? Data.From($"{Names.SlopesClass}{(sign > 0 ? "Least" : "Greatest")}({data})", true, data).At(data.Source) : data;
        return value.Nodes.Any(node => node is Each) ? Claim.No : Test(new Comparison(sign > 0 ? "<" : ">", value, 0), value, sign > 0 ? "at least 0" : "at most 0", Known(data, 0, 1) == -sign);
    }

    public Claim NonNegative(Polynomial data, bool isStrict = false)
    {
        if (data.Number is { } number)
            return number > 0 || (number == 0 && !isStrict) ? Claim.Yes : Claim.No;

        var scale = data.Terms is [var only] ? only.Coefficient : data.Terms.Min(term => Math.Abs(term.Coefficient));
        var value = Rebuilder.Plainly(1 / scale * data);
        return isStrict ? Test(new Comparison(scale > 0 ? "<=" : ">=", value, 0), value, scale > 0 ? "above 0" : "below 0") : Of(value, Math.Sign(scale));
    }

    public Claim Test(Expr fails, Expr value, string demand, bool isUnlikely = false) => new([new DataTest(statement, fails, value, demand) { IsUnlikely = isUnlikely }]);

    /// <summary>1 for what is never negative, -1 for what is never positive, and 0 for 0, given a sign for the data that shows none.</summary>
    private int? Known(Expr data, int depth, int? presumed) => depth > 8 ? null : knowledge.Resolve(data) switch
    {
        Constant { Value: not double.NaN } constant => Math.Sign(constant.Value),
        Data { IsNonNegative: true } or Call { Atom.IsNonNegative: true } => 1,
        Negation negation => -Known(negation.Operand, depth + 1, presumed),
        Arithmetic { Operator: '*' } square when square.Left.Text == square.Right.Text => 1,
        Arithmetic { Operator: '*' or '/' } product => Known(product.Left, depth + 1, presumed) * Known(product.Right, depth + 1, presumed),
        Arithmetic sum when Known(sum.Left, depth + 1, presumed) is { } left && Known(sum.Right, depth + 1, presumed) * (sum.Operator == '+' ? 1 : -1) is { } right && left * right >= 0 => Math.Sign(left + right),
        Arithmetic => null,
        _ => presumed,
    };

    /// <summary>The shape of data.</summary>
    public Shape ShapeOf(Expr data)
    {
        // Where the sign of an operand decides, a warning now is better than a test that is all but sure to fail.
        var (nonNegative, nonPositive) = (Of(data, 1), Of(data, -1));
        return new(Curve.Affine, nonNegative.IsLikely ? nonNegative : Claim.No, nonPositive.IsLikely ? nonPositive : Claim.No)
        {
            Log = Curve.Affine.Given(nonNegative.Else(data, "is negative, and is added to exponentials under a logarithm")),
            Power = new(null, nonNegative.Else(data, "is negative, and is added to powers under a root")),
            Start = knowledge.Resolve(data) is Constant { Value: 0 or >= double.MaxValue or <= double.MinValue } start ? start.Value : null,
        };
    }
}

using Blw.Generators.Deriving.Convexity.Rules;
using Blw.Generators.Deriving.Ir;
using Blw.Generators.Emit.Text;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>A bound on every coordinate of x.</summary>
/// <param name="Value">A constant, or a variable that holds a number or a vector.</param>
/// <param name="IsVector">Whether each coordinate has its own.</param>
/// <param name="IsSpan">Whether such a vector converts to a span.</param>
internal sealed record Limit(Expr Value, bool IsVector = false, bool IsSpan = false);

/// <summary>What the feasible set says about the signs of x.</summary>
internal sealed record Domain(Limit? Lower, Limit? Upper)
{
    /// <summary>The shape of one coordinate, or of each in a slice.</summary>
    public Shape ShapeOf(Expr element, Signs signs) => new(Curve.Affine, Sign(Lower, element, 1, signs), Sign(Upper, element, -1, signs));

    private static Claim Sign(Limit? limit, Expr element, int sign, Signs signs) => (limit, element) switch
    {
        ({ IsVector: false }, _) => signs.Of(limit.Value, sign),
        (not null, Load load) => signs.Of(Data.From($"{limit.Value}[{load.Position}]", true, limit.Value, load.Position), sign),
        ({ IsSpan: true }, Each { Vector: var slice }) =>
            signs.Of(new Each(new(null, Data.From($"(({Names.ReadOnlySpan}){limit.Value}).Slice({slice.Offset}, {slice.Length})", true, limit.Value, slice.Length), Data.Zero)), sign),
        _ => Claim.No,
    };
}

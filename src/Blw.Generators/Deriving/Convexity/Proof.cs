using Blw.Generators.Deriving.Ir;

namespace Blw.Generators.Deriving.Convexity;

/// <summary>What the rules make of a routine.</summary>
/// <param name="Curve">Whether its result is affine, convex or concave, and what each would take.</param>
/// <param name="Meanings">What each idiom is to be differentiated as.</param>
/// <param name="Assumptions">The tests of data that those meanings rest on, whatever the curve.</param>
/// <param name="TrustsForms">Whether a quadratic form was taken to be definite.</param>
internal sealed record Proof(Curve Curve, IReadOnlyDictionary<Expr, Expr> Meanings, Claim Assumptions, bool TrustsForms);

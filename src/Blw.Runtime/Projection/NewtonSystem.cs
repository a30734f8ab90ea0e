namespace Blw.CompilerServices;

/// <summary>
/// The Newton direction of the dual on the present face: a change of each member's multiplier and, where the mass is
/// free, a relative growth of all multipliers. Growing them all moves the step along the present sum of slopes, which
/// is already small and almost orthogonal to the members, so little cancels.
/// </summary>
internal readonly struct NewtonSystem(ref Arena arena, int members)
{
    /// <summary>The share of a curvature that is left when all of it cancels, which is about its rounding.</summary>
    private const double LeastLeft = 1e-15;

    /// <summary>The same for the face's normal, which is known less exactly.</summary>
    private const double LeastOfNormal = 1e-12;

    private readonly Block coupling = arena.Take(members);
    private readonly Block outward = arena.Take(members);

    /// <summary>How far each member lies above its key, or above 0, at the step. This is the dual's gradient.</summary>
    public Block Residuals { get; } = arena.Take(members);

    /// <summary>The change of each member's multiplier, beyond the growth.</summary>
    public Block Changes { get; } = arena.Take(members);

    /// <summary>Solves the system, with the face's normal and the growth as terms of rank one, and returns the growth.</summary>
    /// <param name="rows">The slopes.</param>
    /// <param name="active">The active cuts.</param>
    /// <param name="factor">The factor of their curvature.</param>
    /// <param name="normal">The face's normal, or an empty block.</param>
    /// <param name="sum">The sum of slopes that growth scales, or an empty block if the mass is fixed.</param>
    /// <param name="sumOnFace">That sum times the face's weights.</param>
    /// <param name="growthSlope">The dual's slope in the growth.</param>
    public double Solve(in Matrix rows, in ActiveSet active, in CholeskyFactor factor, Block normal, Block sum, Block sumOnFace, double growthSlope)
    {
        if (normal.Length > 0)
            active.Dot(rows, normal, outward);
        if (sum.Length > 0)
            active.Dot(rows, sumOnFace, coupling);
        Block newton = Changes.Head(active.Members), border = factor.Trim(coupling), across = factor.Trim(outward);
        newton.CopyFrom(factor.Trim(Residuals));
        if (normal.Length + sum.Length == 0)
        {
            factor.SolveLower(newton);
            factor.SolveUpper(newton);
            return 0;
        }

        if (normal.Length == 0)
            across.Clear();
        if (sum.Length == 0)
            border.Clear();
        factor.SolveLower(newton, border, across);

        var remaining = (1 - across.Dot(across)).AtLeast(LeastOfNormal);
        var (ofResiduals, ofGrowth, growth) = (across.Dot(newton), 0.0, 0.0);
        if (sum.Length > 0)
        {
            // A curvature that vanishes means that the slopes cancel: the dual is unbounded, and the level set is empty.
            ofGrowth = across.Dot(border) - (normal.Length > 0 ? normal.Dot(sum) : 0);
            var whole = sum.Dot(sumOnFace);
            var left = whole - border.Dot(border) - (ofGrowth * ofGrowth / remaining);
            growth = (growthSlope - border.Dot(newton) - (ofGrowth * ofResiduals / remaining)) / left.AtLeast(LeastLeft * whole).AtLeast(LeastLeft * Math.Abs(growthSlope)).AtLeast(Kernels.Tiny);
            newton.Add(-growth, border);
        }

        newton.Add((ofResiduals - (growth * ofGrowth)) / remaining, across);
        factor.SolveUpper(newton);
        return growth;
    }
}

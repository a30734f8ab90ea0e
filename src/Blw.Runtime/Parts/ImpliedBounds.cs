namespace Blw.CompilerServices;

/// <summary>
/// A box around the feasible points, from a box's own bounds and what single rows imply, as x &gt;= 0 and a budget limit
/// each variable from above. It gives a proof without a projection, which is slow on many degenerate rows.
/// </summary>
internal struct ImpliedBounds(ref Arena arena, int dimension)
{
    /// <summary>A bound that one row implies may serve the next. Longer chains than this are left to the projection.</summary>
    private const int Rounds = 3;

    /// <summary>A variable within this share of the center's length of a bound lies on it.</summary>
    private const double Touching = 1e-12;

    private readonly Block lower = arena.Take(dimension);
    private readonly Block upper = arena.Take(dimension);
    private bool isKnown;

    /// <summary>The latest slope, without the entries that press against a bound which the center lies on.</summary>
    public Block Unblocked { get; } = arena.Take(dimension);

    /// <summary>How far those entries can fall.</summary>
    public double BlockedDrop { readonly get; private set; }

    /// <summary>How far a linear function can fall from a center over the box; infinite if the box is open that way.</summary>
    /// <param name="set">The feasible set, which clamps each variable.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="slope">The function's slope.</param>
    /// <param name="drift">A limit on the length of the slope's rounding error.</param>
    /// <param name="center">The center.</param>
    public double Drop<TSet>(ref TSet set, RowTable rows, Block slope, double drift, Block center)
        where TSet : struct, IFeasibleSet
    {
        if (!isKnown)
        {
            lower.Span.Fill(double.NegativeInfinity);
            upper.Span.Fill(double.PositiveInfinity);
            set.Project(lower.Span);
            set.Project(upper.Span);
            for (var round = 0; round < Rounds; round++)
                rows.Tighten(lower, upper);
            isKnown = true;
        }

        double drop = 0, squared = 0, near = Touching * center.Norm();
        BlockedDrop = 0;
        for (var i = 0; i < slope.Length; i++)
        {
            var way = slope[i] == 0 ? 0 : (slope[i] > 0 ? lower[i] : upper[i]) - center[i];
            (drop, squared) = (drop - (slope[i] * way), squared + (way * way));
            (Unblocked[i], BlockedDrop) = Math.Abs(way) <= near ? (0, BlockedDrop + Math.Abs(slope[i] * way)) : (slope[i], BlockedDrop);
        }

        return double.IsFinite(squared) ? drop + (2 * (drift + (Math.Sqrt(slope.Length) * Noise.Epsilon * slope.Norm())) * Math.Sqrt(squared)) : double.PositiveInfinity;
    }
}

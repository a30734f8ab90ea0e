namespace Blw.CompilerServices;

/// <summary>
/// The derivative of a set's projection at a point, diag(Weights) - Normal Normal', which is the curvature of the
/// dual there. For a set that does not describe its faces it is applied by a finite difference.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Face
{
    /// <summary>About the square root of the rounding unit, which balances rounding against a curved boundary.</summary>
    private const double Difference = 1e-7;

    /// <summary>A point this many times farther out than its projection also tries a long step, of this share of its size.</summary>
    private const double FarOut = 100, LongDifference = 1e-3;

    /// <summary>Takes the vectors from an arena.</summary>
    public Face(ref Arena arena, in ProblemShape shape)
    {
        var length = shape.Kind == SetKind.Whole ? 0 : shape.Dimension;
        Point = arena.Take(length);
        Projected = arena.Take(length);
        Weights = arena.Take(length);
        Normal = arena.Take(shape.Kind >= SetKind.General ? length : 0);
    }

    /// <summary>The point before its projection.</summary>
    public Block Point { get; }

    /// <summary>The point after its projection.</summary>
    public Block Projected { get; }

    internal Block Weights { get; }

    internal Block Normal { get; }

    /// <summary>Whether <see cref="Weights"/> and <see cref="Normal"/> hold the set's own description.</summary>
    internal bool IsKnown { readonly get; private set; }

    /// <summary>The products of two slopes with each other on the face at <see cref="Projected"/>.</summary>
    [MethodImpl(Kernels.Hot)]
    public (double First, double Mixed, double Second) Products<TSet>(ref TSet set, Block first, Block second)
        where TSet : struct, IFeasibleSet
    {
        Find(ref set);
        if (!IsKnown)
        {
            Apply(ref set, first, Weights);
            Apply(ref set, second, Normal);
            return (first.Dot(Weights), (first.Dot(Normal) + second.Dot(Weights)) / 2, second.Dot(Normal));
        }

        Block weights = Weights, normal = Normal;
        Lanes onFirst = 0.0, mixed = 0.0, onSecond = 0.0, firstOut = 0.0, secondOut = 0.0;
        for (var i = 0; i < weights.Length; i += Lanes.Count)
        {
            Lanes u = first.Load(i), v = second.Load(i), weighted = weights.Load(i) * u;
            onFirst = onFirst.Plus(weighted, u);
            mixed = mixed.Plus(weighted, v);
            onSecond = onSecond.Plus(weights.Load(i) * v, v);
            if (normal.Length > 0)
            {
                firstOut = firstOut.Plus(u, normal.Load(i));
                secondOut = secondOut.Plus(v, normal.Load(i));
            }
        }

        var (a, b) = (firstOut.Sum(), secondOut.Sum());
        return (onFirst.Sum() - (a * a), mixed.Sum() - (a * b), onSecond.Sum() - (b * b));
    }

    internal void Find<TSet>(ref TSet set)
        where TSet : struct, IFeasibleSet => IsKnown = set.TryGetFace(Point.Span, Projected.Span, Weights.Span, Normal.Span);

    /// <summary>Finds the face of a box under an L1 term, on which a variable is also fixed if the threshold holds it at 0.</summary>
    [MethodImpl(Kernels.Hot)]
    internal void FindThresholded(Block penalty)
    {
        Block point = Point, projected = Projected, weights = Weights;
        for (var i = 0; i < weights.Length; i += Lanes.Count)
            weights.Store(i, (1.0 - penalty.Load(i).Above(0.0).WhereEqual(point.Load(i), 0.0)).WhereEqual(point.Load(i), projected.Load(i)));
        weights.ClearPadding();
        IsKnown = true;
    }

    /// <summary>Applies the derivative to a slope by a finite difference.</summary>
    internal readonly void Apply<TSet>(ref TSet set, Block slope, Block result)
        where TSet : struct, IFeasibleSet
    {
        // Rounding grows with the far point, but the faces are only as wide as the set, so the step takes a mean of both sizes.
        var (far, near) = (Point.Norm() + Projected.Norm(), 2 * Projected.Norm());
        var (size, length) = (near > 0 ? Math.Sqrt(far * near) : far > 0 ? far : 1, slope.Norm() is > 0 and var norm ? norm : 1);
        Differ(ref set, slope, Difference * size / length, result);
        if (!(far > FarOut * near && near > 0))
            return;

        // From far out that leaves few digits. A long step has them all, if the face is flat that far.
        var (along, squared, rounding) = (result.Dot(slope), result.Dot(result), Noise.Margin * Noise.Epsilon * far / (Difference * size) * length * length);
        Differ(ref set, slope, LongDifference * far / length, result);
        if (!(Math.Abs(result.Dot(slope) - along) + Math.Abs(result.Dot(result) - squared) <= rounding.AtMost(squared / FarOut)))
            Differ(ref set, slope, Difference * size / length, result);
    }

    private readonly void Differ<TSet>(ref TSet set, Block slope, double step, Block result)
        where TSet : struct, IFeasibleSet
    {
        // The dual moves the point against the slope, which matters where the point lies on the boundary.
        result.SetSum(Point, -step, slope);
        set.Project(result.Span);
        result.Add(-1, Projected);
        result.Scale(-1 / step);
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// Moves a feasible point off the bounds and the rows that it lies on, where a logarithm has no value. A step along
/// their inward normals, once projected, leaves at least one of them, and a mean keeps what each step has gained.
/// </summary>
internal static class Interior
{
    /// <summary>Most steps free many at once, and some constraints are tight at every feasible point.</summary>
    private const int MostSteps = 30;

    /// <summary>A step, and the distance that still counts as lying on a constraint, in sizes of a typical variable.</summary>
    private const double Step = 0.1, Touching = 1e-9;

    /// <summary>Moves the point, and overwrites two other vectors.</summary>
    public static void Enter<TSet>(ref TSet set, ProblemParts parts, Block point, Block inward, Block scratch, in Budget budget)
        where TSet : struct, IFeasibleSet
    {
        var size = point.Norm() > 0 ? point.Norm() / Math.Sqrt(point.Length) : 1;
        for (var steps = 1; steps <= MostSteps; steps++)
        {
            inward.Clear();
            parts.Rows.AddInwardNormals(point, Touching * size, inward);
            if (parts.Kind is SetKind.Separable or SetKind.Simplex)
                AddInwardNormals(ref set, parts.Kind, point, Touching * size, inward, scratch);
            scratch.SetSum(point, Step * size, inward);
            if (!parts.Polyhedron.TryProject(ref set, scratch.Span, budget) || Math.Sqrt(scratch.SquaredDistance(point)) <= Touching * size)
                break;
            point.Mix(steps / (steps + 1.0), 1 / (steps + 1.0), scratch);
        }

        set.Project(point.Span);
    }

    /// <summary>A variable lies on a bound if the set takes back a tiny step.</summary>
    private static void AddInwardNormals<TSet>(ref TSet set, SetKind kind, Block point, double distance, Block sum, Block moved)
        where TSet : struct, IFeasibleSet
    {
        foreach (var sign in (ReadOnlySpan<int>)[1, -1])
        {
            for (var i = 0; i < point.Length; i++)
                moved[i] = point[i] - (sign * distance);
            if (kind == SetKind.Separable)
                set.Project(moved.Span);
            for (var i = 0; i < point.Length; i++)
                sum[i] += (kind == SetKind.Simplex ? sign > 0 && moved[i] < 0 : moved[i] != point[i] - (sign * distance)) ? sign : 0;
        }
    }
}

using System.Numerics.Tensors;

namespace Blw.CompilerServices;

/// <summary>
/// Tests the subgradient inequality between sampled feasible points, which unlike a finite difference also holds at
/// kinks. Around each of a few anchors it steps both ways along single coordinates and along mixed directions.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OracleCheck
{
    private const int Anchors = 8;

    /// <summary>The directions tried at each anchor. Every fourth is mixed, and the others go through the coordinates.</summary>
    private const int Directions = 32;

    private const int CallsPerAnchor = 1 + (2 * Directions);

    private readonly int dimension;
    private readonly double[] around;
    private readonly double[] anchor;
    private readonly double[] step;
    private readonly InequalityTest oracle;
    private readonly InequalityTest[] terms = [];
    private readonly InequalityTest[] constraints = [];
    private readonly ProblemParts? parts;
    private int sample = -1;
    private int coordinate = -1;

    /// <summary>Begins a check around a point.</summary>
    public OracleCheck(ReadOnlySpan<double> around, bool maximize)
    {
        Require.Finite(around, nameof(around));
        (dimension, this.around) = (around.Length, around.ToArray());
        (anchor, step, oracle) = (new double[dimension], new double[dimension], new(dimension, maximize, null));
    }

    /// <summary>Begins a check that keeps to a problem's rows, and covers its convex constraints and its separate terms too.</summary>
    public OracleCheck(ReadOnlySpan<double> around, in Run run)
        : this(around, run.Ledger.Shape.Maximize)
    {
        var (own, shape) = (parts = run.Ledger.Parts!, run.Ledger.Shape);
        own.Prepare(shape);
        terms = [.. Enumerable.Range(0, own.Terms.Count).Select(group => new InequalityTest(dimension, shape.Maximize, TermGroups.Describe(group, own.Terms.Count, own.SeparateTerms)))];
        constraints = [.. Enumerable.Range(0, own.Convex.Count).Select(i => new InequalityTest(dimension, isConcave: false, $"the constraint {own.Convex.NameOf(i)}"))];
    }

    /// <summary>Steps are this long, relative to the coordinate: short ones show a wrong slope, long ones a wrong shape.</summary>
    private static ReadOnlySpan<double> Lengths => [1e-3, 1e-2, 1e-1, 1, 1e-3];

    /// <summary>Writes the next point to ask about, or returns false when the check is done.</summary>
    public bool TryNext<TSet>(ref TSet set, Block point)
        where TSet : struct, IFeasibleSet
    {
        var (group, index) = Math.DivRem(++sample, CallsPerAnchor);
        if (group == Anchors)
            return false;

        parts?.Errors?.Ask(0);
        var direction = (group * Directions) + ((index - 1) / 2);
        var origin = index == 0 ? around : anchor;
        var length = index == 0 ? 0.1 * group : Lengths[direction % Lengths.Length] * (index % 2 == 0 ? -1 : 1);
        coordinate = index == 0 || direction % 4 == 3 ? -1 : (direction - (direction / 4)) % dimension;
        var typical = TensorPrimitives.Norm<double>(around) is > 0 and var norm ? norm / Math.Sqrt(dimension) : 1;
        for (var i = 0; i < dimension; i++)
        {
            var share = coordinate < 0 ? Scatter.Between((i + 1L) * (direction + 2)) : i == coordinate ? 1 : 0;
            point[i] = origin[i] + (length * share * (around[i] != 0 ? Math.Abs(around[i]) : typical));
        }

        if (parts is not { Rows.Count: > 0 })
            set.Project(point.Span);
        else if (!parts.Polyhedron.TryProject(ref set, point.Span, new(SolveOptions.Default, default)))
            return false;
        return true;
    }

    /// <summary>Takes the oracle's answer, in the user's own sign.</summary>
    public void Observe(Block point, double value, Block slope)
    {
        var isAnchor = sample % CallsPerAnchor == 0;
        if (isAnchor)
            point.Span.CopyTo(anchor);
        TensorPrimitives.Subtract<double>(point.ReadOnlySpan, anchor, step);
        ReadOnlySpan<double> way = isAnchor ? [] : step;

        // A projection onto rows turns a step along one coordinate into a mixed one.
        var along = parts is { Rows.Count: > 0 } && dimension - way.Count(0.0) > 1 ? -1 : coordinate;
        oracle.Observe(point, value, slope, way, along, parts?.Errors?.Collect(terms.Length, Math.Abs(value)) ?? 0);
        for (var term = 0; term < terms.Length; term++)
            terms[term].Observe(point, parts!.Terms.Latest[term], parts.Terms.Slopes[term], way, along, parts.Errors?.OfGroups[term] ?? 0);
        for (var i = 0; i < constraints.Length; i++)
            constraints[i].Observe(point, parts!.Convex.Evaluate(i, point, slope), slope, way, along);
    }

    /// <summary>Puts the finding into words: that of the first function that failed, or else the oracle's.</summary>
    public OracleReport Report() => parts is { Rows.Count: > 0, Polyhedron.IsEmpty: true }
        ? new(false, 0, $"No point could be sampled, since these constraints conflict: {parts.NameConflict(parts.Polyhedron.Pool)}.")
        : terms.Append(oracle).Concat(constraints).Select(test => test.Report()).FirstOrDefault(report => !report.Passed) ?? oracle.Report();
}

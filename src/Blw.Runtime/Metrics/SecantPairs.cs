namespace Blw.CompilerServices;

/// <summary>
/// The latest steps with their changes of slope, from which limited-memory BFGS makes a Newton direction.
/// </summary>
internal struct SecantPairs
{
    /// <summary>The sizes that are looked at to judge their scatter.</summary>
    private const int Sample = 256;

    /// <summary>Sizes whose top tenth is this many times their median come from uneven units. Those of normal data give under 3.</summary>
    private const double WideScatter = 8;

    /// <summary>A size below this share of the median is taken for a slope that happens to be 0.</summary>
    private const double Flattest = 1e-6;

    /// <summary>One update raises an entry of the diagonal by the inverse of this at most.</summary>
    private const double LeastDivisor = 0.1;

    public FaceNewton Newton;

    private readonly Matrix steps;
    private readonly Matrix changes;
    private readonly Block curvatures;
    private readonly Block shares;
    private readonly bool hasFaces;
    private int added;
    private bool hasOwnUnits;

    public SecantPairs(ref Arena arena, int dimension, int capacity, bool hasFaces)
    {
        this.hasFaces = hasFaces;
        Newton = hasFaces && capacity > 0 ? new(ref arena, dimension) : default;
        (steps, changes) = (arena.TakeMatrix(capacity, dimension), arena.TakeMatrix(capacity, dimension));
        (curvatures, shares) = (arena.Take(capacity), arena.Take(capacity));
        Diagonal = arena.Take(capacity > 0 ? dimension : 0);
    }

    /// <summary>The inverse curvature of each variable, up to a common factor, which the pairs then correct.</summary>
    public Block Diagonal { get; }

    /// <summary>That factor, as the latest direction found it.</summary>
    public double Factor { readonly get; private set; }

    public readonly int Count => Math.Min(added, steps.Rows);

    /// <summary>Whether the latest steps moved so few variables that their face has a Hessian of its own.</summary>
    public readonly bool IsSparse => Newton.HasPairs;

    public void Clear()
    {
        added = 0;
        Newton.Clear();
    }

    /// <summary>Takes a step from or to a point, with the slopes at its two ends, in place of the oldest pair.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Add(Block point, Block step, Block before, Block after)
    {
        Lanes product = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
            product = product.Plus(step.Load(i), after.Load(i) - before.Load(i));
        var (row, curvature) = (added % steps.Rows, product.Sum());
        if (!(curvature > 0 && double.IsFinite(curvature)))
            return;
        Newton.Add(point, step, before, after);
        steps[row].CopyFrom(step);

        // A variable that rests on its bound is no part of the face's curvature.
        var change = changes[row];
        for (var i = 0; i < step.Length; i += Lanes.Count)
            change.Store(i, (after.Load(i) - before.Load(i)) * (hasFaces ? step.Load(i).Abs().Above(0.0) : 1.0));
        (curvatures[row], added) = (curvature, added + 1);
    }

    /// <summary>
    /// Sets the diagonal from the sizes of the slopes if they scatter widely. Otherwise it keeps the user's units, since a
    /// slope that is small so far need not mean a small curvature.
    /// </summary>
    public void Begin(Block sizes)
    {
        Span<double> sample = stackalloc double[Sample];
        var count = 0;
        for (var k = 0; k < Sample; k++)
        {
            // Scattered places, since an even stride could keep to one side of a grid.
            if (sizes[(int)((Scatter.Between(k) + 1) / 2 * sizes.Length)] is > 0 and var size)
                sample[count++] = size;
        }

        sample[..count].Sort();
        var (median, high) = count > 0 ? (sample[count / 2], sample[count * 9 / 10]) : (1, 1);
        Diagonal.Span.Fill(1);
        hasOwnUnits = high > WideScatter * median;
        for (var i = 0; i < sizes.Length && hasOwnUnits; i++)
            Diagonal[i] = sizes[i] > 0 ? Math.Pow(median / Math.Max(sizes[i], Flattest * median), 2) : 1;
        Rescale();
    }

    /// <summary>Prepares for another solve. The last steps of one bend the diagonal toward its own end, so even units are better.</summary>
    public readonly void Resume()
    {
        if (!hasOwnUnits)
            Diagonal.Span.Fill(1);
    }

    /// <summary>Moves the diagonal toward the latest pair, as Gilbert and Lemaréchal do (Mathematical Programming 45, 1989).</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void UpdateDiagonal()
    {
        var row = RowOf(1);
        Block step = steps[row], change = changes[row], diagonal = Diagonal;
        Lanes byChange = 0.0, byStep = 0.0, tiny = Kernels.Tiny;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            var moved = step.Load(i).Abs().Above(0.0);
            byChange = byChange.Plus(moved * change.Load(i) * diagonal.Load(i), change.Load(i));
            byStep = byStep.Plus(step.Load(i) / diagonal.Load(i).AtLeast(tiny), step.Load(i));
        }

        Lanes gain = 1 / byChange.Sum(), loss = 1 / byStep.Sum(), one = 1.0;
        if (!double.IsFinite((1 / byChange.Sum()) + (1 / byStep.Sum())))
            return;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            Lanes entry = diagonal.Load(i), moved = step.Load(i).Abs().Above(0.0);
            var divisor = one.Plus(moved * gain * entry * change.Load(i), change.Load(i)).Minus(loss * step.Load(i) / entry.AtLeast(tiny), step.Load(i));
            diagonal.Store(i, entry / divisor.AtLeast(LeastDivisor));
        }
    }

    /// <summary>Takes the factor from the latest pair.</summary>
    public void Rescale()
    {
        var newest = RowOf(1);
        Factor = curvatures[newest] / changes[newest].Dot(changes[newest], Diagonal);
    }

    /// <summary>Turns a slope into the inverse Hessian times it, by the two-loop recursion.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void Apply(Block slope)
    {
        var product = steps[RowOf(1)].Dot(slope);
        for (var age = 1; age < Count; age++)
            product = slope.AddThenDot(-(shares[age - 1] = product / curvatures[RowOf(age)]), changes[RowOf(age)], steps[RowOf(age + 1)]);

        Block oldest = changes[RowOf(Count)], diagonal = Diagonal;
        Lanes share = -(shares[Count - 1] = product / curvatures[RowOf(Count)]), factor = Factor;
        for (var i = 0; i < slope.Length; i += Lanes.Count)
            slope.Store(i, factor * (slope.Load(i).Plus(share, oldest.Load(i)) * diagonal.Load(i)));

        product = oldest.Dot(slope);
        for (var age = Count; age > 1; age--)
            product = slope.AddThenDot(shares[age - 1] - (product / curvatures[RowOf(age)]), steps[RowOf(age)], changes[RowOf(age - 1)]);
        slope.Add(shares[0] - (product / curvatures[RowOf(1)]), steps[RowOf(1)]);
    }

    public void Carry(Archive archive)
    {
        if (steps.Rows == 0)
            return;

        // The oldest pair comes first, wherever the ring has got to.
        var count = Math.Min(archive.Carry("steps", steps, Count, first: added - Count), archive.Carry("changes", changes, Count, first: added - Count));
        Newton.Carry(archive["sparse"]);
        archive.Carry("diagonal", Diagonal);
        Factor = archive.Carry("factor", Factor);
        hasOwnUnits = archive.Carry("ownUnits", hasOwnUnits);
        for (var row = 0; row < count && archive.IsLoading; row++)
            (curvatures[row], added) = (steps[row].Dot(changes[row]), count);
    }

    /// <summary>The row of a pair, where the newest has the age 1.</summary>
    private readonly int RowOf(int age) => (added - age) % steps.Rows;
}

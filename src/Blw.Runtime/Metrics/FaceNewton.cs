namespace Blw.CompilerServices;

/// <summary>
/// Newton's direction on a face of few variables. The pairs are made conjugate, from the newest on, which gives a Hessian
/// that meets them all at once: on a quadratic, it is exact wherever a step has been. Unlike the inverse that the two-loop
/// recursion builds, it stays true on a face that has changed since.
/// </summary>
internal struct FaceNewton
{
    /// <summary>The most variables and pairs, at which a direction takes a few milliseconds.</summary>
    private const int MostVariables = 256, MostPairs = 200;

    /// <summary>The doubles in the pairs' steps, about 8 MB. With room for under the least pairs, they are not worth having.</summary>
    private const int PairEntries = 1_000_000, LeastPairs = 20;

    /// <summary>With more free variables than this for each pair, the two-loop recursion mostly does as well in far less time.</summary>
    private const int VariablesPerPair = 2;

    /// <summary>A pair of which the newer ones leave under these shares of the curvature, most of which may be one stiff direction's, or of the squared length adds only noise.</summary>
    private const double CurvatureLeft = 1e-10, LengthLeft = 1e-5;

    /// <summary>So does one whose products with them, taken both ways, differ by this share of what is left. The Hessian has changed since.</summary>
    private const double MostAsymmetry = 0.3;

    /// <summary>Over a step under this share of its point, the change of slope has too few digits to hold older pairs against.</summary>
    private const double ShortestStep = 1e-10;

    /// <summary>A pivot under this share of its diagonal entry is rounding.</summary>
    private const double LeastPivot = 1e-15;

    /// <summary>The face's variables, and then the others that the pairs have moved. All narrow vectors are in this order.</summary>
    private readonly Indices columns;
    private readonly Block hasColumn;
    private readonly Block units;
    private readonly Block scratch;
    private readonly Block other;

    /// <summary>The conjugate steps and their changes, each pair with a product of 1, and an orthonormal basis of those steps.</summary>
    private readonly Matrix steps, changes, basis;
    private readonly Indices everyRow;
    private readonly Block weights, mirrored;
    private SparsePairs pairs;
    private CholeskyFactor factor;
    private int width;
    private int rank;

    public FaceNewton(ref Arena arena, int dimension)
    {
        if (PairEntries / dimension < LeastPairs)
            return;
        var (most, capacity) = (Math.Min(dimension, MostVariables), Math.Min(Math.Min(dimension + 1, MostPairs), PairEntries / dimension));
        pairs = new(ref arena, dimension, capacity);
        columns = arena.TakeIndices(most);
        hasColumn = arena.Take(dimension);
        (units, scratch, other) = (arena.Take(most), arena.Take(most), arena.Take(most));
        (steps, changes, basis) = (arena.TakeMatrix(capacity, most), arena.TakeMatrix(capacity, most), arena.TakeMatrix(capacity, most));
        (everyRow, weights, mirrored) = (arena.TakeIndices(capacity), arena.Take(capacity), arena.Take(capacity));
        factor = new(ref arena, most);
    }

    public readonly bool HasPairs => pairs.Count > 0;

    public void Clear() => pairs.Clear();

    /// <summary>Takes a step from or to a point, with the slopes at its two ends.</summary>
    public void Add(Block point, Block step, Block before, Block after)
    {
        if (pairs.Capacity == 0 || CountNonzeros(step) > units.Length)
            pairs.Clear();
        else if (step.Norm() > ShortestStep * point.Norm())
            pairs.Add(step, before, after);
    }

    /// <summary>Factors the Hessian on a face, unless there are too many variables or too few pairs.</summary>
    /// <param name="face">Not 0 for each free variable.</param>
    /// <param name="diagonal">The inverse curvature of each variable, where no step has been, up to the factor.</param>
    /// <param name="scale">That factor.</param>
    /// <param name="insists">Whether a few pairs will do.</param>
    public bool TryPrepare(Block face, Block diagonal, double scale, bool insists)
    {
        width = 0;
        if (pairs.Count == 0)
            return false;
        hasColumn.Clear();
        if (!TryCover(face) || (width > VariablesPerPair * pairs.Count && !insists))
            return false;
        var (free, usable) = (width, 0);
        while (usable < pairs.Count && TryCover(pairs.Step(usable)))
            usable++;
        for (var k = 0; k < width; k++)
            units[k] = Math.Sqrt(scale * diagonal[columns[k]]);

        for (rank = 0; rank < usable;)
        {
            if (TryConjugate())
                continue;
            pairs.Remove(rank);
            usable--;
        }

        return rank > 0 && TryFactor(free);
    }

    /// <summary>
    /// Turns a slope on that face into Newton's step back, within limits. A variable that meets its limit stays there and
    /// the others make up for it, where cutting it short afterwards would spoil what cancels in a stiff direction.
    /// </summary>
    public void Solve(Block slope, Block least, Block most)
    {
        Block left = other, change = scratch;
        for (var k = 0; k < factor.Size; k++)
            (left[k], slope[columns[k]]) = (slope[columns[k]] * units[k], 0);
        while (factor.Size > 0)
        {
            var free = factor.Size;
            change.Head(free).CopyFrom(left);
            factor.SolveLower(factor.Trim(change));
            factor.SolveUpper(factor.Trim(change));
            var (share, blocked) = (1.0, -1);
            for (var k = 0; k < free; k++)
            {
                var (i, move) = (columns[k], change[k] *= units[k]);
                if (((move > 0 ? most[i] : least[i]) - slope[i]) / move is var reach && reach < share && move != 0)
                    (share, blocked) = (reach.AtLeast(0), k);
            }

            for (var k = 0; k < free; k++)
                (slope[columns[k]], left[k]) = (slope[columns[k]] + (share * change[k]), (1 - share) * left[k]);
            if (blocked < 0)
                return;
            slope[columns[blocked]] = (change[blocked] > 0 ? most : least)[columns[blocked]];
            factor.Remove(blocked);
            for (var k = blocked + 1; k < free; k++)
                (columns[k - 1], units[k - 1], left[k - 1]) = (columns[k], units[k], left[k]);
        }
    }

    public void Carry(Archive archive)
    {
        if (pairs.Capacity > 0)
            pairs.Carry(archive);
    }

    [MethodImpl(Kernels.Hot)]
    private static int CountNonzeros(Block vector, Block except = default)
    {
        Lanes count = 0.0;
        for (var i = 0; i < vector.Length; i += Lanes.Count)
            count += vector.Load(i).Abs().Above(0.0).WhereEqual(except.Length > 0 ? except.Load(i) : 0.0, 0.0);
        return (int)count.Sum();
    }

    /// <summary>Gives each variable in which a vector is not 0 a column, if there is room for them all.</summary>
    private bool TryCover(Block vector)
    {
        var wanted = width + CountNonzeros(vector, except: hasColumn);
        if (wanted > units.Length)
            return false;
        for (var i = 0; width < wanted && i < vector.Length; i++)
        {
            if (hasColumn[i] == 0 && Math.Abs(vector[i]) > 0)
                (columns[width++], hasColumn[i]) = (i, 1);
        }

        return true;
    }

    /// <summary>Takes from the next pair what the newer ones span, and returns false if too little is left.</summary>
    [MethodImpl(Kernels.Hot)]
    private bool TryConjugate()
    {
        Block step = steps[rank].Head(width), change = changes[rank].Head(width), across = basis[rank].Head(width), wideStep = pairs.Step(rank), wideChange = pairs.Change(rank);
        for (var k = 0; k < width; k++)
            (step[k], change[k]) = (wideStep[columns[k]] / units[k], wideChange[columns[k]] * units[k]);
        step.ClearPadding();
        change.ClearPadding();
        var (curvature, squared) = (step.Dot(change), step.Dot(step));
        across.CopyFrom(step);
        Remove(step, along: steps, by: changes);
        mirrored.CopyFrom(weights);
        Remove(change, along: changes, by: steps);
        double asymmetry = 0;
        for (var j = 0; j < rank; j++)
            asymmetry += (weights[j] - mirrored[j]) * (weights[j] - mirrored[j]);
        Remove(across, along: basis, by: basis);
        var (left, length) = (step.Dot(change), across.Dot(across));
        if (!(curvature > 0 && Math.Sqrt(asymmetry / left) <= MostAsymmetry && left > CurvatureLeft * curvature && length > LengthLeft * squared && double.IsFinite(left + (1 / left) + (1 / length))))
            return false;
        step.Scale(1 / Math.Sqrt(left));
        change.Scale(1 / Math.Sqrt(left));
        across.Scale(1 / Math.Sqrt(length));
        everyRow[rank] = rank;
        rank++;
        return true;
    }

    /// <summary>Subtracts each row of one matrix, times the vector's product with that row of another.</summary>
    private readonly void Remove(Block vector, in Matrix along, in Matrix by)
    {
        by.DotRows(everyRow.Span[..rank], vector, weights);
        along.CombineRows(everyRow.Span[..rank], weights, scratch.Head(width));
        vector.Add(-1, scratch);
    }

    /// <summary>Factors the face's part of the Hessian, which is I - basis' basis + changes' changes in the units.</summary>
    private bool TryFactor(int free)
    {
        factor.Clear();
        for (var k = 0; k < free; k++)
        {
            Block column = scratch.Head(k + 1), unknown = other.Head(k + 1);
            WriteColumn(changes, k, column);
            WriteColumn(basis, k, unknown);
            unknown[k] = (unknown[k] - 1).AtMost(0);
            column.Add(-1, unknown);
            var diagonal = column[k];
            if (!(factor.Append(column, diagonal, leastPivot: 0) > LeastPivot * diagonal))
                return false;
        }

        return true;
    }

    /// <summary>Writes the top of a column of rows' rows.</summary>
    [MethodImpl(Kernels.Hot)]
    private readonly void WriteColumn(in Matrix rows, int index, Block column)
    {
        for (var j = 0; j < rank; j++)
            weights[j] = rows[j][index];
        rows.CombineRows(everyRow.Span[..rank], weights, column);
    }
}

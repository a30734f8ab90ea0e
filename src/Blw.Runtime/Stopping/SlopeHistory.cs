namespace Blw.CompilerServices;

/// <summary>
/// What the subgradients so far have shown: the largest magnitude in each coordinate, which tells the units of the
/// variables, and a few sums with random signs, which tell in what directions the subgradients have varied.
/// </summary>
internal struct SlopeHistory
{
    /// <summary>Up to this dimension there are more sums than variables, so every direction shows. Factoring them costs n^3.</summary>
    public const int MostForAllDirections = 64;

    /// <summary>These many sums beyond the dimension make it unlikely that the signs cancel a direction by chance.</summary>
    private const int SpareSums = 4;

    /// <summary>In more variables, the first subgradient and two sums tell two coordinates that move together from a chance likeness.</summary>
    private const int PairSums = 3;

    /// <summary>A slope and a value that have both fallen to this share of the first have come down a wall. On a bowl the slope lags far behind.</summary>
    private const double Collapse = 1e-10;

    /// <summary>On a bowl, a cut's error at the center is up to a few times the rise. More than ten times marks a cliff.</summary>
    private const double OrdinaryShare = 0.1;

    /// <summary>A variable is taken to matter at least this share of what a constraint's other variables suggest.</summary>
    private const double LeastTie = 1e-2;

    /// <summary>The sizes of an earlier solve's subgradients in the sums. They came from far away, so they are no units for this one.</summary>
    private readonly Block earlierSizes;
    private double firstValue;
    private double firstSlope;

    /// <summary>The count of the solve before, with the value and the squared slope at its best point.</summary>
    private (int Observed, double Value, double SquaredSlope) shelved;

    public SlopeHistory(ref Arena arena, in ProblemShape shape)
    {
        // One cut is to take 16 vectors at most, which leaves the published methods no room for sums on a general set.
        var (dimension, pairSums) = (shape.Dimension, shape.Kind == SetKind.General && !shape.IsAdaptive ? 0 : PairSums);
        Sizes = arena.Take(dimension);
        earlierSizes = arena.Take(ShowsAllDirections ? dimension : 0);
        Sums = arena.TakeMatrix(dimension <= MostForAllDirections ? dimension + SpareSums : pairSums, dimension);
    }

    public Block Sizes { get; }

    public Matrix Sums { get; }

    /// <summary>The number of subgradients in the sums.</summary>
    public int Observed { readonly get; private set; }

    public readonly bool ShowsAllDirections => Sizes.Length <= MostForAllDirections;

    /// <summary>The number of <see cref="Sums"/> that have been written.</summary>
    public readonly int Count => ShowsAllDirections || Observed == 0 ? Math.Min(Observed, Sums.Rows) : Sums.Rows;

    /// <summary>How often the history has begun anew, so that what was learned from it can follow.</summary>
    public int Epoch { readonly get; private set; }

    /// <summary>Whether a call has met a cliff at a boundary, whose slope says nothing of its variable's unit.</summary>
    public bool HasMetCliff { readonly get; set; }

    /// <summary>The largest magnitude that has gone into a coordinate of the sums, where they show all directions.</summary>
    public readonly double SizeInSums(int variable) => Math.Max(Sizes[variable], earlierSizes[variable]);

    public void Forget() => (Observed, Epoch, HasMetCliff, shelved) = (0, 0, false, default);

    /// <summary>Sets aside what a solve had seen, for the next one to take up if only its L1 term or its constraints are new.</summary>
    public void Shelve(in SlopeHistory last, double value, double squaredSlope) =>
        shelved = (ShowsAllDirections && !last.HasMetCliff && squaredSlope > 0 ? last.Observed : 0, value, squaredSlope);

    /// <summary>Takes that up if the first answer repeats the best one to the last bit, as that of another function would not.</summary>
    public void TakeUp(double value, double squaredSlope, double firstValue)
    {
        if (shelved.Observed > 0 && shelved.Value == value && shelved.SquaredSlope == squaredSlope)
        {
            for (var i = 0; i < Sizes.Length; i++)
                (earlierSizes[i], Sizes[i]) = (SizeInSums(i), 0);
            (Observed, Epoch, this.firstValue, firstSlope) = (shelved.Observed, 1, firstValue, Math.Sqrt(squaredSlope));
        }

        shelved = default;
    }

    /// <param name="cut">The cut of a call.</param>
    /// <param name="value">The value there.</param>
    /// <param name="bestValue">The best value before it.</param>
    [MethodImpl(Kernels.Hot)]
    public void Observe(in Minorant cut, double value, double bestValue)
    {
        // At the foot of a wall, the slopes further up say nothing of the units.
        if (Observed == 0 || (value < bestValue && cut.Header.Magnitude < Collapse * firstSlope && Math.Abs(value) < Collapse * Math.Abs(firstValue)))
        {
            Sizes.Clear();
            earlierSizes.Clear();
            (firstValue, firstSlope, Observed, Epoch) = (value, cut.Header.Magnitude, 0, Epoch + 1);
        }

        // A point on a steep wall counts only with the slope that would have made an ordinary rise.
        var slope = cut.Slope;
        var (error, range) = (Math.Max(value - firstValue, OrdinaryShare * cut.Error), Math.Abs(firstValue) + Math.Max(0, firstValue - bestValue));
        var weight = error > range && range > 0 ? range / error : 1;
        var sizes = Sizes;
        Lanes factor = weight;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
            sizes.Store(i, sizes.Load(i).AtLeast(factor * slope.Load(i).Abs()));

        if (ShowsAllDirections)
        {
            Add(Observed % Sums.Rows, Math.CopySign(weight, Scatter.Mixed(Observed)), slope, isFirst: Observed < Sums.Rows);
        }
        else
        {
            for (var row = Observed == 0 ? 0 : 1; row < Sums.Rows; row++)
                Add(row, row == 0 ? 1 : weight * Scatter.Mixed((PairSums * (long)Observed) + row), slope, isFirst: Observed == 0);
        }

        Observed++;
    }

    /// <summary>Gives a size to the coordinates of a slope that no sampled subgradient has shown. Constraints leave rounding there.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void Cover(Block slope, bool hasConstraints)
    {
        var sizes = Sizes;
        Lanes least = hasConstraints ? LeastTie * sizes.Sum() / sizes.Length : 0;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
            sizes.Store(i, sizes.Load(i) + slope.Load(i).Abs().AtLeast(least * slope.Load(i).Abs().Above(0.0)).WhereEqual(sizes.Load(i), 0.0));
    }

    /// <summary>A constraint's slope times its multiplier is a slope like any other. It also ties the units of its variables together, which sizes those that the objective hardly feels.</summary>
    public readonly void Tie(Block row, double multiplier)
    {
        double weighted = 0, squared = 0;
        for (var i = 0; i < row.Length; i++)
            (weighted, squared) = (weighted + (Sizes[i] * Math.Abs(row[i])), squared + (row[i] * row[i]));
        var price = Math.Max(Math.Abs(multiplier), LeastTie * (weighted > 0 ? weighted / squared : Sizes.Span.Largest() / Math.Sqrt(squared)));
        for (var i = 0; i < row.Length && double.IsFinite(price); i++)
            Sizes[i] = Math.Max(Sizes[i], price * Math.Abs(row[i]));
    }

    public void Carry(Archive archive)
    {
        archive.Carry("sizes", Sizes);
        archive.Carry("earlierSizes", earlierSizes);
        Observed = archive.Carry("count", Observed);
        Epoch = archive.Carry("epoch", Epoch);
        HasMetCliff = archive.Carry("cliff", HasMetCliff);
        firstValue = archive.Carry("firstValue", firstValue);
        firstSlope = archive.Carry("firstSlope", firstSlope);
        if (archive.Carry("sums", Sums, Count) < Count)
            Observed = 0;
    }

    private readonly void Add(int row, double weight, Block slope, bool isFirst)
    {
        if (isFirst)
            Sums[row].Clear();
        Sums[row].Add(weight, slope);
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// Looks for a slope that is small only because no step has been long enough to change it. A feature with a large
/// offset gives one: its coordinate and the intercept's move together, and the fit lies in their tiny difference. So the
/// slope that an aggregate leaves is held against how much the subgradients have varied in its own direction.
/// </summary>
internal readonly struct HiddenSlopes
{
    /// <summary>A slope below this share of its coordinates' sizes is taken for the oracle's rounding.</summary>
    private const double Rounding = 4e-15;

    /// <summary>Constraints' multipliers, which come from a solve of their own, leave this many times as much.</summary>
    private const double RoundingOfConstraints = 250;

    /// <summary>A slope of this share of the variation in its direction has hardly been dealt with. One that never changed has the share 1.</summary>
    private const double Untouched = 0.1;

    /// <summary>A smaller share s leaves about s^2 of the value to gain, as on a quadratic; this factor is for caution.</summary>
    private const double Caution = 10;

    /// <summary>Variation below this many times the rounding is not told from none. With it, rounding stays within 1e-6 of the value.</summary>
    private const double RidgeOverRounding = 3e3;

    /// <summary>Two coordinates that differ by less than this share of their sizes move together.</summary>
    private const double Together = 1e-6;

    /// <summary>A bound that holds with this many times the slope that is left will go on holding.</summary>
    private const double Firm = 1e3;

    private readonly double rounding;
    private readonly Matrix columns;
    private readonly Matrix factor;
    private readonly Block solved;
    private readonly Block sizes;

    public HiddenSlopes(ref Arena arena, in SlopeHistory history, in ProblemShape shape)
    {
        var hasRows = shape.Parts.HasConstraints || shape.AllowsBoundsAsRows;
        rounding = shape.Parts.HasConstraints ? RoundingOfConstraints * Rounding : Rounding;
        var dimension = history.ShowsAllDirections ? history.Sizes.Length : 0;
        Normals = arena.TakeMatrix(hasRows ? dimension : 0, dimension);
        columns = arena.TakeMatrix(dimension, history.Sums.Rows + 1 + Normals.Rows + dimension);
        factor = arena.TakeMatrix(dimension, dimension);
        solved = arena.Take(dimension);
        sizes = arena.Take(dimension);
        Margins = arena.Take(shape.Parts.HasPenalty ? dimension : 0);
    }

    /// <summary>For the caller to fill: the slopes of the constraints in the aggregate, times their multipliers.</summary>
    public Matrix Normals { get; }

    /// <summary>For the caller to fill: how firmly an L1 term holds each variable at 0.</summary>
    public Block Margins { get; }

    /// <summary>The share of the value's size that the slope may still gain; infinite if nothing can be said.</summary>
    /// <param name="history">The subgradients so far.</param>
    /// <param name="aggregate">The aggregate's slope.</param>
    /// <param name="left">The same with the set's normal added.</param>
    /// <param name="isSeparable">Whether each coordinate of the normal belongs to a bound of its own.</param>
    /// <param name="normals">The number of <see cref="Normals"/> that were filled.</param>
    /// <param name="scratch">A vector to overwrite.</param>
    public double Share(in SlopeHistory history, Block aggregate, Block left, bool isSeparable, int normals, Block scratch)
    {
        if (!history.ShowsAllDirections)
            return history.Count > 0 && HasUntouchedPair(history, left, scratch) ? double.PositiveInfinity : 0;

        ReadSizes(history);
        for (var i = 0; i < sizes.Length; i++)
            solved[i] = sizes[i] > 0 ? left[i] / sizes[i] : 0;
        var length = solved.Norm();
        if (length <= rounding)
            return 0;

        var (first, count, ridge) = (history.Count, sizes.Length, RidgeOverRounding * rounding);
        for (var i = 0; i < count; i++)
        {
            // A direction that the set or the L1 term firmly forbids counts as explored.
            var normal = sizes[i] > 0 ? (left[i] - aggregate[i]) / sizes[i] : 0;
            Load(history, i, normals, (isSeparable && Math.Abs(normal) > Firm * length) || (Margins.Length > 0 && Margins[i] > Firm * length * sizes[i]) ? 1 : ridge);
            columns[i][first] = isSeparable ? 0 : normal;
        }

        for (var row = 0; row < normals; row++)
        {
            for (var i = 0; i < count; i++)
                scratch[i] = sizes[i] > 0 ? Normals[row][i] / sizes[i] : 0;
            var firmness = scratch.Norm();
            for (var i = 0; i < count && firmness > Firm * length; i++)
                columns[i][first + 1 + row] = scratch[i] / firmness;
        }

        Factor(first + 1 + normals);
        SolveLower();
        var squared = solved.Dot(solved);
        SolveUpper();
        var unexplained = ridge * solved.Norm();
        squared -= unexplained * unexplained;
        return ridge * unexplained > rounding || !(squared * history.Observed < Untouched * Untouched) ? double.PositiveInfinity : Caution * Math.Max(0, squared);
    }

    /// <summary>Writes the columns of a change of variables x = F z in which the subgradients so far vary alike in all directions.</summary>
    public void Whiten(in SlopeHistory history, in Matrix into)
    {
        ReadSizes(history);
        for (var i = 0; i < sizes.Length; i++)
            Load(history, i, normals: 0, Rounding);
        Factor(history.Count + 1);
        for (var j = 0; j < sizes.Length; j++)
        {
            solved.Clear();
            solved[j] = 1;
            SolveUpper();
            into[j].Clear();
            for (var i = 0; i <= j; i++)
                into[j][i] = sizes[i] > 0 ? solved[i] / sizes[i] : 0;
        }
    }

    /// <summary>Sorts the coordinates by the ratio of two of their sums, which brings those that move together side by side.</summary>
    private bool HasUntouchedPair(in SlopeHistory history, Block left, Block keys)
    {
        Block sizes = history.Sizes, a = history.Sums[0], b = history.Sums[1], c = history.Sums[2];
        var packed = System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(keys.Span);
        var (count, mask) = (0, (long)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)sizes.Length) - 1);
        for (var i = 0; i < sizes.Length; i++)
        {
            // The last bits of the ratio give way to the coordinate, so that one vector serves the sort.
            if (b[i] != 0 || c[i] != 0)
                packed[count++] = (BitConverter.DoubleToInt64Bits(1 + (Math.Abs(b[i]) / (Math.Abs(b[i]) + Math.Abs(c[i])))) & ~mask) | (uint)i;
        }

        packed[..count].Sort();
        var isUntouched = false;
        for (var k = 1; k < count && !isUntouched; k++)
        {
            var (i, j) = ((int)(packed[k - 1] & mask), (int)(packed[k] & mask));
            var ratio = ((a[i] * a[j]) + (b[i] * b[j]) + (c[i] * c[j])) / ((a[i] * a[i]) + (b[i] * b[i]) + (c[i] * c[i]));
            var varied = Math.Abs(a[j] - (ratio * a[i])) + Math.Abs(b[j] - (ratio * b[i])) + Math.Abs(c[j] - (ratio * c[i]));
            var slope = Math.Abs(left[j] - (ratio * left[i]));

            // Two coordinates that began exactly alike are mirror images, and only rounding has since set them apart.
            isUntouched = Math.Abs(Math.Abs(a[i]) - Math.Abs(a[j])) > rounding * sizes[j] && varied < Together * sizes[j] && slope > rounding * sizes[j] && slope * Math.Sqrt(history.Observed) > Untouched * Untouched * varied;
        }

        keys.Clear();
        return isUntouched;
    }

    private void ReadSizes(in SlopeHistory history)
    {
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = history.SizeInSums(i);
    }

    /// <summary>Writes one variable's column: its sums in its own unit, places for the normals, and its row of the ridge.</summary>
    private void Load(in SlopeHistory history, int variable, int normals, double ridge)
    {
        var (column, size) = (columns[variable], sizes[variable]);
        column.Clear();
        for (var row = 0; row < history.Count && size > 0; row++)
            column[row] = history.Sums[row][variable] / size;
        column[history.Count + 1 + normals + variable] = size > 0 ? ridge : 1;
    }

    /// <summary>Gram-Schmidt on the columns. Their products would square the small differences away.</summary>
    private void Factor(int rows)
    {
        for (var j = 0; j < columns.Rows; j++)
        {
            var pivot = columns[j].Head(rows + j + 1);
            pivot.Scale(1 / (factor[j][j] = pivot.Norm()));
            for (var k = j + 1; k < columns.Rows; k++)
            {
                var other = columns[k].Head(pivot.Length);
                other.Add(-(factor[j][k] = pivot.Dot(other)), pivot);
            }
        }
    }

    private void SolveLower()
    {
        for (var j = 0; j < solved.Length; j++)
        {
            var (row, entry) = (factor[j], solved[j] /= factor[j][j]);
            for (var k = j + 1; k < solved.Length; k++)
                solved[k] -= entry * row[k];
        }
    }

    private void SolveUpper()
    {
        for (var j = solved.Length - 1; j >= 0; j--)
        {
            var (row, sum) = (factor[j], solved[j]);
            for (var k = j + 1; k < solved.Length; k++)
                sum -= solved[k] * row[k];
            solved[j] = sum / row[j];
        }
    }
}

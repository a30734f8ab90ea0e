namespace Blw.CompilerServices;

/// <summary>
/// An upper triangular R with R'R = M, kept up to date as rows join and leave M. Entries left of the diagonal and
/// right of the last column are zero up to the next aligned position, so every pass covers whole lanes. The vectors
/// passed in must be zero beyond <see cref="Size"/> in the same way.
/// </summary>
internal struct CholeskyFactor(ref Arena arena, int capacity)
{
    /// <summary>A downdate that overshoots by more than this share is no rounding: the factor has drifted from its matrix.</summary>
    private const double Overshoot = 1e-3;

    /// <summary>Where a downdate leaves a singular matrix, this share of it stays behind.</summary>
    private const double Sliver = 1e-12;

    private readonly Matrix rows = arena.TakeMatrix(capacity, capacity);
    private readonly Block scratch = arena.Take(capacity);

    public int Size { readonly get; private set; }

    public readonly int Capacity => rows.Rows;

    public void Clear() => Size = 0;

    /// <summary>The first <see cref="Size"/> entries of a vector, with the padding after them cleared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Block Trim(Block vector)
    {
        for (var i = Size; (i & (Block.Alignment - 1)) != 0; i++)
            vector[i] = 0;
        return vector.Head(Size);
    }

    /// <summary>Adds a last row and column to M. A dependent one gets a small pivot, which keeps R invertible.</summary>
    /// <param name="column">The new column above the diagonal. It is overwritten.</param>
    /// <param name="diagonal">The new diagonal entry.</param>
    /// <param name="leastPivot">The smallest squared pivot.</param>
    /// <returns>The squared pivot.</returns>
    public double Append(Block column, double diagonal, double leastPivot)
    {
        var solved = Trim(column);
        SolveLower(solved);
        var pivot = (diagonal - solved.Dot(solved)).AtLeast(leastPivot.AtLeast(Kernels.Tiny));
        for (var i = Size % Block.Alignment == 0 ? 0 : Size; i <= Size; i++)
            rows[i].Range(Size, (int)Block.Pad(Size + 1)).Clear();
        for (var i = 0; i < Size; i++)
            rows[i][Size] = solved[i];
        rows[Size][Size] = Math.Sqrt(pivot);
        Size++;
        return pivot;
    }

    /// <summary>Removes a row and its column from M.</summary>
    public void Remove(int index) => DropColumn(index, firstBent: index);

    /// <summary>For M = D D', subtracts one row of D from each row that is marked with 1, and then removes it.</summary>
    public void Subtract(int index, Block marks)
    {
        // Rotations gather that column in the first row, where subtracting it changes nothing else.
        for (var i = index; i > 0; i--)
        {
            if (i % Block.Alignment == 0)
                rows[i].Range(i - 1, i).Clear();
            Eliminate(rows[i - 1], rows[i], index, from: i - 1);
        }

        rows[0].Head(Size).Add(-rows[0][index], Trim(marks));
        DropColumn(index, firstBent: 0);
    }

    /// <summary>Adds v v' to M, and overwrites v.</summary>
    public readonly void Update(Block v)
    {
        for (var i = 0; i < Size; i++)
            Eliminate(rows[i], v, i, from: i);
    }

    /// <summary>Subtracts v v' from M, and overwrites v. Returns false, with R unchanged, if that is far from possible.</summary>
    public readonly bool TryDowndate(Block v)
    {
        SolveLower(v);
        var remaining = 1 - v.Dot(v);
        if (!(remaining > -Overshoot))
            return false;

        var length = Math.Sqrt(Math.Max(remaining, Sliver));
        scratch.Head(Size).Clear();
        for (var i = Size - 1; i >= 0; i--)
        {
            var next = Math.Sqrt((length * length) + (v[i] * v[i]));
            Kernels.Rotate(scratch.Range(i, Size), rows[i].Range(i, Size), length / next, v[i] / next);
            length = next;
        }

        return true;
    }

    /// <summary>Multiplies M by a positive number.</summary>
    public readonly void Scale(double factor)
    {
        for (var i = 0; i < Size; i++)
            rows[i].Range(i, Size).Scale(Math.Sqrt(factor));
    }

    /// <summary>Solves R'x = v in place.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void SolveLower(Block v)
    {
        // After a cut has joined, only the last entry is not 0.
        var (size, rows, first) = (Size, this.rows, 0);
        while (first < size && v[first] == 0)
            first++;
        for (var start = first & -Block.Alignment; start < size; start += Block.Alignment)
        {
            var end = Math.Min(size, start + Block.Alignment);
            for (var i = Math.Max(start, first); i < end; i++)
            {
                var (row, entry) = (rows[i], v[i]);
                v[i] = entry /= row[i];
                for (var j = i + 1; j < end; j++)
                    v[j] = double.MultiplyAddEstimate(-entry, row[j], v[j]);
            }

            for (var i = start; i < end && end < size; i += 4)
            {
                Block a = rows[i], b = rows[i + 1], c = rows[i + 2], d = rows[i + 3];
                Lanes onA = -v[i], onB = -v[i + 1], onC = -v[i + 2], onD = -v[i + 3];
                for (var j = end; j < size; j += Lanes.Count)
                    v.Store(j, v.Load(j).Plus(onA, a.Load(j)).Plus(onB, b.Load(j)).Plus(onC, c.Load(j)).Plus(onD, d.Load(j)));
            }
        }
    }

    /// <summary>Solves R'x = u, R'y = v and R'z = w in place, in one pass over R.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void SolveLower(Block u, Block v, Block w)
    {
        var size = Size;
        for (var i = 0; i < size; i++)
        {
            var row = rows[i];
            var reciprocal = 1 / row[i];
            var (x, y, z) = (u[i] * reciprocal, v[i] * reciprocal, w[i] * reciprocal);
            Lanes minusX = -x, minusY = -y, minusZ = -z;
            for (var j = i & -Lanes.Count; j < size; j += Lanes.Count)
            {
                var entries = row.Load(j);
                u.Store(j, u.Load(j).Plus(minusX, entries));
                v.Store(j, v.Load(j).Plus(minusY, entries));
                w.Store(j, w.Load(j).Plus(minusZ, entries));
            }

            (u[i], v[i], w[i]) = (x, y, z);
        }
    }

    /// <summary>Solves R x = v in place.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void SolveUpper(Block v)
    {
        var (size, rows) = (Size, this.rows);
        for (var start = (size - 1) & -Block.Alignment; start >= 0; start -= Block.Alignment)
        {
            // What the later blocks add waits for nothing in this one, so four rows take it in one pass.
            var end = Math.Min(size, start + Block.Alignment);
            for (var i = start; i < end && end < size; i += 4)
            {
                Block a = rows[i], b = rows[i + 1], c = rows[i + 2], d = rows[i + 3];
                Lanes sumA = 0.0, sumB = 0.0, sumC = 0.0, sumD = 0.0;
                for (var j = end; j < size; j += Lanes.Count)
                {
                    var known = v.Load(j);
                    (sumA, sumB, sumC, sumD) = (sumA.Plus(known, a.Load(j)), sumB.Plus(known, b.Load(j)), sumC.Plus(known, c.Load(j)), sumD.Plus(known, d.Load(j)));
                }

                (v[i], v[i + 1], v[i + 2], v[i + 3]) = (v[i] - sumA.Sum(), v[i + 1] - sumB.Sum(), v[i + 2] - sumC.Sum(), v[i + 3] - sumD.Sum());
            }

            for (var i = end - 1; i >= start; i--)
            {
                var (row, sum) = (rows[i], v[i]);
                for (var j = end - 1; j > i; j--)
                    sum -= v[j] * row[j];
                v[i] = sum / row[i];
            }
        }
    }

    /// <summary>Closes the gap of a column, and clears the entries below the diagonal from a column on.</summary>
    private void DropColumn(int index, int firstBent)
    {
        for (var i = 0; i < Size; i++)
        {
            var row = rows[i].Span;
            var from = Math.Max(index + 1, i);
            if (i > index && i % Block.Alignment == 0)
                rows[i].Range(i - 1, i).Clear();
            row[from..Size].CopyTo(row[(from - 1)..]);
            row[Size - 1] = 0;
        }

        Size--;
        for (var i = firstBent; i < Size; i++)
            Eliminate(rows[i], rows[i + 1], i, from: i);
    }

    /// <summary>Rotates two rows that are zero before <paramref name="from"/>, so that the lower one gets a zero in a column.</summary>
    private readonly void Eliminate(Block upper, Block lower, int column, int from)
    {
        var length = Math.Sqrt((upper[column] * upper[column]) + (lower[column] * lower[column]));
        if (length > 0)
            Kernels.Rotate(upper.Range(from, Size), lower.Range(from, Size), upper[column] / length, lower[column] / length);
        lower[column] = 0;
    }
}

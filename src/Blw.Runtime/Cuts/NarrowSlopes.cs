namespace Blw.CompilerServices;

/// <summary>
/// A copy of the slopes with only the columns of the variables that move. On an orthant or a box most may rest on a
/// bound, and passes over what is left are shorter and fit a nearer cache.
/// </summary>
internal struct NarrowSlopes
{
    /// <summary>With fewer variables or cuts than this, a pass is too short to pay for the copy.</summary>
    private const int Least = 64;

    /// <summary>The copy has room for this share of the columns. More would save little.</summary>
    private const double MostShare = 0.6;

    /// <summary>Columns stay once they are in, until they are this many times those that are needed.</summary>
    private const double Surplus = 1.2;

    private readonly Matrix rows;
    private readonly Indices columns;
    private readonly Indices hasColumn;
    private readonly Indices hasRow;
    private readonly Block scratch;
    private int count;

    public NarrowSlopes(ref Arena arena, int dimension, int cuts)
    {
        if (dimension < Least || cuts < Least)
            return;
        scratch = arena.Take((int)(MostShare * dimension));
        rows = arena.TakeMatrix(cuts, scratch.Length);
        columns = arena.TakeIndices(scratch.Length);
        hasColumn = arena.TakeIndices(dimension);
        hasRow = arena.TakeIndices(cuts);
    }

    public readonly bool HasRoom => rows.Rows > 0;

    /// <summary>Whether passes go over the copy, which holds all other variables where they are.</summary>
    public bool IsUsed { readonly get; set; }

    /// <summary>The rows, of which only as many entries count as <see cref="Gather"/> gives.</summary>
    public readonly Matrix Rows => rows;

    /// <summary>Room for one narrow vector, which <see cref="Gather"/> overwrites.</summary>
    public readonly Block Scratch => scratch.Head(count);

    public void Clear() => count = 0;

    /// <summary>Takes a slot whose slope has changed.</summary>
    public readonly void Forget(int slot)
    {
        if (count > 0)
            hasRow[slot] = 0;
    }

    /// <summary>Whether every variable that the step moves, or that is free to, has its column.</summary>
    public readonly bool Covers(Block step, Block isFree)
    {
        for (var i = 0; i < step.Length; i++)
        {
            if (hasColumn[i] == 0 && Moves(step, isFree, i))
                return false;
        }

        return true;
    }

    /// <summary>Brings in those columns and the first <paramref name="cuts"/> rows, unless they are too many.</summary>
    [MethodImpl(Kernels.Hot)]
    public bool TryCover(Block step, Block isFree, in Matrix slopes, int cuts)
    {
        var (needed, missing) = (0, 0);
        for (var i = 0; i < step.Length; i++)
        {
            var moves = Moves(step, isFree, i) ? 1 : 0;
            (needed, missing) = (needed + moves, missing + (moves & ~hasColumn[i]));
        }

        if (needed == 0 || needed > scratch.Length)
            return false;
        if (count == 0 || count + missing > Math.Min(scratch.Length, (Surplus * needed) + Block.Alignment))
        {
            count = 0;
            hasColumn.Span.Clear();
            hasRow.Span.Clear();
        }

        var known = count;
        for (var i = 0; i < step.Length; i++)
        {
            if (hasColumn[i] == 0 && Moves(step, isFree, i))
                (columns[count++], hasColumn[i]) = (i, 1);
        }

        for (var slot = 0; slot < cuts; slot++)
        {
            if (hasRow[slot] == 0 || known < count)
                Copy(slopes[slot], rows[slot], from: hasRow[slot] * known);
            hasRow[slot] = 1;
        }

        return true;
    }

    /// <summary>The entries of a vector in the copy's columns, until the next call.</summary>
    public readonly Block Gather(Block vector)
    {
        Copy(vector, scratch, from: 0);
        return Scratch;
    }

    /// <summary>Writes <see cref="Scratch"/> to those entries, and 0 to the others.</summary>
    [MethodImpl(Kernels.Hot)]
    public readonly void Scatter(Block vector)
    {
        vector.Clear();
        for (var k = 0; k < count; k++)
            vector[columns[k]] = scratch[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Moves(Block step, Block isFree, int variable) => (step[variable] != 0) | (isFree[variable] != 0);

    [MethodImpl(Kernels.Hot)]
    private readonly void Copy(Block wide, Block narrow, int from)
    {
        var picked = columns.Span[..count];
        for (var k = from; k < picked.Length; k++)
            narrow[k] = wide[picked[k]];
        narrow.Head(count).ClearPadding();
    }
}

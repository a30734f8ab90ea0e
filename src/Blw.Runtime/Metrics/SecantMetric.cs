namespace Blw.CompilerServices;

/// <summary>
/// A change of variables x = F z, learned by damped BFGS updates in product form: each multiplies F by I + s v'.
/// New factors wait in a list, which is cheap while it is short. A full list is multiplied into a dense F if there is
/// room for one; otherwise the metric has to start again.
/// </summary>
internal struct SecantMetric
{
    /// <summary>One update may lower the curvature along the step to this share, at most.</summary>
    private const double Flattest = 0.1;

    /// <summary>One update may raise a curvature by this factor, at most. A kink would ask for infinity.</summary>
    private const double Steepest = 4;

    /// <summary>The share of the trust in a secant that each round of damping keeps.</summary>
    private const double Damping = 0.8;

    /// <summary>A list of more than one factor for so many variables costs more to apply than a dense F.</summary>
    private const int VariablesPerFactor = 8;

    /// <summary>The doubles in the list's steps, about 60 MB, which keeps a million variables under a gigabyte.</summary>
    private const int FactorEntries = 8_000_000;

    /// <summary>Up to this dimension a dense F is small enough to have whatever the memory.</summary>
    private const int AlwaysDense = 64;

    private readonly Matrix steps;
    private readonly Matrix corrections;
    private readonly Matrix columns;
    private readonly Indices order;
    private readonly Block scratch;
    private int waiting;
    private bool isDense;

    public SecantMetric(ref Arena arena, int dimension, int memory)
    {
        var hasRoom = dimension <= Math.Max(AlwaysDense, 2L * memory);
        var factors = hasRoom ? 1 + (dimension / VariablesPerFactor) : Math.Clamp(FactorEntries / dimension, 1, memory);
        steps = arena.TakeMatrix(factors, dimension);
        corrections = arena.TakeMatrix(factors, dimension);
        columns = arena.TakeMatrix(hasRoom ? dimension : 0, dimension);
        order = arena.TakeIndices(columns.Rows);
        scratch = arena.Take(columns.Rows);
    }

    public readonly bool IsFull => waiting == steps.Rows;

    public readonly bool CanFill => columns.Rows == 0;

    public void Reset() => (waiting, isDense) = (0, false);

    /// <summary>Gives the columns of a dense F to be written whole.</summary>
    public Matrix Overwrite()
    {
        for (var i = 0; i < columns.Rows; i++)
            order[i] = i;
        (waiting, isDense) = (0, true);
        return columns;
    }

    /// <summary>Turns a slope in x into the slope in z: F'g.</summary>
    public readonly void ToSteered(Block slope)
    {
        if (isDense)
        {
            columns.DotRows(order.Span, slope, scratch);
            slope.CopyFrom(scratch);
        }

        for (var j = 0; j < waiting; j++)
            slope.Shear(steps[j], corrections[j]);
    }

    /// <summary>Turns a step in z into the step in x: F d.</summary>
    public readonly void FromSteered(Block step)
    {
        for (var j = waiting - 1; j >= 0; j--)
            step.Shear(corrections[j], steps[j]);
        if (isDense)
        {
            columns.CombineRows(order.Span, step, scratch);
            step.CopyFrom(scratch);
        }
    }

    /// <summary>Learns from a step and the change that it made to mass times the slope, both in z.</summary>
    /// <param name="step">The step s.</param>
    /// <param name="change">The change y, which would equal s if the metric were right. It receives v.</param>
    /// <returns>Whether F changed, so that each slope g in z has to become g + (g.s) v.</returns>
    public bool TryUpdate(Block step, Block change)
    {
        var (ss, sy, yy) = (step.Dot(step), step.Dot(change), change.Dot(change));
        if (!(ss > 0 && double.IsFinite(yy / ss)))
            return false;

        // Powell's damping: y gives way to s until the update stays within both limits.
        var (trust, along, squared) = (1.0, sy / ss, yy / ss);
        while (along < Flattest || squared > Steepest * along)
        {
            trust = Math.Min(Damping * trust, 2 * Steepest / Math.Sqrt(yy / ss));
            along = 1 - trust + (trust * sy / ss);
            squared = ((1 - trust) * (1 - trust)) + (trust * ((2 * (1 - trust) * sy) + (trust * yy)) / ss);
        }

        change.Mix(-trust / (along * ss), (Math.Sqrt(along) - (1 - trust)) / (along * ss), step);
        if (isDense)
        {
            Multiply(step, change);
            return true;
        }

        steps[waiting].CopyFrom(step);
        corrections[waiting++].CopyFrom(change);
        if (IsFull && !CanFill)
            MakeDense();
        return true;
    }

    public void Carry(Archive archive)
    {
        if (steps.Rows == 0)
            return;

        // A dense F is of use only whole, and then no factors wait beside it.
        var hasColumns = archive.Read("columns").Length > 0 || isDense;
        if (archive.Carry("columns", columns, isDense ? columns.Rows : 0) == columns.Rows && hasColumns && !CanFill)
            Overwrite();
        else if (!hasColumns)
            waiting = Math.Min(steps.Rows - 1, Math.Min(archive.Carry("steps", steps, waiting), archive.Carry("corrections", corrections, waiting)));
    }

    private void MakeDense()
    {
        for (var i = 0; i < columns.Rows; i++)
        {
            columns[i].Clear();
            columns[i][i] = 1;
            FromSteered(columns[i]);
        }

        Overwrite();
    }

    private readonly void Multiply(Block step, Block correction)
    {
        columns.CombineRows(order.Span, step, scratch);
        for (var i = 0; i < columns.Rows; i++)
            columns[i].Add(correction[i], scratch);
    }
}

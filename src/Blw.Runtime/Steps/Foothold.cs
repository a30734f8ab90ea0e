namespace Blw.CompilerServices;

/// <summary>
/// The point that smooth steps start from, with its slope and its value. Where f is quadratic along a step, all three
/// follow at the best point of that line without another call. That keeps the steps conjugate, as an exact line search would.
/// </summary>
internal struct Foothold(ref Arena arena, int dimension)
{
    public Block Point { get; } = arena.Take(dimension);

    public Block Slope { get; } = arena.Take(dimension);

    /// <summary>The oracle's value.</summary>
    public double Value { readonly get; private set; }

    /// <summary>Whether it lies between calls, so that its slope and its value are only as good as the quadratic.</summary>
    public bool IsInterpolated { readonly get; private set; }

    public void Take(Block point, Block slope, double value)
    {
        Point.CopyFrom(point);
        Slope.CopyFrom(slope);
        (Value, IsInterpolated) = (value, false);
    }

    /// <summary>Moves a share of a step to an answer, given the slopes' products with that step at its two ends.</summary>
    public void Interpolate(in Answer answer, Block step, double share, double before, double after)
    {
        Point.Add(share, step);
        Slope.Mix(1 - share, share, answer.Cut.Slope);
        var between = before + (share * (after - before));
        (Value, IsInterpolated) = (answer.Worth.Oracle - ((1 - share) * (between + after) / 2), true);
    }

    public void Carry(Archive archive)
    {
        archive.Carry("point", Point);
        archive.Carry("slope", Slope);
        Value = archive.Carry("value", Value);
        IsInterpolated = archive.Carry("interpolated", IsInterpolated);
    }
}

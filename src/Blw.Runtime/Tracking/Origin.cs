namespace Blw.CompilerServices;

/// <summary>Where a solve began, which sizes are measured from.</summary>
internal struct Origin(ref Arena arena, int dimension)
{
    /// <summary>A best point this many times the start's size away counts as heading for infinity. Its square still fits a double.</summary>
    private const double Horizon = 1e40;

    /// <summary>The distance is looked at only as the decrease grows by this factor, which keeps the pass out of an ordinary solve.</summary>
    private const double CheckGrowth = 1.25;

    private double decreaseToCheck;

    /// <summary>The caller's start, projected onto the feasible set.</summary>
    public Block Point { get; } = arena.Take(dimension);

    /// <summary>The value at the first center.</summary>
    public double Value { readonly get; set; }

    /// <summary>What the oracle said at <see cref="Point"/>, or infinity if that was of no use.</summary>
    public Worth Worth { readonly get; set; }

    /// <summary>How far the present solve's own start lies from <see cref="Point"/>, which a warm start keeps.</summary>
    public double Offset { readonly get; set; }

    public void MoveTo(Block start)
    {
        Point.CopyFrom(start);
        (Value, Offset, decreaseToCheck) = (0, 0, 0);
    }

    /// <summary>The ending for a best point that has run off toward infinity, or none.</summary>
    public Ending CheckEscape(in BestPoint best)
    {
        if (!(Value - best.Value > decreaseToCheck))
            return default;
        decreaseToCheck = CheckGrowth * (Value - best.Value);
        var distance = Math.Sqrt(best.Point.SquaredDistance(Point));
        return distance > Horizon && distance > Horizon * Point.Norm() ? new(Reason.Unbounded, Amount: distance) : default;
    }

    public void Carry(Archive archive)
    {
        archive.Carry("point", Point);
        Value = archive.Carry("merit", Value);
        Worth = Worth.Carry(archive);
    }
}

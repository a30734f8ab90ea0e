namespace Blw.CompilerServices;

/// <summary>The best point so far, and the one rule for what is better.</summary>
internal struct BestPoint(ref Arena arena, int dimension)
{
    public Block Point { get; } = arena.Take(dimension);

    public double Value { readonly get; set; } = double.PositiveInfinity;

    public Worth Worth { readonly get; private set; } = new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Whether a usable subgradient came with the value, so that the point can be a center without another call.</summary>
    public bool HasCut { readonly get; private set; }

    /// <summary>The squared length of that subgradient, or NaN, by which a later solve can know the function again.</summary>
    public double SquaredSlope { readonly get; set; } = double.NaN;

    /// <summary>Whether its subgradient was asked for and was of no use, so that asking again would not help.</summary>
    public bool IsOnCliff { readonly get; set; }

    /// <summary>
    /// Far along a flat direction, rounding alone lowers the value, and following it would lead ever farther out. So a
    /// gain has to exceed the rounding that its step brought.
    /// </summary>
    public readonly bool IsBeatenBy(double value, double rounding, bool hasCut) =>
        value + (HasCut ? rounding : 0) < Value || (value == Value && hasCut && !HasCut);

    /// <summary>The rule for the point that the caller gets, where no penalty has a say: feasibility first, and then the value.</summary>
    public readonly bool IsBeatenBy(in Worth worth, double rounding) =>
        double.IsInfinity(Value) || worth.Excess < Worth.Excess || (worth.Excess == Worth.Excess && IsBeatenBy(worth.Whole, rounding, hasCut: false));

    /// <summary>Makes way for any point that has a value.</summary>
    public void Forget() => (Value, Worth, HasCut, IsOnCliff) = (double.PositiveInfinity, new(double.PositiveInfinity, double.PositiveInfinity), false, false);

    public void Take(Block point, double value, in Worth worth, bool hasCut)
    {
        Point.CopyFrom(point);
        (Value, Worth, HasCut, IsOnCliff, SquaredSlope) = (value, worth, hasCut, false, double.NaN);
    }

    public void Carry(Archive archive)
    {
        if (Point.Length == 0)
            return;
        archive.Carry("point", Point);
        SquaredSlope = archive.Carry("squaredSlope", SquaredSlope);
        Value = archive.Carry("merit", Value);
        HasCut = archive.Carry("hasCut", HasCut);
        IsOnCliff = archive.Carry("onCliff", IsOnCliff);
        Worth = Worth.Carry(archive);
    }
}

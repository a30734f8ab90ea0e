namespace Blw.CompilerServices;

/// <summary>A point from an earlier solve, at which a call has yet to show that the function is the same.</summary>
internal struct Witness(ref Arena arena, in ProblemShape shape)
{
    /// <summary>One cut is to take 16 vectors at most, which leaves no room for a copy on a large general set.</summary>
    private readonly Block copy = arena.Take(shape is { Kind: SetKind.General, IsAdaptive: true, Dimension: > ProblemShape.MostForDenseMetric } ? 0 : shape.Dimension);

    public Block Point { readonly get; private set; }

    public Worth Worth { readonly get; private set; }

    /// <summary>The squared length of the subgradient there, or NaN.</summary>
    public double SquaredSlope { readonly get; private set; }

    /// <summary>Whether the start of the search is another point, and fit to be asked about next.</summary>
    public bool HasSecond { readonly get; set; }

    public bool IsKnown { readonly get; private set; }

    /// <summary>Whether the point is copied. If not, it must stay as it is until the call.</summary>
    public readonly bool HasCopy => copy.Length > 0;

    public void Forget() => IsKnown = false;

    public void Take(Block point, in Worth worth, double squaredSlope = double.NaN)
    {
        if (HasCopy)
            copy.CopyFrom(point);
        (Point, Worth, SquaredSlope, IsKnown, HasSecond) = (HasCopy ? copy : point, worth, squaredSlope, double.IsFinite(worth.Oracle), false);
    }

    public void Carry(Archive archive)
    {
        archive.Carry("point", copy);
        (Worth, IsKnown) = (Worth.Carry(archive), archive.Carry("known", IsKnown && HasCopy) && HasCopy);
        SquaredSlope = archive.Carry("squaredSlope", SquaredSlope);
        Point = archive.IsLoading ? copy : Point;
    }
}

namespace Blw.CompilerServices;

/// <summary>Where a solve stands when an aggregate is assessed, and the step that the aggregate was found for.</summary>
internal readonly struct Standpoint
{
    public required SetKind Kind { get; init; }

    public required Block Center { get; init; }

    public required Block Start { get; init; }

    /// <summary>The latest subgradient.</summary>
    public required Block Latest { get; init; }

    /// <summary>The largest magnitude seen in each coordinate of the subgradient.</summary>
    public required Block Sizes { get; init; }

    /// <summary>Whether a cliff has inflated them, so that the slope must also be small over the size of the whole point.</summary>
    public required bool DoubtsSizes { get; init; }

    /// <summary>The size of the values that matter.</summary>
    public required double ValueScale { get; init; }

    /// <summary>The smallest gap worth looking for.</summary>
    public required double Resolution { get; init; }

    /// <summary>A known limit on the distance from the start to a minimizer.</summary>
    public required double? Radius { get; init; }

    /// <summary>A known growth modulus that holds at the center.</summary>
    public required double? Modulus { get; init; }
}

/// <summary>The step that a projection took against its aggregate's slope.</summary>
/// <param name="Mass">The sum of the multipliers.</param>
/// <param name="Metric">The factor on each coordinate, or an empty block for none.</param>
/// <param name="Scratch">A vector to overwrite.</param>
/// <param name="MoreScratch">Another.</param>
internal readonly record struct Stride(double Mass, Block Metric, Block Scratch, Block MoreScratch)
{
    /// <summary>The number of constraints' slopes that <see cref="HiddenSlopes.Normals"/> holds for this aggregate.</summary>
    public int Normals { get; init; }
}

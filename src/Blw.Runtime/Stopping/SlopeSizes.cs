namespace Blw.CompilerServices;

/// <summary>The largest magnitude seen in each coordinate of the subgradient, which tells the units of the variables.</summary>
internal readonly struct SlopeSizes(ref Arena arena, int dimension)
{
    public Block Sizes { get; } = arena.Take(dimension);

    /// <param name="slope">A subgradient.</param>
    /// <param name="rise">How far the value there lies above the start's.</param>
    /// <param name="range">The size of the values that the solve deals with.</param>
    [MethodImpl(Kernels.Hot)]
    public void Observe(Block slope, double rise, double range)
    {
        // A point far up a steep wall counts only with the slope that would have made an ordinary rise.
        Lanes weight = rise > range ? range / rise : 1;
        var sizes = Sizes;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
            sizes.Store(i, sizes.Load(i).AtLeast(weight * slope.Load(i).Abs()));
    }
}

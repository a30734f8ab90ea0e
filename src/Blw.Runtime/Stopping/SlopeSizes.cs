namespace Blw.CompilerServices;

/// <summary>The largest magnitude seen in each coordinate of the subgradient, which tells the units of the variables.</summary>
internal struct SlopeSizes(ref Arena arena, int dimension)
{
    private double firstLength;

    public Block Sizes { get; } = arena.Take(dimension);

    [MethodImpl(Kernels.Hot)]
    public void Observe(in Minorant cut)
    {
        if (firstLength == 0)
            firstLength = cut.Magnitude;

        // A trial point far up a steep wall says little about the units near the minimizer.
        Lanes weight = cut.Magnitude > firstLength ? firstLength / cut.Magnitude : 1;
        Block sizes = Sizes, slope = cut.Slope;
        for (var i = 0; i < sizes.Length; i += Lanes.Count)
            sizes.Store(i, sizes.Load(i).AtLeast(weight * slope.Load(i).Abs()));
    }
}

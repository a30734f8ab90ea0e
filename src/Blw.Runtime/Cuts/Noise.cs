namespace Blw.CompilerServices;

/// <summary>How wrong the oracle's numbers have been seen to be. Each cut's error is raised by this much, so it stays a minorant.</summary>
/// <param name="Relative">Noise as a share of the numbers that a cut is computed from.</param>
/// <param name="Absolute">Noise from numbers that cancel inside the oracle, out of the solver's sight.</param>
internal readonly record struct Noise(double Relative, double Absolute)
{
    /// <summary>The spacing of doubles near 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>A gap has to stand this many times above the noise in one cut to be told from it.</summary>
    public const double Margin = 4;

    /// <summary>A million terms added in single precision stay below this share. More is taken for a real contradiction.</summary>
    private const double LargestRelative = 1e-3;

    /// <summary>Numbers that cancel inside an oracle are taken to be at most the start's value, in single precision.</summary>
    private const double Hidden = 1e-5;

    /// <summary>The rounding of an exact oracle: a few operations on a sum over the variables.</summary>
    public static Noise OfDoubles(int dimension) => new(Epsilon * (2 + (Math.Sqrt(dimension) / 2)), 0);

    public double At(double scale) => (Relative * scale) + Absolute;

    /// <summary>What to add to an error that so far allows only for <paramref name="earlier"/>.</summary>
    public double Beyond(Noise earlier, double scale) => ((Relative - earlier.Relative) * scale) + (Absolute - earlier.Absolute);

    /// <summary>The noise that would explain a cut lying above a value, or null if no noise does.</summary>
    /// <param name="excess">How far the cut lies above the value, after the present allowance.</param>
    /// <param name="scale">The cut's <see cref="CutHeader.Scale"/>.</param>
    /// <param name="mayCancel">Whether the excess could come from cancellation inside the oracle.</param>
    /// <param name="startValue">The value at the start.</param>
    public Noise? Explaining(double excess, double scale, bool mayCancel, double startValue)
    {
        // The next sample may be somewhat worse than this one, hence the factor 2.
        if (Relative + (excess / scale) <= LargestRelative)
            return this with { Relative = Relative + (2 * excess / scale) };
        return mayCancel || excess <= Hidden * Math.Abs(startValue) ? this with { Absolute = Absolute + (2 * excess) } : null;
    }
}

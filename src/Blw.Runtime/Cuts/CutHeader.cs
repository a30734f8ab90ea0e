namespace Blw.CompilerServices;

/// <summary>All of a cut but its vectors. It holds plain numbers, so it can be copied, kept and saved.</summary>
internal struct CutHeader
{
    /// <summary>How many numbers a checkpoint holds for one, beside its group.</summary>
    public const int Numbers = 6;

    public CutGroup Group { readonly get; set; }

    /// <summary>How far it lies below its term at the center, or below 0 for a constraint, with an allowance for noise.</summary>
    public double Error { readonly get; set; }

    /// <summary>The size of the numbers that <see cref="Error"/> came from, to which its noise is proportional.</summary>
    public double Scale { readonly get; set; }

    /// <summary>The mean length of the slopes that were combined, against which their cancellation is judged.</summary>
    public double Magnitude { readonly get; set; }

    /// <summary>A limit on the length of the rounding error that combining has left in the slope.</summary>
    public double Drift { readonly get; set; }

    /// <summary>The level of noise that <see cref="Error"/> allows for.</summary>
    public Noise Allowed { readonly get; set; }

    public static CutHeader From(ReadOnlySpan<double> numbers, CutGroup group) =>
        new() { Group = group, Error = numbers[0], Scale = numbers[1], Magnitude = numbers[2], Drift = numbers[3], Allowed = new(numbers[4], numbers[5]) };

    public readonly void WriteTo(Span<double> numbers) => ((ReadOnlySpan<double>)[Error, Scale, Magnitude, Drift, Allowed.Relative, Allowed.Absolute]).CopyTo(numbers);

    /// <summary>The error, with the allowance raised to a later level of noise. That noise is the objective's alone.</summary>
    public readonly double ErrorUnder(Noise noise) => Group.HasMass ? Error + noise.Beyond(Allowed, Scale) : Error;

    /// <summary>Takes a convex combination with another cut of the same group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Absorb(double keep, double share, in CutHeader cut)
    {
        Error = (keep * ErrorUnder(cut.Allowed)) + (share * cut.Error);
        Allowed = cut.Allowed;
        Scale = (keep * Scale) + (share * cut.Scale);
        Magnitude = (keep * Magnitude) + (share * cut.Magnitude);
        Drift = (keep * Drift) + (2 * Noise.Epsilon * Magnitude);
    }
}

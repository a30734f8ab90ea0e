namespace Blw.CompilerServices;

/// <summary>
/// The stopping test. A small certified gap means little while the modulus may be too large, so trials at half the
/// tolerance are repeated over a growing radius, until one improves or the aggregate is flat enough to stop on.
/// </summary>
internal struct Confirmation
{
    /// <summary>The radius grows tenfold a round.</summary>
    private const double Widening = 100;

    /// <summary>By then the radius has outgrown all the digits of a double.</summary>
    private const int MostRounds = 18;

    private int rounds;

    public readonly bool IsActive => rounds > 0;

    /// <summary>The dual value that certifies the present round.</summary>
    public double Certifying { readonly get; private set; }

    public static double Gap(double resolution) => resolution / 2;

    /// <summary>Goes on to a larger radius than the one that was just certified, and returns false if that is pointless.</summary>
    public bool TryWiden(double certified, Block center)
    {
        Certifying = Widening * certified;

        // Beside a singular boundary the first radii may lie far below the center's last digit.
        rounds += rounds == 0 || Certifying >= Noise.Epsilon * Noise.Epsilon * center.Dot(center) || Certifying == 0 ? 1 : 0;
        return rounds <= MostRounds;
    }

    public void Carry(Archive archive)
    {
        rounds = archive.Carry("rounds", rounds, MostRounds + 1);
        Certifying = archive.Carry("certifying", Certifying);
    }
}

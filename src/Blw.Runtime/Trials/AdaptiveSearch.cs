namespace Blw.CompilerServices;

/// <summary>
/// The outer search without the passes that only keep the centers Fejér monotone. The center follows the best point,
/// and the modulus is lowered only when the values have refuted a claim, so it stays near or above the true one.
/// </summary>
internal struct AdaptiveSearch
{
    /// <summary>The share of the gap that counts as an improvement. Few cuts find their way only near the center, so it moves soon.</summary>
    public const double ImprovingShare = 0.1;

    /// <summary>A trial aims halfway down to the claimed bound.</summary>
    private const double Shrink = 0.5;

    /// <summary>Its gap is at least this share of the claimed one, so that a bounded number of improvements refutes a wrong claim.</summary>
    private const double LeastShare = 0.25;

    /// <summary>The factor on the gap, and the divisor of the modulus, for each improvement past a refuted claim.</summary>
    private const double Growth = 2;

    /// <summary>A trial gets this many calls, and one for every so many that the solve has made. Most that succeed take fewer.</summary>
    private const int LeastPatience = 5, PatienceDivisor = 10;

    /// <summary>The optimum is taken to be at least this, until a value shows otherwise.</summary>
    private double claimedBound;
    private double claimedGap;
    private bool isRefuted;

    /// <summary>Starts from a pair (mu, Delta) that is certified at a point of the given value.</summary>
    public AdaptiveSearch(double modulus, double gap, double value)
    {
        Next = new(modulus, gap, MovesCenter: true, KeepsAggregate: true);
        Report(Outcome.Certified, value, value);
    }

    public Trial Next { readonly get; private set; }

    public double CertifiedProduct { readonly get; private set; }

    /// <summary>
    /// The calls that a trial is given. They grow with the solve, so that in the end no trial is cut short. Nor is one
    /// near the tolerance or the rounding, where a smaller gap would pass for the end of the solve.
    /// </summary>
    public static int Patience(in Trial trial, in Tolerance tolerance, int calls) =>
        trial.Gap > Confirmation.Gap(tolerance.Resolution).AtLeast(Tolerance.AboveFloor * tolerance.Floor) ? LeastPatience + (calls / PatienceDivisor) : int.MaxValue;

    public void Report(Outcome outcome, double centerValue, double bestValue)
    {
        if (outcome == Outcome.Certified)
        {
            Claim(centerValue);
            CertifiedProduct = Next.Modulus * Next.Gap;
        }

        if (outcome == Outcome.Interrupted)
        {
            Next = Next with { MovesCenter = true };
        }
        else if (outcome == Outcome.Certified || bestValue >= claimedBound)
        {
            Next = Next with { Gap = Math.Max(Shrink * (bestValue - claimedBound), LeastShare * claimedGap), MovesCenter = true };
        }
        else
        {
            // As in the paper, the gap then grows at one center, so that each trial builds on the last one's aggregate.
            Next = new(Next.Modulus / Growth, Growth * Next.Gap, MovesCenter: !isRefuted, KeepsAggregate: true);
            isRefuted = true;
        }
    }

    /// <summary>
    /// Gives up a trial that used all its calls, whose level most likely lies below the optimum. That is a guess and no
    /// certificate, so the gap falls but its product with the modulus does not.
    /// </summary>
    public void Abandon(double bestValue)
    {
        Claim(bestValue);
        Next = new(CertifiedProduct / claimedGap, Shrink * claimedGap, MovesCenter: true, KeepsAggregate: true);
    }

    public void Carry(Archive archive)
    {
        Next = Next.Carry(archive["next"]);
        claimedBound = archive.Carry("claimedBound", claimedBound);
        claimedGap = archive.Carry("claimedGap", claimedGap);
        isRefuted = archive.Carry("refuted", isRefuted);
        CertifiedProduct = archive.Carry("product", CertifiedProduct);
    }

    private void Claim(double value) => (claimedGap, claimedBound, isRefuted) = (Next.Gap, value - Next.Gap, false);
}

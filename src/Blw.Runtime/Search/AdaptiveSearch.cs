namespace Blw.CompilerServices;

/// <summary>
/// The outer search without the passes that only keep the centers Fejér monotone. The center follows the best point,
/// and the modulus is lowered only when the values have refuted a certificate, so it stays near or above the true one.
/// </summary>
internal struct AdaptiveSearch
{
    /// <summary>A trial aims halfway down to the claimed bound.</summary>
    private const double Shrink = 0.5;

    /// <summary>Its gap is at least this share of the certified one, so that few improvements refute a wrong claim.</summary>
    private const double LeastShare = 0.25;

    /// <summary>The factor on the gap, and the divisor of the modulus, for each improvement past a refuted claim.</summary>
    private const double Growth = 4;

    /// <summary>The last certificate says that the optimum is at least this, if its modulus was not too large.</summary>
    private double claimedBound;
    private double certifiedGap;
    private bool isRefuted;

    /// <summary>Starts from a pair (mu, Delta) that is certified at a point of the given value.</summary>
    public AdaptiveSearch(double modulus, double gap, double value)
    {
        Next = new(modulus, gap, MovesCenter: true, KeepsAggregate: true);
        Report(Outcome.Certified, value, value);
    }

    public Trial Next { readonly get; private set; }

    public double CertifiedProduct { readonly get; private set; }

    public void Report(Outcome outcome, double centerValue, double bestValue)
    {
        if (outcome == Outcome.Certified)
        {
            (certifiedGap, claimedBound, isRefuted) = (Next.Gap, centerValue - Next.Gap, false);
            CertifiedProduct = Next.Modulus * Next.Gap;
        }

        if (outcome == Outcome.Interrupted)
        {
            Next = Next with { MovesCenter = true };
        }
        else if (outcome == Outcome.Certified || bestValue >= claimedBound)
        {
            Next = Next with { Gap = Math.Max(Shrink * (bestValue - claimedBound), LeastShare * certifiedGap), MovesCenter = true };
        }
        else
        {
            // As in the paper, the gap then grows at one center, so that each trial builds on the last one's aggregate.
            Next = new(Next.Modulus / Growth, Growth * Next.Gap, MovesCenter: !isRefuted, KeepsAggregate: true);
            isRefuted = true;
        }
    }
}

namespace Blw.CompilerServices;

/// <summary>
/// The outer search without the passes that only keep the centers Fejér monotone. The center follows the best point,
/// and the modulus is lowered only when the values have refuted a certificate, so it stays near or above the true one.
/// </summary>
internal struct AdaptiveSearch
{
    private static readonly double Shrink = Knob.Get("shrink", 0.5);
    private static readonly double Least = Knob.Get("least", 0.25);
    private static readonly double Grow = Knob.Get("agrow", 4);
    private static readonly bool Fixed = Knob.Get("fixed", 1) > 0;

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
            Next = Next with { Gap = Math.Max(Shrink * (bestValue - claimedBound), Least * certifiedGap), MovesCenter = true };
        }
        else
        {
            // As in the paper, the gap then doubles at one center, so that each trial builds on the last one's aggregate.
            Next = new(Next.Modulus / Grow, Grow * Next.Gap, MovesCenter: !isRefuted || !Fixed, KeepsAggregate: true);
            isRefuted = true;
        }
    }
}

namespace Blw.CompilerServices;

/// <summary>Vets the estimates that aggregates give, and keeps the primal solution of the aggregate that says most.</summary>
internal struct Assessor(ref Arena arena, in SlopeHistory history, in ProblemShape shape)
{
    /// <summary>Vetting costs as much as several calls, so far from the end only an estimate this many times better gets it.</summary>
    private const double Better = 0.01;

    private double lastVetted = double.PositiveInfinity;
    private double primalMerit = double.NegativeInfinity;

    public HiddenSlopes Hidden { get; } = new(ref arena, history, shape);

    /// <summary>How often the rows have been seen to bound the set without that being enough for a proof.</summary>
    public int NearProofs { readonly get; set; }

    public Block Primal { get; } = arena.Take(shape.PrimalLength);

    /// <summary>Forgets how much earlier aggregates said, since the set may have changed.</summary>
    public void Renew(bool isPaused) => (primalMerit, lastVetted, NearProofs) = (double.NegativeInfinity, double.PositiveInfinity, isPaused ? NearProofs : 0);

    /// <summary>Whether an estimated gap would tell enough to be worth vetting. One that is not vetted is not reported.</summary>
    public bool WantsToVet(double gap, double known, double resolution, bool isLast)
    {
        if (!(gap <= resolution || (isLast ? gap < known : gap < Better * Math.Min(known, lastVetted))))
            return false;
        lastVetted = gap;
        return true;
    }

    /// <summary>The aggregate that says most about the optimum is the one whose primal solution is nearest to optimal.</summary>
    public bool OfferPrimal(Block primal, double optimum, double bestValue)
    {
        if (!(optimum >= primalMerit || primalMerit > bestValue))
            return false;
        primalMerit = optimum;
        Primal.CopyFrom(primal);
        return true;
    }

    public void Carry(Archive archive)
    {
        archive.Carry("primal", Primal);
        NearProofs = archive["search"].Carry("nearProofs", NearProofs);
    }
}

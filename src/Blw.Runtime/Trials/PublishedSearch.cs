namespace Blw.CompilerServices;

/// <summary>The outer loop of BLW and A-BLW (the paper's Algorithm 2), as a state machine.</summary>
internal struct PublishedSearch
{
    private const double Shrink = 3.0 / 4;
    private const double Safety = 4.0 / 5;

    private Pass pass;
    private double modulus;
    private double gap;

    /// <summary>Starts from a certified pair (mu_0, Delta_0).</summary>
    public PublishedSearch(double modulus, double gap, bool movesCenter)
    {
        (this.modulus, this.gap) = (modulus, gap);
        Next = BeginStep() with { MovesCenter = movesCenter };
    }

    private enum Pass
    {
        First,
        Safety,
        ModulusSearch,
    }

    public Trial Next { readonly get; private set; }

    /// <summary>The product mu_k Delta_k of the latest outer step that was finished.</summary>
    public double CertifiedProduct { readonly get; private set; }

    public void Report(Outcome outcome)
    {
        if (outcome == Outcome.Certified)
        {
            Next = BeginStep();
        }
        else if (outcome == Outcome.Improved && pass == Pass.First)
        {
            // The improvement shows that the optimum lies below the next level, which keeps the centers Fejér monotone.
            pass = Pass.Safety;
            Next = new(modulus, Safety * gap, MovesCenter: false, KeepsAggregate: true);
        }
        else if (outcome == Outcome.Improved && pass == Pass.ModulusSearch)
        {
            (modulus, gap) = (modulus / 2, 2 * gap);
            Next = new(modulus, gap, MovesCenter: false, KeepsAggregate: true);
        }
        else
        {
            pass = Pass.ModulusSearch;
            Next = new(modulus, gap, MovesCenter: true, KeepsAggregate: false);
        }
    }

    public void Carry(Archive archive)
    {
        Next = Next.Carry(archive["next"]);
        pass = (Pass)archive.Carry("pass", (int)pass, (int)Pass.ModulusSearch);
        modulus = archive.Carry("modulus", modulus);
        gap = archive.Carry("gap", gap);
        CertifiedProduct = archive.Carry("product", CertifiedProduct);
    }

    private Trial BeginStep()
    {
        CertifiedProduct = modulus * gap;
        pass = Pass.First;
        gap *= Shrink;
        return new(modulus, gap, MovesCenter: false, KeepsAggregate: false);
    }
}

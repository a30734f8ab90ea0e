namespace Blw.CompilerServices;

/// <summary>One run of certify-or-improve that the outer search asks for.</summary>
/// <param name="Modulus">The growth modulus on trial: the paper's mu.</param>
/// <param name="Gap">The gap on trial: the paper's Delta. The level lies this far below the center's value.</param>
/// <param name="MovesCenter">Whether the center moves before the trial.</param>
/// <param name="KeepsAggregate">Whether the trial starts from the last aggregate, and not from the cut at the center.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Trial(double Modulus, double Gap, bool MovesCenter, bool KeepsAggregate)
{
    /// <summary>A projection a million times farther than a certificate needs is as good as none.</summary>
    private const double EmptyFactor = 1e12;

    /// <summary>The paper's share of the gap that counts as an improvement.</summary>
    internal const double PublishedShare = 4.0 / 5;

    /// <summary>The dual value, half a squared distance, from which an aggregate is a W-certificate: Delta / mu.</summary>
    public double Certifying => Gap / Modulus;

    /// <summary>
    /// The dual value from which a level set counts as empty. The paper's first projection asks only that, and any
    /// such value is a certificate too.
    /// </summary>
    public double Empty => IsResumed ? Certifying : EmptyFactor * Certifying;

    /// <summary>The decrease that counts as an improvement. In the paper it is 4 Delta / 5.</summary>
    public double Improving => ImprovingShare * Gap;

    internal double ImprovingShare { get; init; } = PublishedShare;

    /// <summary>Whether an earlier solve began it, so that its first projection lies behind it.</summary>
    internal bool IsResumed { get; init; }

    internal Trial Carry(Archive archive) => this with
    {
        Modulus = archive.Carry("modulus", Modulus),
        Gap = archive.Carry("gap", Gap),
        MovesCenter = archive.Carry("movesCenter", MovesCenter),
        KeepsAggregate = archive.Carry("keepsAggregate", KeepsAggregate),
        ImprovingShare = archive.Carry("improvingShare", ImprovingShare),
    };
}

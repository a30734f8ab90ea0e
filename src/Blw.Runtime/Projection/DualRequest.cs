namespace Blw.CompilerServices;

/// <summary>What the dual solver is asked for.</summary>
/// <param name="Gap">The depth of the level below the center's value, unless <paramref name="Mass"/> is given.</param>
/// <param name="Mass">If above 0, the sum of each term's multipliers. The gap is then whatever makes them optimal.</param>
/// <param name="Certifying">The dual value at which to stop early, since the multipliers are a certificate.</param>
/// <param name="Accuracy">The share of the gap by which the model may still miss the level.</param>
internal readonly record struct DualRequest(double Gap, double Mass, double Certifying, double Accuracy)
{
    /// <summary>A miss that is allowed whatever the gap, since it is below the noise in the values.</summary>
    public double Slack { get; init; }

    /// <summary>The part of the center's value that is a penalty, which a step that meets the constraints' cuts sheds.</summary>
    public double Penalty { get; init; }

    public bool FixesMass => Mass > 0;
}

/// <summary>By how much a cut may miss its condition at a step.</summary>
/// <param name="OfTerm">The miss allowed to a term's cut.</param>
/// <param name="StepLength">The step's length.</param>
internal readonly record struct Allowance(double OfTerm, double StepLength)
{
    /// <summary>A constraint is met to this share of its numbers, which leaves four digits for the rounding of dependent rows.</summary>
    public const double RowShare = 1e-12;

    public double Of(in CutStore cuts, int slot) => cuts[slot].Group.HasMass
        ? OfTerm
        : (RowShare * (cuts[slot].Scale + (cuts.Lengths[slot] * StepLength))) + Kernels.Tiny;
}

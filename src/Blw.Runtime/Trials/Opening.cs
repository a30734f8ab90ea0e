namespace Blw.CompilerServices;

/// <summary>
/// Chooses the first points: the start, then either a second point for the paper's two-point rule, or, if the start
/// claims to be a minimizer, probes that test the claim before it is believed.
/// </summary>
internal struct Opening(bool needsSecondPoint)
{
    /// <summary>The first step aims to change the value by this share. It only has to be of the right order.</summary>
    private const double FirstStep = 0.3;

    /// <summary>It changes the variables by at least about this share, so that a wrong subgradient shows beyond any noise.</summary>
    private const double ShortestStep = 0.02;

    /// <summary>Two points of equal value enclose a better one or a plateau, which shows within a few halvings.</summary>
    private const int MostSecondPoints = 8;

    private bool isProbing;
    private int attempts;
    private double squaredSlope;

    /// <summary>The multiple of the start's subgradient that the first step takes.</summary>
    public double StepSize { readonly get; private set; }

    /// <summary>The paper's mu_0.</summary>
    public double Modulus { readonly get; private set; }

    /// <summary>The paper's Delta_0.</summary>
    public double Gap { readonly get; private set; }

    /// <summary>Whether the second point is the worse one, which the two-point rule makes the first center.</summary>
    public bool StartsAtSecondPoint { readonly get; private set; }

    /// <summary>Probes are this far from the start, relative to its size. A flat function may hide its slope at any one scale.</summary>
    private static ReadOnlySpan<double> ProbeLengths => [0.1, -0.1, 1e-4, -1e-4, 100, -100];

    /// <summary>Writes the next point to ask about, or returns false when there is none.</summary>
    public bool TryNext<TSet>(ref TSet set, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (ledger.Phase == Phase.Starting)
        {
            ledger.ProposeStart(ref set, point);
            return true;
        }

        if (attempts == 0)
            return TryFirstStep(ref set, ref ledger, point);
        if (isProbing)
            return !ProbeSettles(ref ledger) && TryProbe(ref set, ref ledger, point);
        return TryAnotherSecondPoint(ref ledger, point);
    }

    /// <summary>Takes back the latest point, which the budget left no call for. A halving is not worth taking up again.</summary>
    public void Rewind() => attempts = isProbing || attempts <= 1 ? Math.Max(0, attempts - 1) : MostSecondPoints;

    public void Carry(Archive archive)
    {
        isProbing = archive.Carry("probing", isProbing);
        attempts = archive.Carry("attempts", attempts);
        squaredSlope = archive.Carry("squaredSlope", squaredSlope);
        StepSize = archive.Carry("stepSize", StepSize);
        Modulus = archive.Carry("modulus", Modulus);
        Gap = archive.Carry("gap", Gap);
        StartsAtSecondPoint = archive.Carry("atSecondPoint", StartsAtSecondPoint);
    }

    private bool TryFirstStep<TSet>(ref TSet set, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        squaredSlope = ledger.Latest.Cut.SquaredSlope;
        var slope = squaredSlope > 0 ? ledger.Latest.Cut.Header.Magnitude : 1;
        var decrease = Math.Max(FirstStep * Math.Abs(ledger.Origin.Value), ShortestStep * ledger.Latest.Cut.Slope.AbsoluteDot(ledger.Center.Point));
        if (decrease == 0 && squaredSlope > 0)
        {
            ledger.Verdict.Tolerance.Assume(slope);
            ledger.Verdict.Refresh();
        }

        StepSize = 1 / ledger.Options.InitialModulus ?? (decrease > 0 ? decrease / slope : 1) / slope;
        SetPair(ledger, 1 / StepSize, slope * slope);

        point.SetSum(ledger.Center.Point, -StepSize, ledger.Latest.Cut.Slope);
        ledger.Project(ref set, point);
        var predicted = ledger.Latest.Cut.Slope.Dot(ledger.Center.Point) - ledger.Latest.Cut.Slope.Dot(point);

        // A start that the objective alone does not move from may still be moved by the other parts.
        if (predicted <= ledger.Resolution && !(ledger.Center.Worth.IsInfeasible && squaredSlope > 0))
        {
            isProbing = true;
            return TryProbe(ref set, ref ledger, point);
        }

        attempts++;
        return needsSecondPoint && ledger.Options.InitialModulus is null;
    }

    private bool TryAnotherSecondPoint(ref Ledger ledger, Block point)
    {
        var rise = ledger.Latest.Value - ledger.Origin.Value;
        if (rise == 0 && attempts++ < MostSecondPoints)
        {
            point.Mix(0.5, 0.5, ledger.Center.Point);
            return true;
        }

        if (rise != 0)
        {
            StartsAtSecondPoint = rise > 0 && !ledger.Shape.IsAdaptive;
            SetPair(ledger, 2 * Math.Max(squaredSlope, ledger.Latest.Cut.SquaredSlope) / Math.Abs(rise), StartsAtSecondPoint ? ledger.Latest.Cut.SquaredSlope : squaredSlope);
        }

        return false;
    }

    /// <summary>A wall at the second point can ask for a gap below the rounding. Any pair with the same product is as well certified.</summary>
    private void SetPair(in Ledger ledger, double modulus, double squaredSlopeAtCenter)
    {
        Gap = Math.Max(2 * squaredSlopeAtCenter / modulus, Tolerance.AboveFloor * ledger.Floor);
        Modulus = 2 * squaredSlopeAtCenter / Gap;
    }

    private readonly bool ProbeSettles(ref Ledger ledger)
    {
        var difference = Math.Abs(ledger.Latest.Value - ledger.Origin.Value);

        // An L1 term or a violation may change the value while the oracle's part is rightly constant.
        var ownDifference = Math.Abs(ledger.Latest.Worth.Oracle - ledger.Center.Worth.Oracle) - ledger.Latest.Worth.Slack - ledger.Center.Worth.Slack;
        if (squaredSlope == 0 && ledger.Latest.Cut.SquaredSlope == 0 && ownDifference > ledger.Floor && ledger.Ending.Reason is Reason.None or Reason.Contradiction)
            ledger.Ending = new(Reason.SlopeNeverFilled, ledger.Budget.Calls, Amount: ownDifference);
        return difference > ledger.Floor;
    }

    private bool TryProbe<TSet>(ref TSet set, ref Ledger ledger, Block point)
        where TSet : struct, IFeasibleSet
    {
        var size = ledger.Center.Point.Norm() > 0 ? ledger.Center.Point.Norm() / Math.Sqrt(point.Length) : 1;
        while (attempts < ProbeLengths.Length && ledger.IsRunning && !ledger.IsInterrupted())
        {
            var length = size * ProbeLengths[attempts++];
            for (var i = 0; i < point.Length; i++)
                point[i] = ledger.Center.Point[i] + (length * Scatter.Between(i));
            ledger.Project(ref set, point);
            if (point.SquaredDistance(ledger.Center.Point) > 0)
                return true;
        }

        return false;
    }
}

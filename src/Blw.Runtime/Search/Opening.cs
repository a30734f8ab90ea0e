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
    public bool TryNext<TSet>(ref TSet set, ref Run run, Block point)
        where TSet : struct, IFeasibleSet
    {
        if (run.Calls == 0)
        {
            point.CopyFrom(run.Center);
            return true;
        }

        if (attempts == 0)
            return TryFirstStep(ref set, ref run, point);
        if (isProbing)
            return !ProbeSettles(ref run) && TryProbe(ref set, ref run, point);
        return TryAnotherSecondPoint(ref run, point);
    }

    private bool TryFirstStep<TSet>(ref TSet set, ref Run run, Block point)
        where TSet : struct, IFeasibleSet
    {
        squaredSlope = run.Cut.SquaredSlope;
        var slope = squaredSlope > 0 ? run.Cut.Magnitude : 1;
        var decrease = Math.Max(FirstStep * Math.Abs(run.StartValue), ShortestStep * run.Cut.Slope.AbsoluteDot(run.Center));
        if (decrease == 0 && squaredSlope > 0)
            run.AssumeScale(slope);
        StepSize = 1 / run.Options.InitialModulus ?? (decrease > 0 ? decrease / slope : 1) / slope;
        SetPair(run, 1 / StepSize, slope * slope);

        point.SetSum(run.Center, -StepSize, run.Cut.Slope);
        set.Project(point.Span);
        var predicted = run.Cut.Slope.Dot(run.Center) - run.Cut.Slope.Dot(point);
        if (predicted <= run.Resolution)
        {
            isProbing = true;
            return TryProbe(ref set, ref run, point);
        }

        attempts++;
        return needsSecondPoint && run.Options.InitialModulus is null;
    }

    private bool TryAnotherSecondPoint(ref Run run, Block point)
    {
        var rise = run.LastValue - run.StartValue;
        if (rise == 0 && attempts++ < MostSecondPoints)
        {
            point.Mix(0.5, 0.5, run.Center);
            return true;
        }

        if (rise != 0)
        {
            StartsAtSecondPoint = rise > 0 && !run.IsAdaptive;
            SetPair(run, 2 * Math.Max(squaredSlope, run.Cut.SquaredSlope) / Math.Abs(rise), StartsAtSecondPoint ? run.Cut.SquaredSlope : squaredSlope);
        }

        return false;
    }

    /// <summary>A wall at the second point can ask for a gap below the rounding. Any pair with the same product is as well certified.</summary>
    private void SetPair(in Run run, double modulus, double squaredSlopeAtCenter)
    {
        Gap = Math.Max(2 * squaredSlopeAtCenter / modulus, 100 * run.Floor);
        Modulus = 2 * squaredSlopeAtCenter / Gap;
    }

    private readonly bool ProbeSettles(ref Run run)
    {
        var difference = Math.Abs(run.LastValue - run.StartValue);
        if (squaredSlope == 0 && run.Cut.SquaredSlope == 0 && difference > run.Floor)
            run.Overrule(new(Reason.SlopeNeverFilled, run.Calls, Amount: difference));
        return difference > run.Floor;
    }

    private bool TryProbe<TSet>(ref TSet set, ref Run run, Block point)
        where TSet : struct, IFeasibleSet
    {
        var size = run.Center.Norm() > 0 ? run.Center.Norm() / Math.Sqrt(point.Length) : 1;
        while (attempts < ProbeLengths.Length && run.IsRunning && !run.IsInterrupted())
        {
            var length = size * ProbeLengths[attempts++];
            for (var i = 0; i < point.Length; i++)
                point[i] = run.Center[i] + (length * Scatter.Between(i));
            set.Project(point.Span);
            if (point.SquaredDistance(run.Center) > 0)
                return true;
        }

        return false;
    }
}

using System.Diagnostics.CodeAnalysis;

namespace Blw.CompilerServices;

// The part of a run that admits oracle calls and records their answers.
public partial struct Run
{
    /// <summary>A best point this many times the start's size away counts as heading for infinity. Its square still fits a double.</summary>
    private const double Horizon = 1e40;

    /// <summary>The units of the variables show in the first few subgradients, and then in every so many.</summary>
    private const int SizeSampling = 16;

    /// <summary>A cut from a value this many gaps above the center's rounds away the gap, so Adaptive steps back from it too.</summary>
    private const double Wall = 1e13;

    private StepBack stepBack;
    private Block lastPoint;
    private bool lastHasCut;
    private bool bestHasCut;
    private bool steppedBackToBest;
    private double decreaseToCheck;
    private double stepRounding;
    private long trialEnd = long.MaxValue;

    /// <summary>The cut of the latest call. The oracle writes its slope and its primal solution.</summary>
    [UnscopedRef]
    public readonly ref readonly Minorant Cut => ref cut;

    /// <summary>The value of the latest call.</summary>
    public double LastValue { readonly get; private set; }

    /// <summary>Whether the user's oracle is running, so that an exception now comes from it.</summary>
    public bool IsInOracle { readonly get; private set; }

    /// <summary>Whether the trial may go on from the latest call. A step back that finds a best point restarts it there.</summary>
    public readonly bool TrialGoesOn => IsRunning && !steppedBackToBest;

    /// <summary>The share of the way to the point asked for that the latest usable call was made at.</summary>
    internal double LastShare { readonly get; private set; }

    /// <summary>The call count at which the present trial gives way to other work.</summary>
    internal int PauseAt { readonly get; set; } = int.MaxValue;

    /// <summary>Whether the present trial has made all the calls that it was given.</summary>
    internal readonly bool IsOverdue => Calls >= trialEnd;

    /// <summary>Whether the latest cut is from so far away that the rounding there outweighs the gap on trial.</summary>
    internal readonly bool IsTooFarToTell => stepRounding > trialGap.AtLeast(Resolution);

    private readonly Block Anchor => bestHasCut ? best : Center;

    /// <summary>Counts a call at a point, or returns false if no call may be made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginCall(Block point)
    {
        if (!IsRunning || ((Calls >= PauseAt || IsOverdue) && !stepBack.IsActive))
            return false;
        if (trialGap <= NearFloor * floor)
            CountCallAtFloor();
        if (IsRunning && budget.Spend() is not Reason.None and var reason)
            End(reason);
        lastPoint = point;
        return IsInOracle = IsRunning;
    }

    /// <summary>Records a value and the subgradient in <see cref="Cut"/>.</summary>
    /// <param name="value">The value at the point.</param>
    /// <param name="squaredSlope">The subgradient's squared length.</param>
    /// <param name="rise">The subgradient's product with the step from the center to the point.</param>
    /// <param name="spread">The sum, over the coordinates, of |subgradient| (|step| + |center|).</param>
    /// <returns>False if the answer was not finite; the point has then been moved back for another call.</returns>
    [MethodImpl(Kernels.Hot)]
    public bool EndCall(double value, double squaredSlope, double rise, double spread)
    {
        IsInOracle = false;
        if (!double.IsFinite(value + squaredSlope + spread))
            return Reject(value);
        if (IsAdaptive && value - CenterValue > Wall * trialGap.AtLeast(Resolution) && !stepBack.IsFarBack)
        {
            stepBack.TryStep(lastPoint, Anchor, isFarOut: true);
            return Retry();
        }

        var isFirst = Calls == 1;
        if (isFirst)
            StartValue = CenterValue = value;
        (LastValue, lastHasCut) = (value, true);
        cut.SquaredSlope = squaredSlope;
        cut.Magnitude = Math.Sqrt(squaredSlope);
        cut.Scale = Math.Abs(value) + Math.Abs(CenterValue) + spread;
        cut.Allowed = Noise;
        cut.Error = CenterValue - value + rise + Noise.At(cut.Scale);
        if (cut.Error < 0)
            Reconcile(ref cut, spread - cut.Slope.AbsoluteDot(Center));
        stepRounding = Noise.Relative * spread > Resolution && !isFirst ? Noise.Relative * (spread - cut.Slope.AbsoluteDot(Center)) : 0;
        if (Calls < SizeSampling / 2 || Calls % SizeSampling == 0)
            ObserveSlope();
        if (isFirst)
            RecordStart();
        else if (squaredSlope == 0 && !IsOpening && !cut.Slope.Span.ContainsAnyExcept(0.0, -0.0))
            RecordMinimizer(value);
        return Record(value);
    }

    /// <summary>Records a value that came without a subgradient.</summary>
    /// <returns>False if the value was not finite; the point has then been moved back for another call.</returns>
    [MethodImpl(Kernels.Hot)]
    public bool EndCall(double value)
    {
        IsInOracle = false;
        lastHasCut = false;
        return double.IsFinite(value) ? Record(value) : Reject(value);
    }

    /// <summary>Takes the latest cut out of the model, by lowering it until no level can reach it.</summary>
    public void DropCut()
    {
        cut.Error = 1e300;

        // Passes still read its slope, with the weight 0, and a call for a value alone may have left NaN there.
        if (!lastHasCut)
            cut.Slope.Clear();
    }

    internal readonly void ObserveSlope() =>
        SlopeSizes.Observe(cut.Slope, LastValue - StartValue, Math.Abs(StartValue) + Math.Max(0, StartValue - BestValue));

    private void RecordStart()
    {
        bestPrimal.CopyFrom(cut.Primal);
        if (!IsAdaptive)
            AdoptCut();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(double value)
    {
        // Far along a flat direction, rounding alone lowers the value. Following it would lead ever farther out.
        var isRounding = stepRounding > Resolution && bestHasCut && value < BestValue && value + (Noise.Margin * stepRounding) >= BestValue;
        LastValue = isRounding ? CenterValue : value;
        LastShare = stepBack.Kept;
        steppedBackToBest = stepBack.IsActive && LastValue < BestValue;
        stepBack = default;
        if ((value < BestValue && !isRounding) || (value == BestValue && lastHasCut && !bestHasCut))
            RecordBest(value);
        if (Options.Progress is not null)
            Report();
        return true;
    }

    [MethodImpl(Kernels.Hot)]
    private void RecordBest(double value)
    {
        best.CopyFrom(lastPoint);
        (BestValue, bestHasCut) = (value, lastHasCut);
        if (IsAdaptive && lastHasCut)
            tolerance.Observe(best, cut.Slope, Start);
        UpdateTolerance();
        budget.NoteBest(value, Resolution);
        if (value <= target)
            End(Reason.Target);
        if (value - bound <= wanted)
            JudgeBound();

        // Checked only as the decrease grows, which keeps the pass out of an ordinary solve.
        if (StartValue - value > decreaseToCheck)
        {
            decreaseToCheck = 1.25 * (StartValue - value);
            var distance = Math.Sqrt(best.SquaredDistance(Start));
            if (distance > Horizon && distance > Horizon * Start.Norm())
                End(Reason.Unbounded, amount: distance);
        }
    }

    private bool Reject(double value)
    {
        // The search stops at a NaN, and otherwise finds the entry that is infinite or whose square overflowed.
        var index = double.IsFinite(value) ? LaneExtensions.IndexOfLargestMagnitude(cut.Slope.Span) : -1;
        var amount = Sign * (index < 0 ? value : cut.Slope[index]);
        if (Calls == 1)
            End(Reason.BadStart, index, amount);
        else if (!stepBack.TryStep(lastPoint, Anchor, isFarOut: false))
            End(Reason.NoWayBack, index, amount);
        return Retry();
    }

    private bool Retry()
    {
        lastHasCut = false;
        if (Options.Progress is not null)
            Report();
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Report() => Options.Progress?.Invoke(Progress());
}

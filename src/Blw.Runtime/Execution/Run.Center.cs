using System.Diagnostics.CodeAnalysis;

namespace Blw.CompilerServices;

// The part of a run that moves the center, and keeps minorants true relative to it.
public partial struct Run
{
    /// <summary>Numbers that cancel inside an oracle are taken to be at most the start's value, in single precision.</summary>
    private const double HiddenNoise = 1e-5;

    /// <summary>Over a step this short, relative to the center, a contradiction says more of rounding than of convexity.</summary>
    private const double ShortStep = 1e-3;

    private Minorant centerCut;
    private double moveRise;
    private double moveLength;

    /// <summary>The point that levels are measured from and projected from: the paper's x-bar.</summary>
    public Block Center { get; }

    /// <summary>The value at <see cref="Center"/>.</summary>
    public double CenterValue { readonly get; private set; }

    /// <summary>The cut at <see cref="Center"/>. Only the published methods keep it.</summary>
    [UnscopedRef]
    public readonly ref readonly Minorant CenterCut => ref centerCut;

    internal Noise Noise { readonly get; private set; }

    /// <summary>
    /// Picks the next center: the best point for Adaptive, and the latest for the published methods. Returns true, with
    /// that center in <paramref name="point"/>, if the oracle has yet to give a subgradient there.
    /// </summary>
    public bool PickCenter(Block point)
    {
        if (IsAdaptive)
            (lastPoint, LastValue) = (best, BestValue);
        if (IsAdaptive ? bestHasCut : lastHasCut)
            return false;
        point.CopyFrom(lastPoint);
        return true;
    }

    /// <summary>Moves the center to the point of the latest value, for a method that starts afresh from the cut there.</summary>
    public void MoveCenter()
    {
        Center.CopyFrom(lastPoint);
        CenterValue = LastValue;
        AdoptCut();
    }

    /// <summary>Moves the center to the point of the latest value, and leaves the move in <paramref name="step"/>.</summary>
    [MethodImpl(Kernels.Hot)]
    public void MoveCenter(Block step)
    {
        Block center = Center, point = lastPoint;
        Lanes squared = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            var move = point.Load(i) - center.Load(i);
            squared = squared.Plus(move, move);
            step.Store(i, move);
            center.Store(i, point.Load(i));
        }

        (moveRise, moveLength, CenterValue) = (LastValue - CenterValue, Math.Sqrt(squared.Sum()), LastValue);
    }

    /// <summary>Holds a minorant relative to the center that <see cref="MoveCenter(Block)"/> has just moved to.</summary>
    [MethodImpl(Kernels.Hot)]
    public void Follow(ref Minorant minorant, Block step)
    {
        var slope = minorant.Slope;
        Lanes rise = 0.0, spreadLanes = 0.0;
        for (var i = 0; i < step.Length; i += Lanes.Count)
        {
            rise += slope.Load(i) * step.Load(i);
            spreadLanes += (slope.Load(i) * step.Load(i)).Abs();
        }

        var spread = spreadLanes.Sum();
        minorant.Error += moveRise - rise.Sum() + Noise.Beyond(minorant.Allowed, minorant.Scale)
            + (Noise.Relative * spread) + (minorant.Drift * moveLength);
        minorant.Scale += spread;
        minorant.Allowed = Noise;
        if (minorant.Error < 0)
            Reconcile(ref minorant, spread);
    }

    /// <summary>Does the same for <see cref="Cut"/>.</summary>
    public void FollowWithCut(Block step) => Follow(ref cut, step);

    private void AdoptCut()
    {
        centerCut.CopyFrom(cut);
        centerCut.Scale = 2 * Math.Abs(CenterValue);
        centerCut.Error = Noise.At(centerCut.Scale);
        tolerance.Observe(Center, cut.Slope, Start);
        UpdateTolerance();
    }

    /// <summary>Deals with a minorant that lies above f at the center: either noise explains it, or f is not convex.</summary>
    /// <param name="minorant">The minorant.</param>
    /// <param name="spread">A limit on how much it changes over the step that showed this.</param>
    private void Reconcile(ref Minorant minorant, double spread)
    {
        var excess = -minorant.Error;
        Doubt(excess, minorant.Scale, spread <= ShortStep * minorant.Slope.AbsoluteDot(Center));
        (minorant.Error, minorant.Allowed) = (excess, Noise);
    }

    private void Doubt(double excess, double scale, bool isShortStep)
    {
        if (Noise.Explaining(excess, scale, isShortStep || excess <= HiddenNoise * Math.Abs(StartValue)) is not { } noise)
        {
            End(Reason.Contradiction, amount: excess);
            bound = estimate = double.NegativeInfinity;
            return;
        }

        bound -= noise.Beyond(Noise, boundScale);
        estimate -= noise.Beyond(Noise, estimateScale);
        Noise = noise;
        UpdateTolerance();
    }
}

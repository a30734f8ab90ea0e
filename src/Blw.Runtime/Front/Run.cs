using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>What emitted code sees of one solve. The loop reports every oracle call to it. Values here are always minimized.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Auto)]
public struct Run
{
    internal Ledger Ledger;

    private Activity? activity;

    /// <summary>Takes the vectors from an arena.</summary>
    public Run(ref Arena arena, in ProblemShape shape) => Ledger = new(ref arena, shape, null);

    /// <summary>Does the same for a problem with further parts, whose shape they have extended.</summary>
    public Run(ref Arena arena, in ProblemShape shape, ProblemParts parts) => Ledger = new(ref arena, shape, parts);

    /// <summary>Whether the solve has not ended yet.</summary>
    public readonly bool IsRunning => Ledger.IsRunning;

    /// <summary>The options of the solve.</summary>
    public readonly SolveOptions Options => Ledger.Options;

    /// <summary>The caller's token.</summary>
    public readonly CancellationToken Cancellation => Ledger.Budget.Cancellation;

    /// <summary>The point that levels are measured from and projected from: the paper's x-bar.</summary>
    public readonly Block Center => Ledger.Center.Point;

    /// <summary>The value at <see cref="Center"/>.</summary>
    public readonly double CenterValue => Ledger.Center.Value;

    /// <summary>The cut at <see cref="Center"/>. Only the published methods keep it.</summary>
    [UnscopedRef]
    public readonly ref readonly Minorant CenterCut => ref Ledger.CenterCut;

    /// <summary>The cut of the latest call. The oracle writes its slope and its primal solution.</summary>
    [UnscopedRef]
    public readonly ref readonly Minorant Cut => ref Ledger.Latest.Cut;

    /// <summary>The value of the latest call.</summary>
    public readonly double LastValue => Ledger.Latest.Value;

    /// <summary>The smallest difference of values that rounding and noise leave visible.</summary>
    public readonly double Floor => Ledger.Floor;

    /// <summary>Whether the user's oracle is running, so that an exception now comes from it.</summary>
    public bool IsInOracle { readonly get; private set; }

    /// <summary>Whether the trial may go on from the latest call. A step back that finds a best point restarts it there.</summary>
    public readonly bool TrialGoesOn => IsRunning && !Ledger.Latest.IsBestOnRetreat;

    /// <summary>Whether a last look at the aggregate may still tighten the reported bound.</summary>
    public readonly bool WantsLastAssessment =>
        Ledger.Phase is Phase.Opening or Phase.Searching && Ledger.Ending.Status is SolveStatus.OracleCallLimit or SolveStatus.TargetReached;

    /// <summary>Whether the cuts of an earlier solve are still in use.</summary>
    public readonly bool KeepsCuts => Ledger.Inherited.Kept >= Kept.Cuts;

    /// <summary>Whether the last solve left a search worth taking up.</summary>
    public readonly bool HasSearch => Resumption.CanResume(Ledger);

    internal readonly int Calls => Ledger.Budget.Calls;

    /// <summary>Whether a solve with these options can take up the search that the last one left, in the same memory.</summary>
    public readonly bool CanResume(SolveOptions? options, in ProblemShape shape) =>
        options is { WarmStart: not WarmStart.None } && HasSearch && shape == Ledger.Shape;

    /// <summary>Checks the input, and makes the projected start the center and the best point.</summary>
    public void Begin<TSet>(ref TSet set, ReadOnlySpan<double> start, SolveOptions? options, CancellationToken cancellationToken)
        where TSet : struct, IFeasibleSet
    {
        Check(start, options);
        start.CopyTo(Ledger.Origin.Point.Span);
        Ledger.Inherited.Rows = Ledger.Parts?.Rows.Fingerprint() ?? 0;
        Ledger.Open(options ?? SolveOptions.Default, cancellationToken);
        Ledger.Begin(ref set, Ledger.Origin.Point);
        activity = Telemetry.Start(Ledger.Shape.Name, Ledger.Shape.Dimension);
    }

    /// <summary>Does the same in a loop that is new, and in one that has solved before takes up what the options allow.</summary>
    public void Begin<TSet>(ref TSet set, in OuterSearch search, ReadOnlySpan<double> start, Block scratch, SolveOptions? options, CancellationToken cancellationToken)
        where TSet : struct, IFeasibleSet
    {
        if (!HasSearch || options is null)
        {
            Begin(ref set, start, options, cancellationToken);
            return;
        }

        Check(start, options);
        Resumption.Resume(ref set, ref Ledger, start, scratch, search.Search.HasProximalSteps, options, cancellationToken);
        activity = Telemetry.Start(Ledger.Shape.Name, Ledger.Shape.Dimension);
    }

    /// <summary>Returns true once if the parts of the search have to drop what this solve does not keep.</summary>
    public bool TakeRenewal()
    {
        (var isDue, Ledger.Inherited.IsDue) = (Ledger.Inherited.IsDue, false);
        return isDue;
    }

    /// <summary>Whether a search that rests on an earlier solve has to be run again: for a call that checks it, or from the start.</summary>
    public bool RunsAgain<TSet>(ref TSet set, ReadOnlySpan<double> start, Block scratch)
        where TSet : struct, IFeasibleSet => KeepsCuts && Recheck.RunsAgain(ref set, ref Ledger, start, scratch);

    /// <summary>Counts a call at a point, or returns false if no call may be made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BeginCall(Block point) => IsInOracle = Ledger.BeginCall(point);

    /// <summary>Records a value and the subgradient in <see cref="Cut"/>.</summary>
    /// <param name="value">The value at the point.</param>
    /// <param name="squaredSlope">The subgradient's squared length.</param>
    /// <param name="rise">The subgradient's product with the step from the center to the point.</param>
    /// <param name="spread">The sum, over the coordinates, of |subgradient| (|step| + |center|).</param>
    /// <returns>False if the answer was of no use; the point has then been moved back for another call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndCall(double value, double squaredSlope, double rise, double spread)
    {
        var sums = new SlopeSums(squaredSlope, rise, spread);
        return Ledger.EndCall(Complete(value, ref sums, hasCut: true), sums);
    }

    /// <summary>Records a value that came without a subgradient.</summary>
    /// <returns>False if the value was not finite; the point has then been moved back for another call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool EndCall(double value)
    {
        var sums = default(SlopeSums);
        return Ledger.EndCall(Complete(value, ref sums, hasCut: false));
    }

    /// <summary>The product of a minorant's slope and that of <see cref="Cut"/>.</summary>
    public readonly double Overlap(in Minorant other) => other.Slope.Dot(Ledger.Latest.Cut.Slope);

    /// <summary>Takes the latest cut out of the model, by lowering it until no level can reach it.</summary>
    public void DropCut() => Ledger.Latest.DropCut();

    /// <summary>
    /// Picks the next center: the best point for Adaptive, and the latest for the published methods. Returns true, with
    /// that center in <paramref name="point"/>, if the oracle has yet to give a subgradient there.
    /// </summary>
    public bool PickCenter(Block point) => Ledger.PickCenter(point);

    /// <summary>Moves the center to the point of the latest value, for a method that starts afresh from the cut there.</summary>
    public void MoveCenter() => Ledger.RestartAtLatest();

    /// <summary>Moves the center to the point of the latest value, and leaves the move in <paramref name="step"/>.</summary>
    public void MoveCenter(Block step) => Ledger.MoveCenter(step);

    /// <summary>Holds a minorant relative to the center that <see cref="MoveCenter(Block)"/> has just moved to.</summary>
    public void Follow(ref Minorant minorant, Block step) => CutCheck.Follow(ref Ledger, ref minorant.Header, minorant.Slope, step);

    /// <summary>Does the same for <see cref="Cut"/>.</summary>
    public void FollowWithCut(Block step) => Follow(ref Ledger.Latest.Cut, step);

    /// <summary>Draws the bound and the estimate from an aggregate, and ends the solve if they meet the tolerance.</summary>
    /// <param name="set">The feasible set.</param>
    /// <param name="aggregate">The aggregate of the latest projection.</param>
    /// <param name="mass">The sum of that projection's multipliers.</param>
    /// <param name="scratch">A vector to overwrite.</param>
    /// <param name="moreScratch">Another vector to overwrite.</param>
    public void Assess<TSet>(ref TSet set, in Minorant aggregate, double mass, Block scratch, Block moreScratch)
        where TSet : struct, IFeasibleSet => Assessment.Make(ref set, ref Ledger, aggregate, new(mass, default, scratch, moreScratch));

    /// <summary>Ends the solve if it was canceled or its time is up, for work that goes on long between calls.</summary>
    public bool IsInterrupted() => Ledger.IsInterrupted();

    /// <summary>
    /// Whether <see cref="Fail"/> should deal with an exception. Any other comes from the caller's own set or callback,
    /// and goes on its way with the best result attached.
    /// </summary>
    public readonly bool Catches(Exception exception)
    {
        if (IsInOracle || IsCancellation(exception))
            return true;
        if (!exception.Data.IsReadOnly)
            exception.Data[SolveResult.DataKey] = Result(new(Reason.CallbackThrew, Calls));
        return false;
    }

    /// <summary>
    /// Ends the solve on an exception from the oracle, and throws it on inside an <see cref="OracleException"/>,
    /// unless it only reports the caller's cancellation or a broken rule of convexity.
    /// </summary>
    public void Fail(Exception exception)
    {
        var (term, cause) = exception is TermException failure ? (failure.Term, failure.Cause) : ((int?)null, exception);
        (IsInOracle, Ledger.Latest.HasCut) = (false, false);
        if (IsCancellation(cause))
        {
            Ledger.End(new(Reason.Canceled));
        }
        else if (cause is NotConvexException)
        {
            Ledger.Ending = new(Reason.BrokenRule, Calls, Detail: cause.Message);
            Ledger.Verdict.Retract();
        }
        else
        {
            throw new OracleException(Result(Ledger.Ending = new(Reason.Threw, Calls, term ?? -1, Detail: Ledger.Parts?.Convex is { Failing: >= 0 } constraints && term is null ? constraints.NameOf(constraints.Failing) : null)), term, cause);
        }
    }

    /// <summary>Hands over the best point and its primal solution, however the solve ended.</summary>
    public readonly SolveSummary Finish(Span<double> point, Span<double> primal = default)
    {
        Ledger.Result.Point.Span.CopyTo(point);
        Ledger.Assessor.Primal.Span.CopyTo(primal);
        var summary = Summary(Ledger.Ending);
        Telemetry.Stop(activity, Ledger.Shape.Name, summary, Ledger.Budget.Steps);
        return summary;
    }

    private readonly void Check(ReadOnlySpan<double> start, SolveOptions? options)
    {
        if (options is not null)
            Require.Options(options);
        Require.Length(start.Length, Ledger.Origin.Point, nameof(start));
        Require.Finite(start, nameof(start));
    }

    /// <summary>Adds the problem's further parts to the oracle's value. The constraints are the user's code too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Complete(double value, ref SlopeSums sums, bool hasCut)
    {
        if (Ledger.Parts is null)
            Ledger.Latest.Worth = new(value, value);
        else
            value = Merit.Of(ref Ledger, value, ref sums, hasCut);
        IsInOracle = false;
        return value;
    }

    private readonly SolveSummary Summary(in Ending ending)
    {
        var last = Ledger.Progress();
        if (Ledger.Parts is not { } parts)
            return new(ending, last);
        if (ending.Reason == Reason.Infeasible)
            parts.ClearPrices();
        return new(ending, last with { Violation = Math.Max(last.Violation, parts.Rows.Violation(Ledger.Result.Point)) }, parts.Prices);
    }

    private readonly bool IsCancellation(Exception exception) => exception is OperationCanceledException && Cancellation.IsCancellationRequested;

    private readonly SolveResult Result(in Ending ending) =>
        new(Summary(ending), Ledger.Result.Point.Span.ToArray(), Ledger.Assessor.Primal.Span.ToArray());
}

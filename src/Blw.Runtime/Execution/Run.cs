using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Blw.CompilerServices;

/// <summary>
/// The ledger of one solve: the center, the best point, the budget and the ending. The emitted loop reports every
/// oracle call to it. Values here are always minimized. This part opens and closes the solve.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[StructLayout(LayoutKind.Auto)]
public partial struct Run
{
    private readonly ProblemShape shape;
    private readonly Block best;
    private readonly Block bestPrimal;
    private Minorant cut;
    private Budget budget;
    private Tolerance tolerance;
    private Ending ending;
    private Activity? activity;
    private double target = double.NegativeInfinity;

    /// <summary>Takes the vectors from an arena.</summary>
    public Run(ref Arena arena, in ProblemShape shape)
    {
        this.shape = shape;
        Noise = Noise.OfDoubles(shape.Dimension);
        Start = arena.Take(shape.Dimension);
        Center = arena.Take(shape.Dimension);
        best = arena.Take(shape.Dimension);
        bestPrimal = arena.Take(shape.PrimalLength);
        cut = new(ref arena, shape.Dimension, shape.PrimalLength);
        centerCut = shape.IsAdaptive ? default : new(ref arena, shape.Dimension, shape.PrimalLength);
        SlopeSizes = new(ref arena, shape.Dimension);
    }

    /// <summary>Whether the solve has not ended yet.</summary>
    public readonly bool IsRunning => ending.Reason == Reason.None;

    /// <summary>The options of the solve.</summary>
    public SolveOptions Options { readonly get; private set; } = SolveOptions.Default;

    /// <summary>The caller's token.</summary>
    public readonly CancellationToken Cancellation => budget.Cancellation;

    internal Block Start { get; }

    internal double StartValue { readonly get; private set; }

    internal double BestValue { readonly get; private set; } = double.PositiveInfinity;

    internal double CertifiedProduct { readonly get; set; } = double.PositiveInfinity;

    internal readonly int Calls => budget.Calls;

    internal readonly bool IsAdaptive => shape.IsAdaptive;

    internal readonly bool IsUnconstrained => shape.Kind == SetKind.Whole;

    internal readonly bool IsOnGeneralSet => shape.Kind == SetKind.General;

    internal SlopeSizes SlopeSizes { get; }

    private readonly double Sign => shape.Maximize ? -1 : 1;

    /// <summary>Checks the input, and makes the projected start the center and the best point.</summary>
    public void Begin<TSet>(ref TSet set, ReadOnlySpan<double> start, SolveOptions? options, CancellationToken cancellationToken)
        where TSet : struct, IFeasibleSet
    {
        if (options is not null)
            Require.Options(Options = options);
        Require.Copy(start, Start, nameof(start));
        Require.Finite(start, nameof(start));
        budget = new(Options, cancellationToken);
        tolerance = new(Options);
        target = Sign * Options.Target ?? double.NegativeInfinity;
        set.Project(Start.Span);
        Center.CopyFrom(Start);
        best.CopyFrom(Start);
        activity = Telemetry.Start(shape.Name, shape.Dimension);
    }

    /// <summary>
    /// Ends the solve on an exception from the oracle, and throws it on inside an <see cref="OracleException"/>,
    /// unless it only reports the caller's cancellation.
    /// </summary>
    public void Fail(Exception exception)
    {
        var (term, cause) = exception is TermException failure ? (failure.Term, failure.Cause) : ((int?)null, exception);
        if (cause is OperationCanceledException && Cancellation.IsCancellationRequested)
        {
            End(Reason.Canceled);
            return;
        }

        if (cause is NotConvexException)
        {
            ending = new(Reason.BrokenRule, Calls, Detail: cause.Message);
            bound = estimate = double.NegativeInfinity;
            return;
        }

        ending = new(Reason.Threw, Calls, term ?? -1);
        throw new OracleException(new(new(ending, Progress()), best.Span.ToArray(), bestPrimal.Span.ToArray()), term, cause);
    }

    /// <summary>Hands over the best point and its primal solution, however the solve ended.</summary>
    public readonly SolveSummary Finish(Span<double> point, Span<double> primal = default)
    {
        best.Span.CopyTo(point);
        bestPrimal.Span.CopyTo(primal);
        var summary = new SolveSummary(ending, Progress());
        Telemetry.Stop(activity, shape.Name, summary);
        return summary;
    }

    /// <summary>Ends the solve if it was canceled or its time is up, for work that goes on long between calls.</summary>
    public bool IsInterrupted()
    {
        End(budget.Interruption);
        return ending.Reason is Reason.Canceled or Reason.TimeLimit;
    }

    internal void End(Reason reason, int index = -1, double amount = 0)
    {
        if (IsRunning && reason != Reason.None)
            ending = new(reason, Calls, index, amount);
    }

    /// <summary>Ends the solve, or replaces a contradiction by its more exact cause.</summary>
    internal void Overrule(in Ending cause)
    {
        if (ending.Reason is Reason.None or Reason.Contradiction)
            ending = cause;
    }

    private readonly SolveProgress Progress() => new()
    {
        Value = Sign * BestValue,
        Bound = Sign * Math.Min(bound, BestValue),
        Gap = ProvenGap,
        EstimatedGap = EstimatedGap,
        OracleCalls = Calls,
        Elapsed = budget.Elapsed,
        CertifiedProduct = CertifiedProduct,
    };
}

using System.Diagnostics;

namespace Blw.CompilerServices;

/// <summary>Counts calls and time against the caller's limits, or against the ones that make every solve end.</summary>
internal struct Budget
{
    /// <summary>Without a limit from the caller, a solve ends once this many calls in a row, and half of all, gain less than the tolerance.</summary>
    private const int Patience = 50_000;

    private const int DefaultCallLimit = 1_000_000;

    private readonly CancellationToken cancellation;
    private readonly long started;
    private readonly TimeSpan? timeLimit;
    private readonly int callLimit;
    private readonly bool isDefault;
    private double markedValue = double.PositiveInfinity;
    private double markedBound = double.NegativeInfinity;
    private int markedCall;

    public Budget(SolveOptions options, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        started = Stopwatch.GetTimestamp();
        timeLimit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit;
        isDefault = options.MaxOracleCalls is null && options.TimeLimit is null;
        callLimit = options.MaxOracleCalls ?? (isDefault ? DefaultCallLimit : int.MaxValue);
    }

    public int Calls { get; private set; }

    /// <summary>How many of them were the default's own two kinds of step, and not the opening or the trials.</summary>
    public (int Proximal, int Smooth) Steps { readonly get; set; }

    /// <summary>Whether another call may be made.</summary>
    public readonly bool HasRoom => Calls < callLimit && Interruption == Reason.None;

    public readonly TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public readonly CancellationToken Cancellation => cancellation;

    /// <summary>The limit, if any, that also ends work between calls.</summary>
    public readonly Reason Interruption =>
        cancellation.IsCancellationRequested ? Reason.Canceled
        : timeLimit is { } limit && Elapsed >= limit ? Reason.TimeLimit
        : Reason.None;

    /// <summary>Counts a call, or returns the limit that forbids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reason Spend()
    {
        var reason = Calls >= callLimit ? (isDefault ? Reason.DefaultCallLimit : Reason.CallLimit)
            : isDefault && Calls - markedCall >= Math.Max(Patience, markedCall) ? Reason.NoProgress
            : Interruption;
        if (reason == Reason.None)
            Calls++;
        return reason;
    }

    /// <summary>Forgets the progress made, for a search that starts afresh.</summary>
    public void ForgetProgress() => (markedValue, markedBound, markedCall) = (double.PositiveInfinity, double.NegativeInfinity, Calls);

    public void NoteBound(double bound, double tolerance)
    {
        if (bound > markedBound + tolerance)
            (markedBound, markedCall) = (bound, Calls);
    }

    public void NoteBest(double value, double tolerance)
    {
        if (value < markedValue - tolerance)
            (markedValue, markedCall) = (value, Calls);
    }
}

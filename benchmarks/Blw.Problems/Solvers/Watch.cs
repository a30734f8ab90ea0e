using System.Diagnostics;

namespace Blw.Problems.Solvers;

/// <summary>Stands between any solver and an oracle, and notes when a value first reaches the optimum.</summary>
public sealed class Watch(Problem problem, bool cancelsWhenReached) : IDisposable
{
    private readonly CancellationTokenSource reached = new();
    private readonly long started = Stopwatch.GetTimestamp();

    public int Calls { get; private set; }

    public int? CallsToReach { get; private set; }

    public TimeSpan? TimeToReach { get; private set; }

    public CancellationToken Token => reached.Token;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        var value = problem.Oracle(x, g);
        Calls++;
        if (CallsToReach is null && problem.IsReachedBy(value) && double.IsFinite(value))
        {
            (CallsToReach, TimeToReach) = (Calls, Stopwatch.GetElapsedTime(started));
            if (cancelsWhenReached)
                reached.Cancel();
        }

        return value;
    }

    public void Dispose() => reached.Dispose();
}

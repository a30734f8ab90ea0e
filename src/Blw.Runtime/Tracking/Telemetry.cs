using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Blw.CompilerServices;

/// <summary>An activity and two measurements for each solve. Without a listener they cost three checks of a flag.</summary>
internal static class Telemetry
{
    private const string Name = "Blw";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);

    // Exporters' default buckets are meant for milliseconds, and would put nearly every solve into the first.
    private static readonly Histogram<double> Duration = Meter.CreateHistogram<double>(
        "blw.solve.duration", "s", "The time of a solve.", tags: null,
        new() { HistogramBucketBoundaries = [1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000] });

    private static readonly Histogram<int> Calls = Meter.CreateHistogram<int>(
        "blw.solve.oracle_calls", "{call}", "The oracle calls of a solve.", tags: null,
        new() { HistogramBucketBoundaries = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000] });

    public static Activity? Start(string problem, int dimension) => Source.HasListeners()
        ? Source.StartActivity("Blw.Solve")?.SetTag("blw.problem", problem).SetTag("blw.dimension", dimension)
        : null;

    public static void Stop(Activity? activity, string problem, in SolveSummary summary, (int Proximal, int Smooth) steps)
    {
        if (activity is null && !Duration.Enabled && !Calls.Enabled)
            return;

        // A solve has no status when the caller's progress callback or projection threw.
        var status = summary.Status == default ? "Aborted" : summary.Status.ToString();
        var tags = new TagList { { "blw.problem", problem }, { "blw.status", status } };
        Duration.Record(summary.Elapsed.TotalSeconds, tags);
        Calls.Record(summary.OracleCalls, tags);
        if (activity is null)
            return;

        activity.SetTag("blw.status", status).SetTag("blw.oracle_calls", summary.OracleCalls)
            .SetTag("blw.proximal_steps", steps.Proximal).SetTag("blw.smooth_steps", steps.Smooth)
            .SetTag("blw.value", summary.Value).SetTag("blw.gap", summary.Gap);
        if (summary.Status is default(SolveStatus) or SolveStatus.OracleFailed or SolveStatus.NotConvex)
            activity.SetStatus(ActivityStatusCode.Error, summary.Message);
        activity.Dispose();
    }
}

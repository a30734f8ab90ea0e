using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Blw.CompilerServices;

/// <summary>An activity and two measurements for each solve. Without a listener they cost three checks of a flag.</summary>
internal static class Telemetry
{
    private const string Name = "Blw";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Histogram<double> Duration = Meter.CreateHistogram<double>("blw.solve.duration", "s", "The time of a solve.");
    private static readonly Histogram<int> Calls = Meter.CreateHistogram<int>("blw.solve.oracle_calls", "{call}", "The oracle calls of a solve.");

    public static Activity? Start(string problem, int dimension) => Source.HasListeners()
        ? Source.StartActivity("Blw.Solve")?.SetTag("blw.problem", problem).SetTag("blw.dimension", dimension)
        : null;

    public static void Stop(Activity? activity, string problem, in SolveSummary summary)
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
            .SetTag("blw.value", summary.Value).SetTag("blw.gap", summary.Gap);
        if (summary.Status is default(SolveStatus) or SolveStatus.OracleFailed or SolveStatus.NotConvex)
            activity.SetStatus(ActivityStatusCode.Error, summary.Message);
        activity.Dispose();
    }
}

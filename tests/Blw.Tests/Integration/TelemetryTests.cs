using System.Diagnostics;
using System.Diagnostics.Metrics;
using Blw.Tests.Speed;

namespace Blw.Tests.Integration;

[Collection(nameof(Listeners))]
public class TelemetryTests
{
    [Fact]
    public void Each_solve_is_an_activity()
    {
        List<Activity> stopped = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Blw",
            Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllData,
            ActivityStopped = stopped.Add,
        };
        ActivitySource.AddActivityListener(listener);

        var result = new BoxAdaptive { Function = Functions.Taxicab(Harness.Inside) }.Solve(Harness.Start);
        Assert.Throws<OracleException>(() => new BoxAdaptive { Function = (_, _) => throw new FormatException() }.Solve(Harness.Start));

        Assert.Equal([ActivityStatusCode.Unset, ActivityStatusCode.Error], stopped.Select(activity => activity.Status));
        Assert.Equal(typeof(BoxAdaptive).FullName, stopped[0].GetTagItem("blw.problem"));
        Assert.Equal(("Optimal", result.OracleCalls), (stopped[0].GetTagItem("blw.status"), stopped[0].GetTagItem("blw.oracle_calls")));
        Assert.Null(Activity.Current);
    }

    [Fact]
    public void Each_solve_is_measured()
    {
        Dictionary<string, double> measured = [];
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == "Blw")
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => measured.Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => measured.Add(instrument.Name, value));
        listener.Start();

        var result = new BoxAdaptive { Function = Functions.Taxicab(Harness.Inside) }.Solve(Harness.Start);
        Assert.Equal((result.OracleCalls, result.Elapsed.TotalSeconds), (measured["blw.solve.oracle_calls"], measured["blw.solve.duration"]));
    }

    [Fact]
    public void The_advised_buckets_tell_apart_solves_from_microseconds_to_minutes()
    {
        new BoxAdaptive { Function = Functions.Taxicab(Harness.Inside) }.Solve(Harness.Start);
        List<Instrument> instruments = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, _) => instruments.Add(instrument) };
        listener.Start();

        var bounds = Assert.IsType<Histogram<double>>(instruments.Single(instrument => instrument.Name == "blw.solve.duration")).Advice.HistogramBucketBoundaries;
        double[] seconds = [5e-6, 5e-5, 5e-4, 5e-3, 0.05, 0.5, 5, 50, 500];
        Assert.Distinct(seconds.Select(time => bounds.Count(bound => bound < time)));
    }
}

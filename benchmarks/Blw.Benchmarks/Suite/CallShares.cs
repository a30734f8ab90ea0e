using System.Diagnostics;

namespace Blw.Benchmarks.Suite;

/// <summary>Reads from each solve's activity which kind of step made its calls.</summary>
internal sealed class CallShares : IDisposable
{
    private readonly List<(double Proximal, double Smooth, double All)> solves = [];
    private readonly ActivityListener listener;

    public CallShares()
    {
        listener = new()
        {
            ShouldListenTo = source => source.Name == "Blw",
            Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity => solves.Add((Count(activity, "proximal_steps"), Count(activity, "smooth_steps"), Count(activity, "oracle_calls"))),
        };
        ActivitySource.AddActivityListener(listener);
    }

    public void Print()
    {
        Table.Begin("Calls made by", "Mean share of a solve", "Share of all calls");
        Row("Proximal steps", solve => solve.Proximal);
        Row("Smooth steps", solve => solve.Smooth);
        Row("The start, steps back and trials", solve => solve.All - solve.Proximal - solve.Smooth);
        Console.WriteLine();
    }

    public void Dispose() => listener.Dispose();

    private static int Count(Activity activity, string name) => (int)activity.GetTagItem($"blw.{name}")!;

    private void Row(string name, Func<(double Proximal, double Smooth, double All), double> calls) =>
        Table.Row(name, $"{100 * solves.Average(solve => calls(solve) / solve.All):0}%", $"{100 * solves.Sum(calls) / solves.Sum(solve => solve.All):0}%");
}

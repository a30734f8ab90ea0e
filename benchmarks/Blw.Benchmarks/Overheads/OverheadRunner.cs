using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Blw.Benchmarks.Overheads;

/// <summary>Runs the BenchmarkDotNet classes, and derives the figures that the docs quote from their fastest iterations.</summary>
internal static class OverheadRunner
{
    public static bool Run(string filter)
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(6).WithIterationTime(TimeInterval.FromMilliseconds(200));
        var config = DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine("artifacts", "overheads"));
        var reports = BenchmarkSwitcher.FromAssembly(typeof(OverheadRunner).Assembly).Run(["--filter", filter], config).SelectMany(summary => summary.Reports).ToList();

        Table.Begin("Measure", "Case", "Figure", "Target");
        foreach (var group in reports.GroupBy(report => (report.BenchmarkCase.Descriptor.Type.Name, report.BenchmarkCase.Parameters.DisplayInfo)))
        {
            var time = group.ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics?.Min ?? double.NaN);
            foreach (var (measure, figure, target) in Figures(group.Key.Name, name => time.GetValueOrDefault(name, double.NaN)))
                Table.Row(measure, group.Key.DisplayInfo, figure, target);
        }

        return reports.Count > 0 && reports.All(report => report.Success);
    }

    private static (string Measure, double Figure, string Target)[] Figures(string benchmark, Func<string, double> time)
    {
        double Own(string solver) => time(solver) - time("Oracle");
        return benchmark switch
        {
            nameof(OwnTime) =>
            [
                ("Passes a call, unconstrained", Own("Free") / time("Pass"), "at most 4"),
                ("Passes a call, box", Own("Box") / time("Pass"), "at most 12"),
                ("Passes a call, simplex", Own("Simplex") / time("Pass"), "at most 20"),
            ],
            nameof(AgainstLbfgs) => [("Own time of L-BFGS over ours", Own("Lbfgs") / Own("Blw"), "at least 15")],
            nameof(LargeDefault) => [("Own milliseconds a call, default", Own("Solve") / 1e6, "linear in n"), ("The same in oracle calls", Own("Solve") / time("Oracle"), "flat")],
            nameof(FixedDimension) =>
            [
                ("Speed-up from Dimension, default memory", time("Open") / time("Fixed"), "at least 1.5"),
                ("Speed-up from Dimension, one cut", time("OpenOneCut") / time("FixedOneCut"), "at least 1.5"),
            ],
            _ =>
            [
                ("Speed-up of all cores over one", time("OneThread") / time("AllThreads"), "1.7 on 2 cores, from 50 us a term"),
                ("Speed-up over a plain loop", time("PlainLoop") / time("AllThreads"), "at least 1"),
                ("Speed-up over a loop that adds in place", time("InPlaceLoop") / time("AllThreads"), "none"),
            ],
        };
    }
}

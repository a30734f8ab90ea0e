using System.Diagnostics;
using System.Numerics.Tensors;
using Blw.Benchmarks.Overheads;
using Blw.Problems.Everyday;
using Blw.Problems.Resolving;

namespace Blw.Benchmarks.Everyday;

/// <summary>The default's own time and memory on smooth problems in a million variables. Only the memory can fail the run.</summary>
internal static class MillionVariables
{
    private const int Side = 1000, Dimension = Side * Side, Calls = 100;

    /// <summary>The first run pays for the workspace's pages.</summary>
    private const int Runs = 3;

    public static bool Run()
    {
        var (bowl, membrane) = (new Bowl(Dimension), new EverydayProblem("membrane", Fields.Membrane(Side), new double[Dimension], double.NaN));
        var distances = Fields.DistancesToEdge(Side);
        Table.Begin($"{Dimension:N0} variables", "Own time a call", "One pass", "Passes a call", "Allocated, MB");
        (double Passes, double Megabytes)[] costs =
        [
            Measure(new("bowl", bowl.Evaluate, bowl.Start, double.NaN)),
            Measure(membrane),
            Measure(membrane with { Name = "torsion", Lower = [.. distances.Select(distance => -distance)], Upper = distances }),
        ];
        Console.WriteLine();
        var (passes, megabytes) = (costs.Max(cost => cost.Passes), costs.Max(cost => cost.Megabytes));
        Table.Verdict("Most passes a call", passes, "at most 60", passes <= 60);
        return Table.Verdict("Most memory, MB", megabytes, "under 1,000", megabytes < 1000);
    }

    private static (double Passes, double Megabytes) Measure(EverydayProblem problem)
    {
        var inOracle = TimeSpan.Zero;
        double Timed(ReadOnlySpan<double> x, Span<double> g)
        {
            var called = Stopwatch.GetTimestamp();
            var value = problem.Oracle(x, g);
            inOracle += Stopwatch.GetElapsedTime(called);
            return value;
        }

        // The workspace of the problem before must be gone before this one is made.
        GC.Collect();
        var (tagged, point, allocated) = (EverydaySolver.For(problem with { Oracle = Timed }), new double[Dimension], GC.GetAllocatedBytesForCurrentThread());
        var solver = new KeptSolver(tagged, Dimension);
        var own = Enumerable.Range(0, Runs).Min(_ =>
        {
            problem.Start.CopyTo(point, 0);
            inOracle = TimeSpan.Zero;
            var summary = solver.Solve(point, new() { MaxOracleCalls = Calls });
            return (summary.Elapsed - inOracle) / summary.OracleCalls;
        });
        var (megabytes, pass) = ((GC.GetAllocatedBytesForCurrentThread() - allocated) / 1e6, Pass());
        Table.Row(problem.Name, own, pass, own / pass, megabytes);
        return (own / pass, megabytes);
    }

    /// <summary>The unit of <see cref="OwnTime"/>.</summary>
    private static TimeSpan Pass()
    {
        const int Repeats = 20;
        var vectors = Vectors.Of(4, _ => Vectors.Filled(Dimension, 1));
        return Enumerable.Range(0, 10).Min(_ =>
        {
            var started = Stopwatch.GetTimestamp();
            for (var k = 0; k < Repeats; k++)
                TensorPrimitives.MultiplyAdd<double>(vectors[0], vectors[1], vectors[2], vectors[3]);
            return Stopwatch.GetElapsedTime(started) / Repeats;
        });
    }
}

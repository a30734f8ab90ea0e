using Blw.Problems.Data;
using Blw.Problems.Everyday;

namespace Blw.Benchmarks.Everyday;

/// <summary>Runs the measures on large, smooth or sparse problems: on the recorded ones if there is data, and on the seeded ones.</summary>
internal static class EverydayRunner
{
    public static bool Run(DataFolder? data)
    {
        var isMet = true;
        if (data is not null)
        {
            var recorded = EverydayCatalog.Load(data);
            isMet = EverydayCalls.AgainstRecorded(recorded) & EverydayTimes.Run(recorded);
        }

        List<EverydayProblem> seeded = [.. SeededEveryday.All(seed: 1)];
        isMet &= EverydayCalls.AgainstMathNet(seeded) & EverydayTimes.Run(seeded);
        return isMet & MillionVariables.Run();
    }

    /// <summary>Only the recorded problems' calls, without the one that takes as long as all the others.</summary>
    public static bool RunQuickly(DataFolder data) => EverydayCalls.AgainstRecorded([.. EverydayCatalog.Load(data).Where(problem => problem.Name != "torsion_300")]);
}

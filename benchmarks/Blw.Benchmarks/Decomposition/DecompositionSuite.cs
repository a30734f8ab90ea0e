using Blw.Problems.Data;
using Blw.Problems.Decomposition;

namespace Blw.Benchmarks.Decomposition;

/// <summary>The measures of separate terms and of inexact oracles.</summary>
internal static class DecompositionSuite
{
    private const double ShareOnSums = 0.25;

    private const double ShareOnAssignments = 0.5;

    private const int Runs = 3;

    public static bool Run(DataFolder? data)
    {
        var isMet = SeparateModels.Run("piecewise linear sums", PiecewiseSums.All(), ShareOnSums, Runs);
        if (data is null)
            return isMet;
        var programs = ScenarioOracle.LoadChecked(data);
        return isMet & SeparateModels.Run("the assignment duals", AssignmentTerms.Load(data), ShareOnAssignments, Runs)
            & InexactWork.Run(data)
            & TwoStageRounds.Run(programs)
            & TwoStageRounds.RaceExtensiveForm(programs.Single(program => program.Name == "storm"));
    }

    /// <summary>The counts alone. Of the inexact oracle it checks the answers, and not the work.</summary>
    public static bool RunQuickly(DataFolder data) =>
        SeparateModels.Run("piecewise linear sums", PiecewiseSums.All(), ShareOnSums, runs: 1)
        & SeparateModels.Run("the assignment duals", AssignmentTerms.Load(data), ShareOnAssignments, runs: 1)
        & InexactWork.Measure(data).IsSound
        & TwoStageRounds.Run(TwoStageCatalog.Load(data));
}

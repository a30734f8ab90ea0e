using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Solves a case of the sweep with a method and a memory, without telling the solver its optimum.</summary>
public static class SweepSolver
{
    public const int CallLimit = 5000;

    /// <summary>The variants that every set has beside the default.</summary>
    public static IReadOnlyList<Variant> Others { get; } =
        [Variant.AdaptiveOneCut, Variant.AdaptiveFiveCuts, Variant.Accelerated, Variant.AcceleratedOneCut, Variant.BasicOneCut];

    /// <summary>The other variant for a seed. Each family meets all of them in turn.</summary>
    public static Variant OtherFor(int seed) => Others[seed / SweepCase.FamilyCount % Others.Count];

    public static Judgement Solve(this SweepCase problem, Variant variant, SolveOptions? options = null) =>
        new(problem, problem.Tagged(variant).Solve(problem.Start, options ?? new() { MaxOracleCalls = CallLimit }));

    public static ISolvable Tagged(this SweepCase problem, Variant variant) =>
        problem.Set switch
        {
            Region.Orthant => variant.Orthant(problem.Oracle),
            Region.Box set => InBox.Create(variant, problem.Oracle, set),
            Region.Simplex set => WithTotal.Create(variant, problem.Oracle, set),
            Region.Ball set => InBall.Create(variant, problem.Oracle, set),
            Region.L1Ball set => InL1Ball.Create(variant, problem.Oracle, set),
            Region.Custom set => InCustomSet.Create(variant, problem.Oracle, set),
            _ => variant.Free(problem.Oracle),
        };
}

using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Gives its set to the tagged classes below, which differ only in their method and memory.</summary>
internal abstract class InL1Ball(OracleFunction oracle, Region.L1Ball region) : Tagged(oracle)
{
    [Center]
    protected double[] Center => region.Center;

    [Radius]
    protected double Radius => region.Radius;

    public static ISolvable Create(Variant variant, OracleFunction oracle, Region.L1Ball region) => variant.Name switch
    {
        nameof(Variant.Default) => new InL1BallDefault(oracle, region),
        nameof(Variant.AdaptiveOneCut) => new InL1BallAdaptiveOneCut(oracle, region),
        nameof(Variant.AdaptiveFiveCuts) => new InL1BallAdaptiveFiveCuts(oracle, region),
        nameof(Variant.Accelerated) => new InL1BallAccelerated(oracle, region),
        nameof(Variant.AcceleratedOneCut) => new InL1BallAcceleratedOneCut(oracle, region),
        nameof(Variant.BasicOneCut) => new InL1BallBasicOneCut(oracle, region),
        _ => throw new ArgumentException($"The sweep has no variant {variant.Name}."),
    };
}

[BundleLevelProblem(Set = FeasibleSet.L1Ball)]
internal sealed partial class InL1BallDefault(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.L1Ball, Memory = 1)]
internal sealed partial class InL1BallAdaptiveOneCut(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.L1Ball, Memory = 5)]
internal sealed partial class InL1BallAdaptiveFiveCuts(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.L1Ball, Method = SolverMethod.Accelerated)]
internal sealed partial class InL1BallAccelerated(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.L1Ball, Method = SolverMethod.Accelerated, Memory = 1)]
internal sealed partial class InL1BallAcceleratedOneCut(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.L1Ball, Method = SolverMethod.Basic, Memory = 1)]
internal sealed partial class InL1BallBasicOneCut(OracleFunction oracle, Region.L1Ball region) : InL1Ball(oracle, region), ISolvable;

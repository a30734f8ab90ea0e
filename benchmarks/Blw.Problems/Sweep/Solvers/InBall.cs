using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Gives its set to the tagged classes below, which differ only in their method and memory.</summary>
internal abstract class InBall(OracleFunction oracle, Region.Ball region) : Tagged(oracle)
{
    [Center]
    protected double[] Center => region.Center;

    [Radius]
    protected double Radius => region.Radius;

    public static ISolvable Create(Variant variant, OracleFunction oracle, Region.Ball region) => variant.Name switch
    {
        nameof(Variant.Default) => new InBallDefault(oracle, region),
        nameof(Variant.AdaptiveOneCut) => new InBallAdaptiveOneCut(oracle, region),
        nameof(Variant.AdaptiveFiveCuts) => new InBallAdaptiveFiveCuts(oracle, region),
        nameof(Variant.Accelerated) => new InBallAccelerated(oracle, region),
        nameof(Variant.AcceleratedOneCut) => new InBallAcceleratedOneCut(oracle, region),
        nameof(Variant.BasicOneCut) => new InBallBasicOneCut(oracle, region),
        _ => throw new ArgumentException($"The sweep has no variant {variant.Name}."),
    };
}

[BundleLevelProblem(Set = FeasibleSet.Ball)]
internal sealed partial class InBallDefault(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Ball, Memory = 1)]
internal sealed partial class InBallAdaptiveOneCut(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Ball, Memory = 5)]
internal sealed partial class InBallAdaptiveFiveCuts(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Accelerated)]
internal sealed partial class InBallAccelerated(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Accelerated, Memory = 1)]
internal sealed partial class InBallAcceleratedOneCut(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Ball, Method = SolverMethod.Basic, Memory = 1)]
internal sealed partial class InBallBasicOneCut(OracleFunction oracle, Region.Ball region) : InBall(oracle, region), ISolvable;

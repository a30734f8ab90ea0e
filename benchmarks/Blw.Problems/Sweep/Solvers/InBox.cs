using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Gives its set to the tagged classes below, which differ only in their method and memory.</summary>
internal abstract class InBox(OracleFunction oracle, Region.Box region) : Tagged(oracle)
{
    [LowerBounds]
    protected double[] Lower => region.Lower;

    [UpperBounds]
    protected double[] Upper => region.Upper;

    public static ISolvable Create(Variant variant, OracleFunction oracle, Region.Box region) => variant.Name switch
    {
        nameof(Variant.Default) => new InBoxDefault(oracle, region),
        nameof(Variant.AdaptiveOneCut) => new InBoxAdaptiveOneCut(oracle, region),
        nameof(Variant.AdaptiveFiveCuts) => new InBoxAdaptiveFiveCuts(oracle, region),
        nameof(Variant.Accelerated) => new InBoxAccelerated(oracle, region),
        nameof(Variant.AcceleratedOneCut) => new InBoxAcceleratedOneCut(oracle, region),
        nameof(Variant.BasicOneCut) => new InBoxBasicOneCut(oracle, region),
        _ => throw new ArgumentException($"The sweep has no variant {variant.Name}."),
    };
}

[BundleLevelProblem(Set = FeasibleSet.Box)]
internal sealed partial class InBoxDefault(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box, Memory = 1)]
internal sealed partial class InBoxAdaptiveOneCut(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box, Memory = 5)]
internal sealed partial class InBoxAdaptiveFiveCuts(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box, Method = SolverMethod.Accelerated)]
internal sealed partial class InBoxAccelerated(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box, Method = SolverMethod.Accelerated, Memory = 1)]
internal sealed partial class InBoxAcceleratedOneCut(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Box, Method = SolverMethod.Basic, Memory = 1)]
internal sealed partial class InBoxBasicOneCut(OracleFunction oracle, Region.Box region) : InBox(oracle, region), ISolvable;

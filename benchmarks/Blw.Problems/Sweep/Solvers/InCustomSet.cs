using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Gives its set to the tagged classes below, which differ only in their method and memory.</summary>
internal abstract class InCustomSet(OracleFunction oracle, Region.Custom region) : Tagged(oracle)
{
    [CustomSet]
    protected IFeasibleSet Set => region.Set;

    public static ISolvable Create(Variant variant, OracleFunction oracle, Region.Custom region) => variant.Name switch
    {
        nameof(Variant.Default) => new InCustomSetDefault(oracle, region),
        nameof(Variant.AdaptiveOneCut) => new InCustomSetAdaptiveOneCut(oracle, region),
        nameof(Variant.AdaptiveFiveCuts) => new InCustomSetAdaptiveFiveCuts(oracle, region),
        nameof(Variant.Accelerated) => new InCustomSetAccelerated(oracle, region),
        nameof(Variant.AcceleratedOneCut) => new InCustomSetAcceleratedOneCut(oracle, region),
        nameof(Variant.BasicOneCut) => new InCustomSetBasicOneCut(oracle, region),
        _ => throw new ArgumentException($"The sweep has no variant {variant.Name}."),
    };
}

[BundleLevelProblem(Set = FeasibleSet.Custom)]
internal sealed partial class InCustomSetDefault(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Custom, Memory = 1)]
internal sealed partial class InCustomSetAdaptiveOneCut(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Custom, Memory = 5)]
internal sealed partial class InCustomSetAdaptiveFiveCuts(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Custom, Method = SolverMethod.Accelerated)]
internal sealed partial class InCustomSetAccelerated(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Custom, Method = SolverMethod.Accelerated, Memory = 1)]
internal sealed partial class InCustomSetAcceleratedOneCut(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Custom, Method = SolverMethod.Basic, Memory = 1)]
internal sealed partial class InCustomSetBasicOneCut(OracleFunction oracle, Region.Custom region) : InCustomSet(oracle, region), ISolvable;

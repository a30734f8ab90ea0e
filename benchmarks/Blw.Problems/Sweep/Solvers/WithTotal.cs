using Blw.Problems.Solvers;
using Blw.Problems.Sweep.Sets;

namespace Blw.Problems.Sweep.Solvers;

/// <summary>Gives its set to the tagged classes below, which differ only in their method and memory.</summary>
internal abstract class WithTotal(OracleFunction oracle, Region.Simplex region) : Tagged(oracle)
{
    [Total]
    protected double Total => region.Total;

    public static ISolvable Create(Variant variant, OracleFunction oracle, Region.Simplex region) => variant.Name switch
    {
        nameof(Variant.Default) => new WithTotalDefault(oracle, region),
        nameof(Variant.AdaptiveOneCut) => new WithTotalAdaptiveOneCut(oracle, region),
        nameof(Variant.AdaptiveFiveCuts) => new WithTotalAdaptiveFiveCuts(oracle, region),
        nameof(Variant.Accelerated) => new WithTotalAccelerated(oracle, region),
        nameof(Variant.AcceleratedOneCut) => new WithTotalAcceleratedOneCut(oracle, region),
        nameof(Variant.BasicOneCut) => new WithTotalBasicOneCut(oracle, region),
        _ => throw new ArgumentException($"The sweep has no variant {variant.Name}."),
    };
}

[BundleLevelProblem(Set = FeasibleSet.Simplex)]
internal sealed partial class WithTotalDefault(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Memory = 1)]
internal sealed partial class WithTotalAdaptiveOneCut(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Memory = 5)]
internal sealed partial class WithTotalAdaptiveFiveCuts(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated)]
internal sealed partial class WithTotalAccelerated(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Accelerated, Memory = 1)]
internal sealed partial class WithTotalAcceleratedOneCut(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

[BundleLevelProblem(Set = FeasibleSet.Simplex, Method = SolverMethod.Basic, Memory = 1)]
internal sealed partial class WithTotalBasicOneCut(OracleFunction oracle, Region.Simplex region) : WithTotal(oracle, region), ISolvable;

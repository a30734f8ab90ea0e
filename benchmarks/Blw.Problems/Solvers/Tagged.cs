using static Blw.FeasibleSet;

namespace Blw.Problems.Solvers;

/// <summary>Gives its oracle to the tagged classes below, which differ only in their attribute.</summary>
public abstract class Tagged(OracleFunction oracle)
{
    [Oracle]
    protected double Evaluate(ReadOnlySpan<double> x, Span<double> subgradient) => oracle(x, subgradient);
}

[BundleLevelProblem]
public sealed partial class FreeDefault(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Memory = 1)]
public sealed partial class FreeAdaptiveOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Memory = 5)]
public sealed partial class FreeAdaptiveFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Method = SolverMethod.Accelerated)]
public sealed partial class FreeAccelerated(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class FreeAcceleratedOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Method = SolverMethod.Accelerated, Memory = 5)]
public sealed partial class FreeAcceleratedFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Method = SolverMethod.Basic, Memory = 1)]
public sealed partial class FreeBasicOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Maximize = true)]
public sealed partial class FreeDefaultMaximum(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative)]
public sealed partial class OnOrthantDefault(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Memory = 1)]
public sealed partial class OnOrthantAdaptiveOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Memory = 5)]
public sealed partial class OnOrthantAdaptiveFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated)]
public sealed partial class OnOrthantAccelerated(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class OnOrthantAcceleratedOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated, Memory = 5)]
public sealed partial class OnOrthantAcceleratedFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Basic, Memory = 1)]
public sealed partial class OnOrthantBasicOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Maximize = true)]
public sealed partial class OnOrthantDefaultMaximum(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex)]
public sealed partial class OnSimplexDefault(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Memory = 1)]
public sealed partial class OnSimplexAdaptiveOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Memory = 5)]
public sealed partial class OnSimplexAdaptiveFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated)]
public sealed partial class OnSimplexAccelerated(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class OnSimplexAcceleratedOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated, Memory = 5)]
public sealed partial class OnSimplexAcceleratedFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Basic, Memory = 1)]
public sealed partial class OnSimplexBasicOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

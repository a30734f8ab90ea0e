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
public sealed partial class OrthantDefault(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Memory = 1)]
public sealed partial class OrthantAdaptiveOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Memory = 5)]
public sealed partial class OrthantAdaptiveFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated)]
public sealed partial class OrthantAccelerated(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class OrthantAcceleratedOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Accelerated, Memory = 5)]
public sealed partial class OrthantAcceleratedFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Method = SolverMethod.Basic, Memory = 1)]
public sealed partial class OrthantBasicOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = NonNegative, Maximize = true)]
public sealed partial class OrthantDefaultMaximum(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex)]
public sealed partial class SimplexDefault(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Memory = 1)]
public sealed partial class SimplexAdaptiveOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Memory = 5)]
public sealed partial class SimplexAdaptiveFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated)]
public sealed partial class SimplexAccelerated(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated, Memory = 1)]
public sealed partial class SimplexAcceleratedOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Accelerated, Memory = 5)]
public sealed partial class SimplexAcceleratedFiveCuts(OracleFunction oracle) : Tagged(oracle), ISolvable;

[BundleLevelProblem(Set = Simplex, Method = SolverMethod.Basic, Memory = 1)]
public sealed partial class SimplexBasicOneCut(OracleFunction oracle) : Tagged(oracle), ISolvable;

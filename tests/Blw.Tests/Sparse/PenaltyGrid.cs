using static Blw.FeasibleSet;
using static Blw.SolverMethod;

namespace Blw.Tests.Sparse;

// An L1 term under every method and memory on the whole space, under some on the orthant and a box, and on every other set.
[BundleLevelProblem(Set = Unconstrained, Method = Adaptive)]
public partial class UnconstrainedAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Adaptive, Memory = 1)]
public partial class UnconstrainedAdaptiveOneCutL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Adaptive, Memory = 2)]
public partial class UnconstrainedAdaptiveTwoCutsL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated)]
public partial class UnconstrainedAcceleratedL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated, Memory = 1)]
public partial class UnconstrainedAcceleratedOneCutL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated, Memory = 2)]
public partial class UnconstrainedAcceleratedTwoCutsL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Basic)]
public partial class UnconstrainedBasicL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Basic, Memory = 1)]
public partial class UnconstrainedBasicOneCutL1 : Penalized;

[BundleLevelProblem(Set = Unconstrained, Method = Basic, Memory = 2)]
public partial class UnconstrainedBasicTwoCutsL1 : Penalized;

[BundleLevelProblem(Set = NonNegative, Method = Adaptive)]
public partial class NonNegativeAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = NonNegative, Method = Adaptive, Memory = 1)]
public partial class NonNegativeAdaptiveOneCutL1 : Penalized;

[BundleLevelProblem(Set = NonNegative, Method = Accelerated)]
public partial class NonNegativeAcceleratedL1 : Penalized;

[BundleLevelProblem(Set = Box, Method = Adaptive)]
public partial class BoxAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = Box, Method = Adaptive, Memory = 1)]
public partial class BoxAdaptiveOneCutL1 : Penalized;

[BundleLevelProblem(Set = Box, Method = Accelerated)]
public partial class BoxAcceleratedL1 : Penalized;

[BundleLevelProblem(Set = Simplex, Method = Adaptive)]
public partial class SimplexAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = Ball, Method = Adaptive)]
public partial class BallAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = L1Ball, Method = Adaptive)]
public partial class L1BallAdaptiveL1 : Penalized;

[BundleLevelProblem(Set = Custom, Method = Adaptive)]
public partial class CustomAdaptiveL1 : Penalized;

using static Blw.FeasibleSet;
using static Blw.SolverMethod;

namespace Blw.Tests.Support;

// Every set with every method, at one cut, two cuts and the default memory. The rest comes from Harness.
[BundleLevelProblem(Set = Unconstrained, Method = Adaptive, Memory = 1)]
public partial class UnconstrainedAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Adaptive, Memory = 2)]
public partial class UnconstrainedAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Adaptive)]
public partial class UnconstrainedAdaptive : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated, Memory = 1)]
public partial class UnconstrainedAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated, Memory = 2)]
public partial class UnconstrainedAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated)]
public partial class UnconstrainedAccelerated : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Basic, Memory = 1)]
public partial class UnconstrainedBasicOneCut : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Basic, Memory = 2)]
public partial class UnconstrainedBasicTwoCuts : Harness;

[BundleLevelProblem(Set = Unconstrained, Method = Basic)]
public partial class UnconstrainedBasic : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Adaptive, Memory = 1)]
public partial class NonNegativeAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Adaptive, Memory = 2)]
public partial class NonNegativeAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Adaptive)]
public partial class NonNegativeAdaptive : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Accelerated, Memory = 1)]
public partial class NonNegativeAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Accelerated, Memory = 2)]
public partial class NonNegativeAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Accelerated)]
public partial class NonNegativeAccelerated : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Basic, Memory = 1)]
public partial class NonNegativeBasicOneCut : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Basic, Memory = 2)]
public partial class NonNegativeBasicTwoCuts : Harness;

[BundleLevelProblem(Set = NonNegative, Method = Basic)]
public partial class NonNegativeBasic : Harness;

[BundleLevelProblem(Set = Box, Method = Adaptive, Memory = 1)]
public partial class BoxAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = Box, Method = Adaptive, Memory = 2)]
public partial class BoxAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = Box, Method = Adaptive)]
public partial class BoxAdaptive : Harness;

[BundleLevelProblem(Set = Box, Method = Accelerated, Memory = 1)]
public partial class BoxAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = Box, Method = Accelerated, Memory = 2)]
public partial class BoxAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = Box, Method = Accelerated)]
public partial class BoxAccelerated : Harness;

[BundleLevelProblem(Set = Box, Method = Basic, Memory = 1)]
public partial class BoxBasicOneCut : Harness;

[BundleLevelProblem(Set = Box, Method = Basic, Memory = 2)]
public partial class BoxBasicTwoCuts : Harness;

[BundleLevelProblem(Set = Box, Method = Basic)]
public partial class BoxBasic : Harness;

[BundleLevelProblem(Set = Simplex, Method = Adaptive, Memory = 1)]
public partial class SimplexAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = Simplex, Method = Adaptive, Memory = 2)]
public partial class SimplexAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = Simplex, Method = Adaptive)]
public partial class SimplexAdaptive : Harness;

[BundleLevelProblem(Set = Simplex, Method = Accelerated, Memory = 1)]
public partial class SimplexAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = Simplex, Method = Accelerated, Memory = 2)]
public partial class SimplexAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = Simplex, Method = Accelerated)]
public partial class SimplexAccelerated : Harness;

[BundleLevelProblem(Set = Simplex, Method = Basic, Memory = 1)]
public partial class SimplexBasicOneCut : Harness;

[BundleLevelProblem(Set = Simplex, Method = Basic, Memory = 2)]
public partial class SimplexBasicTwoCuts : Harness;

[BundleLevelProblem(Set = Simplex, Method = Basic)]
public partial class SimplexBasic : Harness;

[BundleLevelProblem(Set = Ball, Method = Adaptive, Memory = 1)]
public partial class BallAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = Ball, Method = Adaptive, Memory = 2)]
public partial class BallAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = Ball, Method = Adaptive)]
public partial class BallAdaptive : Harness;

[BundleLevelProblem(Set = Ball, Method = Accelerated, Memory = 1)]
public partial class BallAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = Ball, Method = Accelerated, Memory = 2)]
public partial class BallAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = Ball, Method = Accelerated)]
public partial class BallAccelerated : Harness;

[BundleLevelProblem(Set = Ball, Method = Basic, Memory = 1)]
public partial class BallBasicOneCut : Harness;

[BundleLevelProblem(Set = Ball, Method = Basic, Memory = 2)]
public partial class BallBasicTwoCuts : Harness;

[BundleLevelProblem(Set = Ball, Method = Basic)]
public partial class BallBasic : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Adaptive, Memory = 1)]
public partial class L1BallAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Adaptive, Memory = 2)]
public partial class L1BallAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Adaptive)]
public partial class L1BallAdaptive : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Accelerated, Memory = 1)]
public partial class L1BallAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Accelerated, Memory = 2)]
public partial class L1BallAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Accelerated)]
public partial class L1BallAccelerated : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Basic, Memory = 1)]
public partial class L1BallBasicOneCut : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Basic, Memory = 2)]
public partial class L1BallBasicTwoCuts : Harness;

[BundleLevelProblem(Set = L1Ball, Method = Basic)]
public partial class L1BallBasic : Harness;

[BundleLevelProblem(Set = Custom, Method = Adaptive, Memory = 1)]
public partial class CustomAdaptiveOneCut : Harness;

[BundleLevelProblem(Set = Custom, Method = Adaptive, Memory = 2)]
public partial class CustomAdaptiveTwoCuts : Harness;

[BundleLevelProblem(Set = Custom, Method = Adaptive)]
public partial class CustomAdaptive : Harness;

[BundleLevelProblem(Set = Custom, Method = Accelerated, Memory = 1)]
public partial class CustomAcceleratedOneCut : Harness;

[BundleLevelProblem(Set = Custom, Method = Accelerated, Memory = 2)]
public partial class CustomAcceleratedTwoCuts : Harness;

[BundleLevelProblem(Set = Custom, Method = Accelerated)]
public partial class CustomAccelerated : Harness;

[BundleLevelProblem(Set = Custom, Method = Basic, Memory = 1)]
public partial class CustomBasicOneCut : Harness;

[BundleLevelProblem(Set = Custom, Method = Basic, Memory = 2)]
public partial class CustomBasicTwoCuts : Harness;

[BundleLevelProblem(Set = Custom, Method = Basic)]
public partial class CustomBasic : Harness;

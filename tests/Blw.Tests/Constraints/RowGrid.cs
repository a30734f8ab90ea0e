using static Blw.FeasibleSet;
using static Blw.SolverMethod;

namespace Blw.Tests.Constraints;

// Every set with rows under each method and at small memories, and with a convex constraint under the default method.
[BundleLevelProblem(Set = Unconstrained)]
public partial class UnconstrainedAdaptiveRows : WithRows;

[BundleLevelProblem(Set = Unconstrained, Memory = 1)]
public partial class UnconstrainedAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = Unconstrained, Method = Accelerated)]
public partial class UnconstrainedAcceleratedRows : WithRows;

[BundleLevelProblem(Set = Unconstrained, Method = Basic, Memory = 2)]
public partial class UnconstrainedBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = Unconstrained)]
public partial class UnconstrainedCurvedRows : WithCurve;

[BundleLevelProblem(Set = Unconstrained, Memory = 1)]
public partial class UnconstrainedCurvedOneCutRows : WithCurve;

[BundleLevelProblem(Set = Unconstrained, Memory = 2)]
public partial class UnconstrainedCurvedTwoCutsRows : WithCurve;

[BundleLevelProblem(Set = NonNegative)]
public partial class NonNegativeAdaptiveRows : WithRows;

[BundleLevelProblem(Set = NonNegative, Memory = 1)]
public partial class NonNegativeAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = NonNegative, Method = Accelerated)]
public partial class NonNegativeAcceleratedRows : WithRows;

[BundleLevelProblem(Set = NonNegative, Method = Basic, Memory = 2)]
public partial class NonNegativeBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = NonNegative)]
public partial class NonNegativeCurvedRows : WithCurve;

[BundleLevelProblem(Set = Box)]
public partial class BoxAdaptiveRows : WithRows;

[BundleLevelProblem(Set = Box, Memory = 1)]
public partial class BoxAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = Box, Method = Accelerated)]
public partial class BoxAcceleratedRows : WithRows;

[BundleLevelProblem(Set = Box, Method = Basic, Memory = 2)]
public partial class BoxBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = Box)]
public partial class BoxCurvedRows : WithCurve;

[BundleLevelProblem(Set = Box, Memory = 1)]
public partial class BoxCurvedOneCutRows : WithCurve;

[BundleLevelProblem(Set = Box, Memory = 2)]
public partial class BoxCurvedTwoCutsRows : WithCurve;

[BundleLevelProblem(Set = Simplex)]
public partial class SimplexAdaptiveRows : WithRows;

[BundleLevelProblem(Set = Simplex, Memory = 1)]
public partial class SimplexAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = Simplex, Method = Accelerated)]
public partial class SimplexAcceleratedRows : WithRows;

[BundleLevelProblem(Set = Simplex, Method = Basic, Memory = 2)]
public partial class SimplexBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = Simplex)]
public partial class SimplexCurvedRows : WithCurve;

[BundleLevelProblem(Set = Ball)]
public partial class BallAdaptiveRows : WithRows;

[BundleLevelProblem(Set = Ball, Memory = 1)]
public partial class BallAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = Ball, Method = Accelerated)]
public partial class BallAcceleratedRows : WithRows;

[BundleLevelProblem(Set = Ball, Method = Basic, Memory = 2)]
public partial class BallBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = Ball)]
public partial class BallCurvedRows : WithCurve;

[BundleLevelProblem(Set = Ball, Memory = 1)]
public partial class BallCurvedOneCutRows : WithCurve;

[BundleLevelProblem(Set = Ball, Memory = 2)]
public partial class BallCurvedTwoCutsRows : WithCurve;

[BundleLevelProblem(Set = L1Ball)]
public partial class L1BallAdaptiveRows : WithRows;

[BundleLevelProblem(Set = L1Ball, Memory = 1)]
public partial class L1BallAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = L1Ball, Method = Accelerated)]
public partial class L1BallAcceleratedRows : WithRows;

[BundleLevelProblem(Set = L1Ball, Method = Basic, Memory = 2)]
public partial class L1BallBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = L1Ball)]
public partial class L1BallCurvedRows : WithCurve;

[BundleLevelProblem(Set = Custom)]
public partial class CustomAdaptiveRows : WithRows;

[BundleLevelProblem(Set = Custom, Memory = 1)]
public partial class CustomAdaptiveOneCutRows : WithRows;

[BundleLevelProblem(Set = Custom, Method = Accelerated)]
public partial class CustomAcceleratedRows : WithRows;

[BundleLevelProblem(Set = Custom, Method = Basic, Memory = 2)]
public partial class CustomBasicTwoCutsRows : WithRows;

[BundleLevelProblem(Set = Custom)]
public partial class CustomCurvedRows : WithCurve;

namespace Blw.Tests.Decomposition;

/// <summary>The ways to hand an inexact oracle to a solver.</summary>
public enum RoughForm
{
    Default,
    Accelerated,
    InBox,
    Joined,
    Separate,
    Concave,
}

public static partial class RoughSolvers
{
    public static int TermsOf(RoughForm form) => form switch
    {
        RoughForm.Joined or RoughForm.Concave => 3,
        RoughForm.Separate => 70,
        _ => 1,
    };

    public static int SignOf(RoughForm form) => form == RoughForm.Concave ? -1 : 1;

    public static SolveResult Solve(this RoughPlanes planes, RoughForm form, SolveOptions options = null)
    {
        ISolvable solver = form switch
        {
            RoughForm.Default => new Plain(planes),
            RoughForm.Accelerated => new Accelerated(planes),
            RoughForm.InBox => new InBox(planes),
            RoughForm.Joined => new Joined(planes),
            RoughForm.Separate => new Separate(planes),
            _ => new Concave(planes),
        };
        return solver.Solve(planes.Start, options);
    }

    public abstract class OneTerm(RoughPlanes planes)
    {
        [Oracle]
        protected double Evaluate(ReadOnlySpan<double> x, Span<double> g, OracleAccuracy accuracy) => planes.Term(0, x, g, accuracy);
    }

    [BundleLevelProblem]
    public sealed partial class Plain(RoughPlanes planes) : OneTerm(planes), ISolvable;

    [BundleLevelProblem(Method = SolverMethod.Accelerated)]
    public sealed partial class Accelerated(RoughPlanes planes) : OneTerm(planes), ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Box)]
    public sealed partial class InBox(RoughPlanes planes) : OneTerm(planes), ISolvable
    {
        [LowerBounds]
        private static double Lower => -20;

        [UpperBounds]
        private static double Upper => 20;
    }

    [BundleLevelProblem]
    public sealed partial class Joined(RoughPlanes planes) : ISolvable
    {
        [TermCount]
        private int Count => planes.Count;

        [Oracle]
        private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g, OracleAccuracy accuracy) => planes.Term(term, x, g, accuracy);
    }

    [BundleLevelProblem]
    public sealed partial class Separate(RoughPlanes planes) : ISolvable
    {
        [TermCount(Separate = true)]
        private int Count => planes.Count;

        [Oracle]
        private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g, OracleAccuracy accuracy) => planes.Term(term, x, g, accuracy);
    }

    [BundleLevelProblem(Maximize = true)]
    public sealed partial class Concave(RoughPlanes planes) : ISolvable
    {
        [TermCount(Separate = true)]
        private int Count => planes.Count;

        [Oracle]
        private double Evaluate(int term, ReadOnlySpan<double> x, Span<double> g, OracleAccuracy accuracy) => planes.Term(term, x, g, accuracy, sign: -1);
    }

    [BundleLevelProblem]
    public sealed partial class Awaited(RoughPlanes planes)
    {
        [TermCount(Separate = true)]
        private int Count => planes.Count;

        [Oracle]
        private async ValueTask<double> EvaluateAsync(int term, ReadOnlyMemory<double> x, Memory<double> g, OracleAccuracy accuracy, CancellationToken cancellationToken)
        {
            await Task.Yield();
            return planes.Term(term, x.Span, g.Span, accuracy);
        }
    }
}

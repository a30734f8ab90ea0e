using Blw.Problems.Everyday;
using Blw.Problems.Resolving;

namespace Blw.Tests.Speed;

/// <summary>The default on smooth functions of more variables than its dense metric serves.</summary>
public class SmoothStepTests
{
    private const int N = 2000;

    private static readonly SolveOptions Limited = new() { MaxOracleCalls = 3000 };

    public static TheoryData<string> Sets => [nameof(UnconstrainedAdaptive), nameof(BoxAdaptive), nameof(NonNegativeAdaptive)];

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_quadratic_takes_no_more_calls_than_conjugate_gradients_are_sure_to(string solver)
    {
        // Their gap falls by the factor 4 exp(-4 k / sqrt(condition)) in k steps.
        const double Condition = 1e4;
        var (harness, optimum) = Chain(solver, Condition);
        var (calls, gap) = (0, harness.Function.At(new double[N]) - optimum);
        var result = harness.Run(new double[N], Limited with { Progress = report => calls += report.Value > (1 + 1e-6) * optimum ? 1 : 0 });
        Expect.Solved(result, optimum);
        Assert.InRange(calls, 1, Math.Sqrt(Condition) / 4 * Math.Log(4 * gap / (1e-6 * optimum)));
        Assert.InRange(result.OracleCalls, calls, 5 * calls);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Other_functions_take_under_half_the_calls_of_one_cut(int kind)
    {
        var problem = (kind == 0 ? SeededEveryday.Cox(500, seed: 2) : kind == 1 ? SeededEveryday.SquaredHinge(500, seed: 2) : SeededEveryday.GraphInBox(N, seed: 2)).WithOptimum();
        var attempt = EverydayAttempt.Of(problem, Limited);
        Expect.Solved(attempt.Result, problem.Optimum);
        Assert.InRange(attempt.Result.OracleCalls, 1, 5 * attempt.CallsToReach.Value);
        Assert.Null(EverydayAttempt.Of(problem, new() { MaxOracleCalls = 2 * attempt.CallsToReach }, hasOneCut: true).CallsToReach);
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_kink_at_the_minimizer_of_a_function_that_looks_smooth_is_solved(string solver)
    {
        // The added term is 0 at the minimizer, and nowhere negative.
        var (harness, optimum) = Chain(solver, condition: 100);
        var (smooth, corner) = (harness.Function, Minimizer(harness)[..3]);
        var kink = Functions.Taxicab(corner, offset: 0);
        harness.Function = smooth.Plus((x, g) => kink(x[..3], g[..3]));
        Expect.Solved(harness.Run(new double[N], Limited), optimum);
    }

    [Theory]
    [MemberData(nameof(Sets))]
    public void A_solve_allocates_nothing(string solver)
    {
        var (harness, optimum) = Chain(solver, condition: 100);
        var (kept, point, summary) = (new KeptSolver(harness, N), new double[N], default(SolveSummary));
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            Array.Clear(point);
            summary = kept.Solve(point, Limited);
        }));
        Expect.Solved(new(summary, point, []), optimum);
    }

    private static double[] Target()
    {
        var random = new Random(1);
        return Vectors.Of(N, i => 0.5 + (2 * Math.Sin(i / 40.0)) + (0.1 * random.NextGaussian()));
    }

    private static double[] Minimizer(Harness harness) => harness.NaiveProjection(Target());

    /// <summary>
    /// Springs between neighbours, with curvatures from 1 to the condition number, which no units mend. At the
    /// projection of a target the slope is normal to the set, so that is the minimizer.
    /// </summary>
    private static (Harness Harness, double Optimum) Chain(string solver, double condition)
    {
        var harness = Harness.Create(solver, null);
        var (target, minimizer, stiffness) = (Target(), Minimizer(harness), (condition - 1) / 4);
        harness.Calls = null;
        harness.Function = (x, g) =>
        {
            var value = 1.0;
            for (var i = 0; i < N; i++)
            {
                var (next, pull) = ((i + 1) % N, x[i] - target[i]);
                var stretch = x[i] - minimizer[i] - (x[next] - minimizer[next]);
                value += ((pull * pull) + (stiffness * stretch * stretch)) / 2;
                g[i] += pull + (stiffness * stretch);
                g[next] -= stiffness * stretch;
            }

            return value;
        };
        return (harness, harness.Function.At(minimizer));
    }
}

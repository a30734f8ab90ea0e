using Blw.MathNet;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Blw.Tests.Integration;

public class MathNetTests
{
    private static readonly OracleFunction Bowl = Functions.Bowl([3, -2, 0.5], [1, 4, 9]);

    [Fact]
    public void Stands_in_for_BFGS()
    {
        IUnconstrainedMinimizer[] minimizers = [new BfgsMinimizer(1e-10, 1e-10, 1e-10), new BundleLevelMinimizer()];
        var results = minimizers.Select(minimizer => minimizer.FindMinimum(Objective(Bowl), Dense(0, 0, 0))).ToList();

        Assert.Equal(ExitCondition.Converged, results[1].ReasonForExit);
        Assert.Equal(results[0].FunctionInfoAtMinimum.Value, results[1].FunctionInfoAtMinimum.Value, 1e-6);
        Assert.InRange((results[0].MinimizingPoint - results[1].MinimizingPoint).L2Norm(), 0, 2e-3);
    }

    [Fact]
    public void Stands_in_for_BFGS_B()
    {
        var (lower, upper) = (Dense(-1, -1, -1), Dense(1, 1, 1));
        var expected = new BfgsBMinimizer(1e-10, 1e-10, 1e-10).FindMinimum(Objective(Bowl), lower, upper, Dense(0, 0, 0));
        var result = new BundleLevelMinimizer().FindMinimum(Objective(Bowl), lower, upper, Dense(0, 0, 0));

        Expect.Solved(result.Details, expected.FunctionInfoAtMinimum.Value);
        Assert.Equal(result.Details.Point, result.MinimizingPoint);
    }

    [Fact]
    public void Takes_a_plain_delegate()
    {
        var goffin = SmallClassics.All().Single(problem => problem.Name == "Goffin");
        Expect.Solved(new BundleLevelMinimizer().Minimize(goffin.Oracle.Invoke, goffin.Start), 0);
        Expect.Solved(new BundleLevelMinimizer().Minimize(Functions.Taxicab([3, 3]).Invoke, [0, 0], [1, double.PositiveInfinity], [0, 0]), 3);
    }

    [Fact]
    public void A_limit_gives_the_best_point_and_bad_input_is_named()
    {
        var minimizer = new BundleLevelMinimizer(new() { MaxOracleCalls = 3 });
        var result = minimizer.FindMinimum(Objective(Bowl), Dense(0, 0, 0));
        Assert.Equal((ExitCondition.ExceedIterations, 3, result.Details.Value), (result.ReasonForExit, result.Iterations, result.FunctionInfoAtMinimum.Value));
        Assert.Equal(ExitCondition.InvalidValues, minimizer.FindMinimum(Objective(Bowl.Times(-1)), Dense(0, 0, 0)).ReasonForExit);

        Assert.Throws<IncompatibleObjectiveException>(() => minimizer.FindMinimum(ObjectiveFunction.Value(x => x[0]), Dense(0)));
        Assert.Contains("lowerBound[0] is 2", Assert.Throws<ArgumentException>(() => minimizer.FindMinimum(Objective(Bowl), Dense(2), Dense(1), Dense(0))).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_solve_is_kept_when_the_last_evaluation_throws(bool isBoxed)
    {
        var (calls, failingCall, failure) = (0, 0, new FormatException());
        var objective = Objective((x, g) => ++calls == failingCall ? throw failure : Bowl(x, g));
        BundleLevelResult Solve() => isBoxed
            ? new BundleLevelMinimizer().FindMinimum(objective, Dense(-5, -5, -5), Dense(5, 5, 5), Dense(0, 0, 0))
            : new BundleLevelMinimizer().FindMinimum(objective, Dense(0, 0, 0));

        (failingCall, calls) = (Solve().Iterations + 1, 0);
        Assert.Same(failure, Assert.Throws<FormatException>(Solve));
        Expect.Solved(Assert.IsType<SolveResult>(failure.Data["Blw.Result"]), 1);
    }

    [Fact]
    public void A_callback_that_throws_leaves_the_best_point()
    {
        var minimizer = new BundleLevelMinimizer(new() { Progress = now => _ = now.OracleCalls < 3 ? 0 : throw new FormatException() });
        var result = SolveResult.FromException(Assert.Throws<FormatException>(() => minimizer.FindMinimum(Objective(Bowl), Dense(0, 0, 0))));
        Assert.Equal((3, Bowl.At(result.Point)), (result.OracleCalls, result.Value));
    }

    private static Vector<double> Dense(params double[] entries) => Vector<double>.Build.Dense(entries);

    private static IObjectiveFunction Objective(OracleFunction function) => ObjectiveFunction.Gradient(x =>
    {
        var gradient = new double[x.Count];
        return (function(x.ToArray(), gradient), Dense(gradient));
    });
}

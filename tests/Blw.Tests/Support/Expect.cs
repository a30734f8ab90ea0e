using CsCheck;

namespace Blw.Tests.Support;

public static class Expect
{
    /// <summary>A success at the optimum, with a bound that does not pass it.</summary>
    public static void Solved(SolveResult result, double optimum, double tolerance = 2e-6)
    {
        var slack = tolerance * (optimum == 0 ? 1 : Math.Abs(optimum));
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Converged, $"{result}. {result.Message}");
        Assert.InRange(result.Value, optimum - slack, optimum + slack);
        Assert.True(result.Bound <= optimum + (1e-15 * Math.Abs(optimum)), $"The bound {result.Bound} passes {optimum}.");
        Assert.All(result.Point, x => Assert.True(double.IsFinite(x)));
    }

    /// <summary>The result is the best of the recorded calls.</summary>
    public static void BestOf(Harness harness, SolveResult result)
    {
        var best = harness.Calls.Where(call => double.IsFinite(call.Value)).MinBy(call => call.Value);
        Assert.Equal(best.Value, result.Value);
        Assert.Equal(best.Point, result.Point);
    }

    /// <summary>Checks a property on a fixed sequence of cases. CsCheck's own seed option would fix only the first.</summary>
    public static void ForAll<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(stream: 1, seed: 2026);
        for (var i = 0; i < cases; i++)
            generator.Sample(property, seed: Advance(random), iter: 1, threads: 1);
    }

    private static string Advance(PCG random) => new PCG(stream: 1, seed: random.Next64()).ToString();
}

using System.Numerics.Tensors;

namespace Blw.Tests.Derived;

public partial class L1OnBoxTests
{
    /// <summary>Each variable is its target moved toward 0 by its threshold, and then clamped. Many of the intervals leave out 0.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(100)]
    public void The_optimum_is_the_clamped_threshold(double stiffness)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            double[] Draw() => [.. Enumerable.Range(0, 1 + seed).Select(_ => (8 * random.NextDouble()) - 4)];
            var (targets, lower) = (Draw(), Draw());
            var problem = new Shrinkage(targets, stiffness) { Lower = lower, Upper = [.. lower.Select(least => least + (5 * random.NextDouble()))] };
            double[] best = [.. targets.Select((target, i) => Math.Clamp(Math.CopySign(Math.Max(0, Math.Abs(target) - (1 / stiffness)), target), lower[i], problem.Upper[i]))];
            Expect.Solved(problem.Solve(Draw()), problem.Loss(best));
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Box)]
    private sealed partial class Shrinkage(double[] targets, double stiffness)
    {
        [LowerBounds]
        public required double[] Lower { get; init; }

        [UpperBounds]
        public required double[] Upper { get; init; }

        [Objective]
        public double Loss(ReadOnlySpan<double> x) => 1 + (stiffness / 2 * Math.Pow(TensorPrimitives.Distance(x, targets), 2)) + TensorPrimitives.SumOfMagnitudes(x);
    }
}

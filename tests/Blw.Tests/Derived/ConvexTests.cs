namespace Blw.Tests.Derived;

public class ConvexTests
{
    [Fact]
    public void The_functions_of_numbers_have_their_defining_values()
    {
        Assert.Equal([0.125, 4], [Convex.Huber(-0.5, 2), Convex.Huber(-3, 2)]);
        Assert.Equal([0.5, 1.5], [Convex.Pinball(2, 0.25), Convex.Pinball(-2, 0.25)]);
        Assert.Equal([Math.Log(2), 1000, Math.Exp(-100)], [Convex.Softplus(0), Convex.Softplus(1000), Convex.Softplus(-100)]);
        Assert.Equal([0, 2 * Math.Log(2), double.PositiveInfinity], [Convex.XLogX(0), Convex.XLogX(2), Convex.XLogX(-1)]);
        Assert.Equal([0, 2 * Math.Log(4), double.PositiveInfinity], [Convex.RelativeEntropy(0, 0), Convex.RelativeEntropy(2, 0.5), Convex.RelativeEntropy(1, 0)]);
        Assert.Equal([0, 4.5, double.PositiveInfinity], [Convex.SquareOverLinear(0, 0), Convex.SquareOverLinear(-3, 2), Convex.SquareOverLinear(1, -1)]);
    }

    [Fact]
    public void The_functions_of_vectors_have_theirs()
    {
        Assert.Equal(1000 + Math.Log(2), Convex.LogSumExp([1000, 1000, double.NegativeInfinity]), 1e-12);
        Assert.Equal((4 + 3 + (0.5 * 2)) / 2.5, Convex.CVaR([2, 4, 1, 3], 0.625), 1e-15);
        Assert.Equal(1 + 4 + 6 + 16, Convex.QuadraticForm([[1, 2], [3, 4]], [1, 2]));
        Assert.Equal(1 + 4 + 6 + 16, Convex.QuadraticForm(new double[,] { { 1, 2 }, { 3, 4 } }, [1, 2]));
        Assert.Equal(double.NaN, Convex.SumOfLargest([1, double.NaN, 2], 1));
    }

    [Fact]
    public void The_largest_are_those_that_sorting_finds()
    {
        var random = new Random(1);
        for (var length = 1; length < 200; length++)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(i => (double)(length % 3 == 0 ? i : random.Next(length % 2 == 0 ? 5 : 1000)))];
            var count = random.Next(length + 1);
            Assert.Equal(values.OrderDescending().Take(count).Sum(), Convex.SumOfLargest(values, count));
        }
    }

    [Fact]
    public void A_bad_parameter_is_named()
    {
        Assert.Throws<ArgumentOutOfRangeException>("threshold", () => Convex.Huber(1, -1));
        Assert.Throws<ArgumentOutOfRangeException>("quantile", () => Convex.Pinball(1, 1.5));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => Convex.SumOfLargest([1], 2));
        Assert.Throws<ArgumentOutOfRangeException>("worstShare", () => Convex.CVaR([1], 0));
        Assert.Throws<ArgumentException>("losses", () => Convex.CVaR([], 0.5));
        Assert.Contains("2 by 2", Assert.Throws<ArgumentException>(() => Convex.QuadraticForm([[1, 2], [3]], [1, 2])).Message);
    }
}

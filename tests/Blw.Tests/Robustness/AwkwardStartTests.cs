namespace Blw.Tests.Robustness;

public class AwkwardStartTests
{
    [Theory]
    [MemberData(nameof(Harness.Boxes), MemberType = typeof(Harness))]
    public void A_start_outside_is_projected(string solver)
    {
        foreach (var start in new[] { 10, 1e-17 })
        {
            var harness = Box(solver, Functions.Of(x => (x - 1) * (x - 1), x => 2 * (x - 1)), double.NegativeInfinity, 0);
            var result = harness.Run([start]);
            Expect.Solved(result, 1);
            Assert.Equal([0], result.Point);
            Assert.All(harness.Calls, call => Assert.True(call.Point[0] <= 0));
        }
    }

    [Theory]
    [MemberData(nameof(Harness.Boxes), MemberType = typeof(Harness))]
    public void A_corner_and_a_single_point_are_solved(string solver)
    {
        var squares = Functions.Bowl([0, 0], [2, 2], offset: 0);
        Expect.Solved(Box(solver, squares, 1, 2).Run([2, 1.5]), 2);
        Expect.Solved(Box(solver, squares, 4, 4).Run([0, 9]), 32);
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_start_at_the_minimizer_is_solved(string solver)
    {
        foreach (var offset in new[] { 0.0, 1 })
        {
            Expect.Solved(Harness.Create(solver, Functions.SquaredDistance(Harness.Inside, offset)).Run(Harness.Inside), offset);
            Expect.Solved(Harness.Create(solver, Functions.Taxicab(Harness.Inside, offset)).Run(Harness.Inside), offset);
        }
    }

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void A_kink_of_value_zero_at_the_origin_is_solved_from_there(string solver)
    {
        // Nothing in this start has a size. The Euclidean length also underflows if it is asked about too near the origin.
        static double Length(ReadOnlySpan<double> x, Span<double> g)
        {
            var length = Math.Sqrt(Vectors.Dot(x, x));
            Vectors.AddScaled(g, length > 0 ? 1 / length : 1, length > 0 ? x : [1, 0, 0]);
            return length;
        }

        foreach (var function in new[] { Functions.Taxicab(new double[3], offset: 0), Length })
            Expect.Solved(Harness.Create(solver, function).Run(new double[3]), 0);
    }

    [Fact]
    public void A_start_without_a_size_does_not_shrink_the_estimated_gap()
    {
        // x + 2 |y| is 0 at the origin and -1 a unit step away, but the first step gains nothing.
        static double Wedge(ReadOnlySpan<double> x, Span<double> g)
        {
            (g[0], g[1]) = (1, x[1] < 0 ? -2 : 2);
            return x[0] + (2 * Math.Abs(x[1]));
        }

        var result = Variant.Default.Free(Wedge).Solve([0, 0], new() { MaxOracleCalls = 2 });
        Assert.Equal(0, result.Value);
        Assert.True(result.EstimatedGap >= 1, $"{result}");
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void A_constant_function_and_a_set_of_one_point_are_solved(string solver)
    {
        Expect.Solved(Harness.Create(solver, (_, _) => 3).Run(Harness.Start), 3);
        var harness = Harness.Create(solver, Functions.SquaredDistance([1, 1, 1]));
        (harness.Radius, harness.Total) = (0, 0);
        Expect.Solved(harness.Run(Harness.Start), harness.Function.At(harness.NaiveProjection([1, 1, 1])));
    }

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void Two_first_points_of_equal_value_are_no_obstacle(string solver)
    {
        // Wherever the second point falls, the function is then made symmetric between the two.
        var scout = Harness.Create(solver, Functions.Taxicab([-100], offset: -96));
        scout.Run([0], new() { MaxOracleCalls = 2 });
        var middle = scout.Calls[1].Point[0] / 2;
        var harness = Harness.Create(solver, Functions.Taxicab([middle], offset: 4 + middle));

        Expect.Solved(harness.Run([0]), 4 + middle);
        Assert.Equal(harness.Calls[0].Value, harness.Calls[1].Value, 1e-15);
    }

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void Near_and_far_starts_are_solved(string solver)
    {
        foreach (var (start, offset) in from start in new[] { 1.1, 1e8 } from offset in new[] { 0.0, 1 } select (start, offset))
        {
            Expect.Solved(Harness.Create(solver, Functions.Taxicab([0], offset)).Run([start]), offset);
            Expect.Solved(Harness.Create(solver, Functions.Taxicab([1, -2], offset)).Run([start, -0.7 * start]), offset, tolerance: 1e-5);
            Expect.Solved(Harness.Create(solver, Functions.Bowl([1, -2], [1, 3], offset)).Run([start, -0.7 * start]), offset);
        }

        Expect.Solved(Harness.Create(solver, Functions.Of(Math.Cosh, Math.Sinh)).Run([100]), 1);
    }

    [Theory]
    [MemberData(nameof(Harness.Free), MemberType = typeof(Harness))]
    public void A_value_of_zero_at_the_start_is_not_mistaken_for_the_optimum(string solver)
    {
        var harness = Harness.Create(solver, Functions.Bowl([1e-3, -2e-3], [2e6, 5e5], offset: -2));
        Expect.Solved(harness.Run([0, 0], new() { AbsoluteTolerance = 1e-7 }), -2);
    }

    private static Harness Box(string solver, OracleFunction function, double lower, double upper)
    {
        var harness = Harness.Create(solver, function);
        (harness.Lower, harness.Upper) = (lower, upper);
        return harness;
    }
}

namespace Blw.Tests.Sets;

public partial class SolveOnSetTests
{
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Finds_the_nearest_point_and_asks_only_about_feasible_ones(string solver)
    {
        foreach (var n in new[] { 1, 3, 19 })
        {
            var random = new Random(n);
            var target = Vectors.Of(n, _ => 2 * random.NextGaussian());
            var harness = Harness.Create(solver, Functions.SquaredDistance(target));
            var result = harness.Run(Vectors.Filled(n, 10));

            Expect.Solved(result, harness.Function.At(harness.NaiveProjection(target)));
            Expect.BestOf(harness, result);
            var slack = harness.Tag.Set is FeasibleSet.Box or FeasibleSet.NonNegative ? 0 : 1e-13;
            Assert.All(harness.Calls, call => Assert.InRange(Functions.Distance(call.Point, harness.NaiveProjection(call.Point)), 0, slack));
        }
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Solves_a_function_with_kinks(string solver) =>
        Expect.Solved(Harness.Create(solver, Functions.Taxicab(Harness.Inside)).Run(Harness.Start), 1);

    [Fact]
    public void Takes_vectors_of_bounds_with_infinite_sides()
    {
        double[] lower = [0, double.NegativeInfinity, -1, 5], upper = [1, 2, double.PositiveInfinity, 5];
        foreach (ISolvable box in new ISolvable[] { new VectorBox(lower, upper), new OneCutVectorBox(lower, upper) })
        {
            var result = box.Solve(new double[4]);
            Expect.Solved(result, 1 + ((4 + 1 + 0 + 4) / 2.0));
            Assert.InRange(Functions.Distance([1, 2, 3, 5], result.Point), 0, 1e-2);
        }
    }

    [Fact]
    public void Takes_a_vector_as_the_center_of_a_ball()
    {
        // The target (3, 3) lies at distance 5 from the center (0, -1), so 3 outside the ball.
        Expect.Solved(new OffCenterBall().Solve([0, 0]), 1 + 4.5);
    }

    [Fact]
    public void A_projection_alone_solves_on_a_product_of_simplices()
    {
        var random = new Random(3);
        var costs = Vectors.Of(40, _ => random.NextDouble());
        double Linear(ReadOnlySpan<double> x, Span<double> g)
        {
            costs.CopyTo(g);
            return Vectors.Dot(costs, x);
        }

        var problem = new OnlyProjected(Linear, x => [.. x.Chunk(5).SelectMany(block => NaiveProjections.Simplex(block, 1))]);
        Expect.Solved(problem.Solve(new double[40]), costs.Chunk(5).Sum(block => block.Min()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_projection_alone_confirms_what_the_built_in_set_proves(int seed)
    {
        // Columns of uneven size and a solution on a small face make the slopes point almost straight out of the set.
        var random = new Random(seed);
        double[] Column(double size) => Vectors.Of(120, _ => size * random.NextGaussian());
        var regression = new Regression(Vectors.Of(30, _ => Column(Math.Pow(10, (4 * random.NextDouble()) - 2))), Column(5));
        foreach (var function in new[] { regression.Quantile(0.3), regression.LeastSquares() })
        {
            var proven = Variant.Default.Simplex(function).Solve(new double[30], new() { RelativeTolerance = 1e-8 });
            Assert.Equal(SolveStatus.Optimal, proven.Status);
            Expect.Solved(new OnlyProjected(function, x => NaiveProjections.Simplex(x, 1)).Solve(new double[30]), proven.Bound);
        }
    }

    [Fact]
    public void A_projection_alone_goes_on_from_a_step_that_ends_just_on_the_boundary()
    {
        // From the origin, the first step has length 1. The least of max(a.x, b.x) on the unit ball is minus the distance
        // from the origin to the segment between a and b.
        var random = new Random(1);
        for (var i = 0; i < 30; i++)
        {
            double[] a = Vectors.Of(4, _ => random.NextGaussian()), b = Vectors.Of(4, _ => random.NextGaussian());
            var share = Math.Clamp((Vectors.Dot(a, a) - Vectors.Dot(a, b)) / Math.Pow(Functions.Distance(a, b), 2), 0, 1);
            var distance = Functions.Distance(Vectors.Of(4, j => a[j] + (share * (b[j] - a[j]))), new double[4]);
            Expect.Solved(new OnlyProjected(new MatrixGame([a, b]).Evaluate, x => NaiveProjections.Ball(x, 1)).Solve(new double[4]), -distance);
        }
    }

    [Fact]
    public void A_projection_that_fails_from_far_out_brings_no_false_success()
    {
        // The slope along the second axis is gentle, but leads to the bottom of the ball.
        static double[] Project(double[] x) => Vectors.Dot(x, x) > 1e18 ? [0, 0] : NaiveProjections.Ball(x, 1);
        static double Trough(ReadOnlySpan<double> x, Span<double> g)
        {
            (g[0], g[1]) = (x[0] < 0 ? -1 : 1, 1e-4);
            return 1 + Math.Abs(x[0]) + (1e-4 * x[1]);
        }

        Expect.Solved(new OnlyProjected(Trough, Project).Solve([0.5, 0]), 1 - 1e-4);
    }

    [Fact]
    public void A_projection_that_gives_NaN_is_named() =>
        Assert.Contains("Own.Project", Assert.Throws<InvalidOperationException>(() =>
            new CustomAdaptive { Function = Functions.Taxicab(Harness.Inside), Own = new(double.NaN) }.Solve(Harness.Start)).Message);

    [BundleLevelProblem(Set = FeasibleSet.Box)]
    public partial class VectorBox(double[] lower, IReadOnlyList<double> upper) : ISolvable
    {
        [LowerBounds]
        protected ReadOnlySpan<double> Lower => lower;

        [UpperBounds]
        protected IReadOnlyList<double> Upper => upper;

        [Oracle]
        protected static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Functions.SquaredDistance(Vectors.Filled(x.Length, 3))(x, g);
    }

    [BundleLevelProblem(Set = FeasibleSet.Box, Memory = 1, Dimension = 4)]
    public partial class OneCutVectorBox(double[] lower, double[] upper) : VectorBox(lower, upper), ISolvable;

    [BundleLevelProblem(Set = FeasibleSet.Ball)]
    private sealed partial class OffCenterBall
    {
        [Radius]
        private const double Radius = 2;

        [Center]
        private readonly ReadOnlyMemory<double> center = new double[] { 0, -1 };

        [Oracle]
        private static double Evaluate(ReadOnlySpan<double> x, Span<double> g) => Functions.SquaredDistance([3, 3])(x, g);
    }

    [BundleLevelProblem(Set = FeasibleSet.Custom)]
    private sealed partial class OnlyProjected(OracleFunction function, Func<double[], double[]> project) : Tagged(function), IFeasibleSet
    {
        [CustomSet]
        private IFeasibleSet Set => this;

        void IFeasibleSet.Project(Span<double> point) => project(point.ToArray()).CopyTo(point);
    }
}

namespace Blw.Tests.Speed;

public partial class CallCountTests
{
    public static TheoryData<string> Races => [.. Raced.Select(problem => problem.Name)];

    private static IEnumerable<Problem> Raced =>
        [.. SmallClassics.All(), .. Scalable.All(100), Scalable.All(1000).Last(), .. RateCell.All.Select(cell => cell.Problem), Synthetic.SimplexQuadratic(1e4)];

    [Fact]
    public void One_cut_beats_the_papers_count_on_the_simplex_quadratic()
    {
        var problem = Synthetic.SimplexQuadratic(1e6);
        var options = new SolveOptions { Target = problem.Optimum + 1e-6, MaxOracleCalls = 10_023 };
        Assert.Equal(SolveStatus.TargetReached, Variant.AdaptiveOneCut.Run(problem, options).Result.Status);
    }

    [Fact]
    public void The_metric_learns_a_rotated_quadratic() =>
        Assert.InRange(Variant.Default.Run(Synthetic.RotatedQuadratic(50, 1e6, seed: 1)).CallsToReach ?? int.MaxValue, 1, 400);

    [Theory]
    [InlineData(Domain.Free, 3000)]
    [InlineData(Domain.Orthant, 200)]
    public void Units_are_learned_where_no_dense_metric_is(Domain domain, int dimension)
    {
        // Without a metric, condition 1e6 takes some thousand calls for each digit.
        var problem = new Problem("bowl", Functions.Bowl(Vectors.Filled(dimension, 1), Synthetic.Spectrum(dimension, 1e6)), Vectors.Filled(dimension, 3), 1);
        var attempt = Variant.AdaptiveFiveCuts.Run(problem with { Domain = domain }, new() { MaxOracleCalls = 1000 }, stopsWhenReached: true);
        Assert.NotNull(attempt.CallsToReach);
    }

    [Theory]
    [InlineData("Chained_LQ_100")]
    [InlineData("Chained_CB3_II_100")]
    [InlineData("Generalized_MAXQ_100")]
    public void Bad_units_cost_a_small_factor_at_most(string name)
    {
        // Steep walls and a subgradient with one entry are what mislead an estimate of the units.
        var problem = Scalable.All(100).Single(problem => problem.Name == name);
        var plain = Variant.Default.Run(problem, stopsWhenReached: true).CallsToReach.Value;
        foreach (var seed in new[] { 1, 2, 3 })
            Assert.InRange(Variant.Default.Run(problem.BadlyScaled(seed), stopsWhenReached: true).CallsToReach ?? int.MaxValue, 1, 10 * plain);
    }

    [Theory]
    [InlineData(Domain.Free)]
    [InlineData(Domain.Orthant)]
    public void Uneven_slopes_are_not_taken_for_bad_units(Domain domain)
    {
        // A round bowl is one step deep in the user's units, and of condition 1e8 in those that level its first slope.
        var problem = new Problem("round", Functions.SquaredDistance(Synthetic.Spectrum(40, 1e4)), new double[40], 1) { Domain = domain };
        Assert.InRange(Variant.Default.Run(problem, stopsWhenReached: true).CallsToReach ?? int.MaxValue, 1, 20);
    }

    [Theory]
    [MemberData(nameof(Races))]
    public void Adaptive_never_needs_twice_the_calls_of_Accelerated(string name) =>
        Assert.All(Race.AtEachMemory(Raced.Single(problem => problem.Name == name), callLimit: 10_000), race => Assert.False(race.IsLost, $"{race}"));

    [Fact]
    public void Accelerated_calls_the_objective_where_only_a_value_is_needed()
    {
        var problem = new CountedAccelerated { Function = Functions.Bowl(Harness.Inside, [1, 30, 900]) };
        var result = problem.Solve(Harness.Start);
        Expect.Solved(result, 1);
        Assert.Equal(result.OracleCalls, problem.Values + problem.Cuts);
        Assert.InRange(problem.Values, problem.Cuts / 2, problem.Cuts);
    }

    [Fact]
    public void Adaptive_calls_the_objective_now_and_then_in_long_trials()
    {
        // One cut needs long trials at a kink in many variables, and they test their average at every 16th step.
        var problem = new CountedAdaptive { Function = Functions.Taxicab(Vectors.Of(40, i => (i + 1) / 820.0)) };
        var result = problem.Solve(new double[40], new() { MaxOracleCalls = 3000 });
        Assert.Equal(result.OracleCalls, problem.Values + problem.Cuts);
        Assert.InRange(problem.Values, 1, problem.Cuts / 15);
    }

    private abstract class Counted
    {
        public OracleFunction Function { get; init; }

        public int Values { get; private set; }

        public int Cuts { get; private set; }

        [Oracle]
        protected double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            Cuts++;
            return Function(x, g);
        }

        [Objective]
        protected double Value(ReadOnlySpan<double> x)
        {
            Values++;
            return Function.At(x.ToArray());
        }
    }

    [BundleLevelProblem(Method = SolverMethod.Accelerated, Memory = 1)]
    private sealed partial class CountedAccelerated : Counted;

    [BundleLevelProblem(Set = FeasibleSet.Simplex, Memory = 1)]
    private sealed partial class CountedAdaptive : Counted;
}

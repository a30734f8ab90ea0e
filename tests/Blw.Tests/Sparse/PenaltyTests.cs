using Blw.Problems.Everyday;
using Blw.Problems.Resolving;
using Blw.Tests.Speed;

namespace Blw.Tests.Sparse;

public partial class PenaltyTests
{
    private const int N = 8;

    private static double[] Dense => Vectors.Of(N, j => 1 + Math.Sin(j));

    [Theory]
    [MemberData(nameof(Penalized.Names), MemberType = typeof(Penalized))]
    public void The_minimizer_is_the_projected_soft_threshold(string solver)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var problem = Penalized.Create(solver);
            var minimizer = problem.Draw(N, seed);
            SolvedAt(problem, minimizer, problem.Run(Dense, problem.Limited));
        }
    }

    [Theory]
    [MemberData(nameof(Penalized.Separable), MemberType = typeof(Penalized))]
    public void Goes_with_rows(string solver)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            // The target is moved from the minimizer by a subgradient of the term and by the normals of two tight rows.
            var (problem, random) = (Penalized.Create(solver), new Random(seed));
            var (minimizer, target) = Planted(random, weight: 0.5, isSigned: problem.Tag.Set != FeasibleSet.NonNegative);
            foreach (var isEquation in new[] { true, false })
            {
                var normal = Vectors.Of(N, _ => random.NextGaussian());
                problem.Rows.Add(normal, isEquation ? Vectors.Dot(normal, minimizer) : double.NegativeInfinity, Vectors.Dot(normal, minimizer));
                Vectors.AddScaled(target, 0.7, normal);
            }

            (problem.Function, problem.Weights) = (Functions.SquaredDistance(target), Vectors.Filled(N, 0.5));
            SolvedAt(problem, minimizer, problem.Run(Dense, problem.Limited));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Goes_with_a_convex_constraint(bool isInBox)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            // The minimizer lies on a sphere, whose normal there is minus its middle's offset.
            var random = new Random(seed);
            var (minimizer, target) = Planted(random, weight: 0.5, isSigned: true);
            var offset = Vectors.Of(N, _ => random.NextGaussian());
            Vectors.AddScaled(target, -0.7, offset);
            Changeable problem = isInBox ? new ChangeableInBox(N) : new ChangeableFree(N);
            (problem.Function, problem.Weight) = (Functions.SquaredDistance(target), 0.5);
            problem.Limits = [Functions.SquaredDistance([.. minimizer.Zip(offset, (x, y) => x + y)], -Vectors.Dot(offset, offset) / 2)];
            Array.Fill(problem.Lower, -1);
            Array.Fill(problem.Upper, 1);
            var result = ((ISolvable)problem).Solve(Dense);
            Expect.Solved(result, problem.Function.At(minimizer) + (0.5 * minimizer.Sum(Math.Abs)));
            Assert.InRange(result.Violation, 0, 1e-6);
            Assert.Equal(Zeros(minimizer), Zeros(result.Point));
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(400)]
    public void Regressions_have_the_zeros_that_another_method_finds(int dimension)
    {
        foreach (var problem in new[] { SeededEveryday.ElasticNet(dimension, seed: 2), SeededEveryday.NonnegativeLasso(dimension, seed: 2), SeededEveryday.SparsePoisson(dimension, seed: 2) })
        {
            var (minimizer, result) = (ProximalGradient.Minimizer(problem), EverydaySolver.For(problem).Run());
            Expect.Solved(result, problem.ValueAt(minimizer));
            Assert.InRange(Zeros(minimizer).Count(isZero => isZero), dimension / 10, dimension - 1);
            Assert.Equal(Zeros(minimizer), Zeros(result.Point));
        }
    }

    [Theory]
    [MemberData(nameof(Penalized.Names), MemberType = typeof(Penalized))]
    public void Values_bounds_and_targets_include_the_term(string solver)
    {
        var (problem, reports) = (Penalized.Create(solver), new List<SolveProgress>());
        var minimizer = problem.Draw(N, seed: 2);
        var optimum = problem.WholeAt(minimizer);
        var reached = problem.Run(Dense, problem.Limited with { Target = 1.001 * optimum, Progress = reports.Add });
        Assert.InRange(reached.Value, (1 - 1e-12) * optimum, 1.001 * optimum);
        Assert.Equal(SolveStatus.TargetReached, reached.Status);
        Assert.Equal(problem.WholeAt(problem.Calls[0].Point), reports[0].Value, 1e-12);
        Assert.All(reports, report => Assert.InRange(optimum, report.Bound, report.Value + 1e-12));

        // The oracle's own value at the minimizer would meet this target.
        Assert.InRange(problem.Function.At(minimizer), 0, 0.999 * optimum);
        Ends(problem, problem.Run(Dense, problem.Limited with { Target = 0.999 * optimum }), optimum);
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptiveL1))]
    [InlineData(nameof(NonNegativeAdaptiveL1))]
    [InlineData(nameof(UnconstrainedAcceleratedL1))]
    public void A_known_radius_gives_a_proof(string solver)
    {
        var problem = Penalized.Create(solver);
        var minimizer = problem.Draw(N, seed: 1);
        var result = problem.Run(Dense, problem.Limited with { SolutionRadius = 1.01 * Functions.Distance(Dense, minimizer), RequireProof = true });
        SolvedAt(problem, minimizer, result);
        Assert.Equal(SolveStatus.Optimal, result.Status);
    }

    [Fact]
    public void A_weight_of_0_spares_an_intercept()
    {
        // Weights this large leave only the intercept, and the least squares fit of a constant is the mean.
        var (rows, targets) = SeriesCatalog.Table(50, N - 1, seed: 1);
        var problem = new UnconstrainedAdaptiveL1 { Function = LinearModels.HalfSquares([.. rows.Select(row => (double[])[1, .. row])], targets), Weights = [0, .. Vectors.Filled(N - 1, 1e4)] };
        double[] minimizer = [targets.Average(), .. new double[N - 1]];
        SolvedAt(problem, minimizer, problem.Solve(Dense));
    }

    [Theory]
    [InlineData(-1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_weight_is_refused_by_name_before_any_call(double weight)
    {
        var problem = new BoxAdaptiveL1();
        var minimizer = problem.Draw(N, seed: 1);
        var (solve, good, point) = (problem.NewSolver(N), problem.Weights[3], Dense);
        problem.Weights[3] = weight;
        Assert.Contains("Weights gives variable 3", Assert.Throws<ArgumentException>(() => solve(point)).Message, StringComparison.Ordinal);
        Assert.Empty(problem.Calls);
        Assert.Contains("Weight", Assert.Throws<ArgumentException>(() => new Reward([1], weight).Solve([0])).Message, StringComparison.Ordinal);

        problem.Weights[3] = good;
        SolvedAt(problem, minimizer, new(solve(point), point, []));
    }

    [Fact]
    public void Weights_of_another_length_are_refused() =>
        Assert.Contains("Weights", Assert.Throws<ArgumentException>(() => new UnconstrainedAdaptiveL1 { Weights = [1, 1] }.Solve(Dense)).Message, StringComparison.Ordinal);

    [Fact]
    public void Maximize_subtracts_the_term()
    {
        // The soft threshold is (2, 0, -1), where the distance takes 1.125 and the term 3.
        var result = new Reward([3, 0.5, -2], 1).Solve([1, 1, 1]);
        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Point[1]));
        Assert.InRange(10 - 4.125, result.Value - 1e-12, result.Bound + 1e-12);
        Assert.Equal(10 - 4.125, result.Value, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Penalized.Names), MemberType = typeof(Penalized))]
    public void A_solve_after_the_first_reads_the_weights_anew_and_allocates_nothing(string solver)
    {
        var problem = Penalized.Create(solver);
        problem.Draw(N, seed: 1);
        problem.Calls = null;
        var (solve, point, summary) = (problem.NewSolver(N), Dense, default(SolveSummary));
        solve(point, problem.Limited);
        var minimizer = problem.Draw(N, seed: 2);
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            Array.Fill(point, 1);
            summary = solve(point, problem.Limited);
        }));
        SolvedAt(problem, minimizer, new(summary, point, []));
    }

    /// <summary>A sparse point, and that point plus a subgradient of the term there, well inside the subdifferential.</summary>
    private static (double[] Minimizer, double[] Target) Planted(Random random, double weight, bool isSigned)
    {
        var minimizer = Vectors.Of(N, j => j % 2 == 1 ? 0 : (isSigned && random.Next(2) == 0 ? -1 : 1) * (0.3 + (0.5 * random.NextDouble())));
        return (minimizer, [.. minimizer.Select(x => x + (weight * (x == 0 ? random.NextDouble() - 0.5 : Math.Sign(x))))]);
    }

    private static void SolvedAt(Penalized problem, double[] minimizer, SolveResult result)
    {
        Ends(problem, result, problem.WholeAt(minimizer));
        Assert.Equal(problem.WholeAt(result.Point), result.Value, 1e-12 * result.Value);
        if (problem.PromisesZeros)
            Assert.Equal(Zeros(minimizer), Zeros(result.Point));
    }

    private static void Ends(Penalized problem, SolveResult result, double optimum)
    {
        if (problem.IsRough && result.Status == SolveStatus.OracleCallLimit)
            Assert.InRange(result.Value, optimum, 1.001 * optimum);
        else
            Expect.Solved(result, optimum);
    }

    private static bool[] Zeros(double[] point) => [.. point.Select(x => x == 0)];

    [BundleLevelProblem(Set = FeasibleSet.Box, Maximize = true)]
    private sealed partial class Reward(double[] target, double weight) : Tagged(Functions.SquaredDistance(target, offset: -10).Times(-1))
    {
        [LowerBounds]
        private const double Lower = -5;

        [UpperBounds]
        private const double Upper = 5;

        [L1Penalty]
        private double Weight => weight;
    }
}

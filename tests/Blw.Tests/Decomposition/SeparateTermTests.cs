using Blw.Problems.Decomposition;
using Blw.Tests.Speed;

namespace Blw.Tests.Decomposition;

public class SeparateTermTests
{
    private static readonly SolveOptions OneThread = new() { MaxDegreeOfParallelism = 1 };

    /// <summary>One model, a model for each term, and models for groups of unequal size.</summary>
    public static TheoryData<int> Counts => [1, 2, 13, 64, 150];

    [Theory]
    [MemberData(nameof(Counts))]
    public void Seeded_sums_reach_their_optimum_in_either_sense(int count)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var problem = PiecewiseSums.Draw(count, 1 + (3 * seed), seed);
            Expect.Solved(new SeparateTerms(problem).Solve(problem.Start), problem.Optimum);
            var concave = TermSolver.Run(Negated(problem), isSeparate: true, OneThread);
            Assert.Equal((true, null), (concave.ClaimsSuccess, concave.FalseClaim));
        }
    }

    [Fact]
    public void Separate_models_take_a_quarter_of_the_calls_of_one()
    {
        int[] counts = [10, 50, 300];
        double Calls(int count, bool isSeparate) => TermSolver.Run(PiecewiseSums.Draw(count, 40, seed: 2), isSeparate, OneThread).Result.OracleCalls;
        Assert.InRange(Math.Exp(counts.Average(count => Math.Log(Calls(count, true) / Calls(count, false)))), 0, 0.25);
    }

    [Theory]
    [MemberData(nameof(Counts))]
    public void The_primal_solution_solves_the_dual_linear_program(int count)
    {
        // Each term's planes get weights that add up to 1, their slopes cancel, and their heights add up to the optimum.
        var problem = PiecewiseSums.Draw(count, 8, seed: 3);
        var result = new SyncMarkedSum(problem).Solve(problem.Start);
        Expect.Solved(result, problem.Optimum);
        Assert.All(result.Primal[..count], weight => Assert.Equal(1, weight, 1e-9));
        Assert.All(result.Primal[count..^1], slope => Assert.Equal(0, slope, 1e-6));
        Assert.Equal(problem.Optimum, result.Primal[^1], 2e-6 * problem.Optimum);
    }

    [Theory]
    [MemberData(nameof(Counts))]
    public void Constraints_hold_and_the_optimum_is_proven(int count)
    {
        for (var seed = 0; seed < 3; seed++)
        {
            var problem = PiecewiseSums.Draw(count, 2 + (4 * seed), seed);
            var result = new TiltedSum(problem).Solve(problem.Start, new() { RequireProof = true, FeasibilityTolerance = 1e-9 });
            Expect.Solved(result, problem.Optimum);
            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.InRange(result.Point[0] - problem.Minimizer[0], double.MinValue, 1e-9);
            Assert.InRange(Vectors.Dot(result.Point, result.Point) - Vectors.Dot(problem.Minimizer, problem.Minimizer), double.MinValue, 2e-9);
        }
    }

    [Theory]
    [InlineData(13)]
    [InlineData(150)]
    public async Task The_bits_do_not_depend_on_threads_or_awaiting(int count)
    {
        // Slow enough that the sum leaves the caller's thread, and uneven so that terms finish out of order.
        var problem = PiecewiseSums.Draw(count, 8, seed: 4);
        var slow = new SyncMarkedSum(problem) { OnTerm = term => Thread.SpinWait(term % 3 * 5000 / count) };
        var alone = slow.Solve(problem.Start, OneThread);
        Expect.Solved(alone, problem.Optimum);
        foreach (var options in (SolveOptions[])[new() { MaxDegreeOfParallelism = 2 }, new() { MaxDegreeOfParallelism = 7 }])
        {
            SolveResult[] others = [slow.Solve(problem.Start, options), await new AsyncMarkedSum(problem).SolveAsync(problem.Start, options)];
            Assert.All(others, other => Assert.Equal([alone.Value, alone.OracleCalls, .. alone.Point, .. alone.Primal], [other.Value, other.OracleCalls, .. other.Point, .. other.Primal]));
        }
    }

    [Theory]
    [InlineData(5, 3, "term 3")]
    [InlineData(128, 7, "the sum of terms 6 to 7")]
    [InlineData(65, 64, "term 64")]
    public void A_term_that_is_not_convex_by_itself_is_named(int count, int concave, string words)
    {
        // Term 0 makes up for the concave one, so the whole is convex: count + |x - 1|^2.
        var problem = new TermProblem("bowls", count, Bowl, [4, -3], count);
        double Bowl(int term, ReadOnlySpan<double> x, Span<double> g)
        {
            var weight = term == 0 ? 2 : term == concave ? -1 : 0;
            (g[0], g[1]) = (2 * weight * (x[0] - 1), 2 * weight * (x[1] - 1));
            return 1 + (weight * (Math.Pow(x[0] - 1, 2) + Math.Pow(x[1] - 1, 2)));
        }

        Expect.Solved(new JoinedTerms(problem).Solve(problem.Start), count);
        SolveResult[] results = [new SeparateTerms(problem).Solve(problem.Start), new SeparateConcaveTerms(Negated(problem)).Solve(problem.Start)];
        Assert.All(results, result => Assert.Equal(SolveStatus.NotConvex, result.Status));
        Assert.All(results, result => Assert.Contains($" of {words} ", result.Message));
    }

    [Fact]
    public void A_solver_is_as_good_as_new_after_a_term_threw()
    {
        var (problem, calls) = (PiecewiseSums.Draw(150, 8, seed: 5), 0);
        var solver = new SyncMarkedSum(problem) { OnTerm = term => _ = term == 70 && ++calls == 4 ? throw new FormatException() : 0 }.CreateSolver(8);
        Assert.Equal(70, Assert.Throws<OracleException>(() => solver.Solve(new double[8])).Term);
        var point = new double[8];
        Expect.Solved(new(solver.Solve(point), point, []), problem.Optimum);
        Assert.Equal(new SyncMarkedSum(problem).Solve(problem.Start).Point, point);
    }

    [Fact]
    public void Memory_does_not_grow_with_the_terms()
    {
        static long Bytes(int count) => AllocationTests.Allocated(() => new SeparateTerms(Corners(count, 4)).Solve(new double[4], OneThread with { MaxOracleCalls = 3 }));
        Assert.InRange(Bytes(100_000), 1, Bytes(128));
    }

    [Fact]
    public void Long_vectors_get_fewer_models()
    {
        // In this many variables, the memory for the terms' cuts is used up by 40 models.
        const int Dimension = 20_000;
        static long Bytes(int count)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            new SeparateTerms(Corners(count, Dimension)).Solve(new double[Dimension], OneThread with { MaxOracleCalls = 1 });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((double)Bytes(64) / Bytes(40), 0.99, 1.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_solve_after_the_first_allocates_nothing(int threads)
    {
        var (problem, point, options) = (PiecewiseSums.Draw(150, 8, seed: 6), new double[8], new SolveOptions { MaxDegreeOfParallelism = threads });
        var (marked, tilted) = (new SyncMarkedSum(problem).CreateSolver(8), new TiltedSum(problem).CreateSolver(8));
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            Array.Clear(point);
            marked.Solve(point, options);
            Array.Clear(point);
            tilted.Solve(point, options);
        }));
    }

    /// <summary>Each term is 1 plus the distance of one variable from 1.</summary>
    private static TermProblem Corners(int count, int dimension) => new("corners", count, (term, x, g) =>
    {
        var j = term % dimension;
        g[j] = x[j] < 1 ? -1 : 1;
        return 1 + Math.Abs(x[j] - 1);
    }, new double[dimension], count);

    private static TermProblem Negated(TermProblem problem) => problem with
    {
        Maximize = true,
        Optimum = -problem.Optimum,
        Term = (term, x, g) =>
        {
            var value = problem.Term(term, x, g);
            foreach (ref var slope in g)
                slope = -slope;
            return -value;
        },
    };
}

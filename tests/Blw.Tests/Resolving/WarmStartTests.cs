using Blw.Problems.Resolving;
using Blw.Tests.Constraints;
using Blw.Tests.Sparse;
using Blw.Tests.Speed;
using static Blw.Tests.Resolving.Planted;

namespace Blw.Tests.Resolving;

public class WarmStartTests
{
    private static readonly SolveOptions Similar = Same with { WarmStart = WarmStart.Similar };

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void With_nothing_to_keep_a_solve_makes_the_calls_of_a_cold_one(string solver)
    {
        var harness = On(solver);
        List<double> Values(KeptSolver kept, WarmStart warmStart)
        {
            harness.Calls.Clear();
            kept.From(Start, new() { WarmStart = warmStart, MaxOracleCalls = 30 });
            return [.. harness.Calls.Select(call => call.Value)];
        }

        var cold = Values(new(harness, N), WarmStart.None);
        Assert.Equal(cold, Values(new(harness, N), WarmStart.Same));
        Assert.Equal(cold, Values(new(harness, N), WarmStart.Similar));
        Assert.Equal(cold, Values(Paused(harness, 4), WarmStart.None));
        Assert.Equal(cold, Values(new KeptSolver(harness, N).Loading(Paused(harness, 4).Saved()), WarmStart.None));
        Assert.Equal(cold, Values(Paused(harness, 4).Loading(new KeptSolver(harness, N).Saved()), WarmStart.Same));
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Solving_again_takes_a_fresh_call_and_fewer_than_the_first_time(string solver)
    {
        var kept = new KeptSolver(On(solver), N);
        var (first, second) = (kept.From(Start, Same), kept.From(Start, Same));
        Expect.Solved(second, 1);
        Assert.InRange(second.OracleCalls, 1, first.OracleCalls - 1);
    }

    /// <summary>A set that grows voids the old bound, and one that shrinks the old point.</summary>
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Same_follows_a_set_that_moves(string solver)
    {
        var harness = Harness.Create(solver, Functions.SquaredDistance(Target()));
        var (kept, point) = (new KeptSolver(harness, N), Start);
        foreach (var (size, calls) in new[] { (1, 5000), (1.3, 5000), (0.6, 5000), (0.8, 3), (0.5, 5000), (0.7, 3), (1.1, 5000) })
        {
            (harness.Lower, harness.Upper, harness.Radius, harness.Total, harness.Own) = (-size, 2 * size, 1.5 * size, size, new(1.2 * size));
            harness.Calls.Clear();
            var (result, optimum) = (new SolveResult(kept.Solve(point, Same with { MaxOracleCalls = calls }), point, []), harness.Function.At(harness.NaiveProjection(Target())));
            Assert.InRange(optimum, result.Bound - 1e-12, result.Value + 1e-12);
            Assert.All(harness.Calls, call => Assert.InRange(Functions.Distance(call.Point, harness.NaiveProjection(call.Point)), 0, 1e-9));
            if (calls > 3)
                Expect.Solved(result, optimum);
        }
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptiveRows))]
    [InlineData(nameof(UnconstrainedAdaptiveOneCutRows))]
    [InlineData(nameof(UnconstrainedAcceleratedRows))]
    [InlineData(nameof(UnconstrainedBasicTwoCutsRows))]
    public void Same_follows_a_row_that_moves(string solver)
    {
        // With the sum of x held d below the target's, the least half squared distance is d^2 / 2N, and its price is -d / N.
        var problem = WithRows.Draw(solver, seed: 1).Problem;
        problem.Function = Functions.SquaredDistance(Target());
        var (kept, point) = (new KeptSolver(problem, N), Start);
        foreach (var shortfall in new[] { 2, 3, 1, 0, 4 })
        {
            problem.Rows.Clear();
            if (shortfall > 0)
                problem.Rows.Add(Vectors.Filled(N, 1), upper: Target().Sum() - shortfall);
            var result = new SolveResult(kept.Solve(point, Same), point, []);
            Expect.Solved(result, 1 + (shortfall * shortfall / (2.0 * N)));
            Assert.Equal(-shortfall / (double)N, result.Multipliers[nameof(problem.Rows)].Sum(), 0.01);
        }
    }

    [Fact]
    public void Same_follows_a_convex_constraint_that_moves_and_outlives_a_conflict()
    {
        var problem = new ChangeableFree(N) { Function = Functions.SquaredDistance(Target()) };
        var (kept, point, norm) = (new KeptSolver(problem, N), Start, Functions.Distance(Target(), new double[N]));
        foreach (var radius in new[] { 2, 1, 2.5, -1, 1.5 })
        {
            problem.Limits = [Functions.SquaredDistance(new double[N], -radius * Math.Abs(radius) / 2)];
            var result = new SolveResult(kept.Solve(point, Same), point, []);
            if (radius < 0)
                Assert.Equal(SolveStatus.Infeasible, result.Status);
            else
                Expect.Solved(result, 1 + ((norm - radius) * (norm - radius) / 2));
        }
    }

    [Theory]
    [InlineData(WarmStart.Same)]
    [InlineData(WarmStart.Similar)]
    public void Either_follows_an_L1_weight_that_moves(WarmStart warmStart)
    {
        var problem = new UnconstrainedAdaptiveL1 { Function = Functions.SquaredDistance(Target()) };
        var (kept, point) = (new KeptSolver(problem, N), Start);
        foreach (var weight in new[] { 3, 1.5, 0.5, 0, 1 })
        {
            problem.Weights = Vectors.Filled(N, weight);
            double[] minimizer = [.. Target().Select(t => Math.CopySign(Math.Max(0, Math.Abs(t) - weight), t))];
            Expect.Solved(new(kept.Solve(point, Same with { WarmStart = warmStart }), point, []), problem.WholeAt(minimizer));
            Assert.Equal(minimizer.Select(x => x == 0), point.Select(x => x == 0));
        }
    }

    /// <summary>A function that has risen leaves the old best value out of reach, and one that has sunk lies under the old cuts.</summary>
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Same_notices_that_the_function_has_changed(string solver)
    {
        foreach (var (phase, factor) in new[] { (0.0, 1.001), (0, 0.999), (0.3, 1) })
        {
            foreach (var calls in new[] { 4, 5000 })
            {
                var harness = On(solver);
                var kept = new KeptSolver(harness, N);
                var point = kept.From(Start, new() { MaxOracleCalls = calls }).Point;
                harness.Function = On(solver, phase).Function.Times(factor);
                var result = kept.From(point, Same);
                Expect.Solved(result, factor);
                Assert.Equal(harness.Function.At(result.Point), result.Value);
            }
        }
    }

    /// <summary>Each function is the last one at its minimizer, so no value there can tell them apart.</summary>
    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Similar_rests_no_claim_on_an_old_cut(string solver)
    {
        var harness = Harness.Create(solver, Functions.SquaredDistance(Target(), offset: 2));
        var (kept, point) = (new KeptSolver(harness, N), Start);
        kept.Solve(point, Similar);
        foreach (var phase in new[] { 0.3, 0.6 })
        {
            harness.Function = Functions.SquaredDistance(Target(phase), harness.Function.At(point) - Functions.SquaredDistance(Target(phase), offset: 0).At(point));
            Expect.Solved(new(kept.Solve(point, Similar), point, []), harness.Function.At(harness.NaiveProjection(Target(phase))));
        }
    }

    [Theory]
    [InlineData(nameof(UnconstrainedAdaptive))]
    [InlineData(nameof(BoxAdaptive))]
    [InlineData(nameof(BallAdaptiveOneCut))]
    [InlineData(nameof(SimplexAccelerated))]
    public void Same_notices_a_change_that_keeps_the_best_value(string name)
    {
        var harness = Harness.Create(name, Functions.SquaredDistance(Target(), 2));
        var solver = new KeptSolver(harness, N);
        var first = solver.From(Start, Same);
        harness.Function = Functions.SquaredDistance(Target(0.3), first.Value - Functions.SquaredDistance(Target(0.3), 0).At(first.Point));
        Expect.Solved(solver.From(first.Point, Same), harness.Function.At(harness.NaiveProjection(Target(0.3))));
    }

    [Theory]
    [InlineData(WarmStart.Same, 0.5)]
    [InlineData(WarmStart.Similar, 0.6)]
    public void A_series_takes_a_share_of_the_calls_of_cold_solves(WarmStart warmStart, double share)
    {
        var series = (warmStart == WarmStart.Same ? SeriesCatalog.Branching(seed: 1) : SeriesCatalog.Changing(seed: 1)).Where(series => series.Problem.Dimension <= 60);
        var runs = series.Select(series => series.Run(warmStart)).ToList();
        Assert.All(runs.SelectMany(run => run), stage => Assert.True(stage.Warm.Status is SolveStatus.Optimal or SolveStatus.Converged, stage.Warm.Message));
        Assert.InRange(Math.Exp(runs.Average(run => Math.Log((double)run.Sum(stage => stage.Warm.OracleCalls) / run.Sum(stage => stage.Cold.OracleCalls)))), 0, share);
    }

    [Theory]
    [InlineData("lasso path, 10")]
    [InlineData("lasso path, 60")]
    [InlineData("logistic path, 40")]
    public void A_path_keeps_the_curvature_of_its_nonzeros(string name)
    {
        var run = SeriesCatalog.Changing(seed: 4).Single(series => series.Name == name).Run(WarmStart.Similar);
        Assert.All(run, stage => Assert.Equal(stage.Cold.Value, stage.Warm.Value, 2e-6 * stage.Cold.Value));
        Assert.InRange(run.Sum(stage => stage.Warm.OracleCalls), 0, 0.6 * run.Sum(stage => stage.Cold.OracleCalls));
    }

    [Theory]
    [MemberData(nameof(Harness.All), MemberType = typeof(Harness))]
    public void Neither_allocates(string solver)
    {
        var harness = On(solver);
        var (kept, point, slice, functions) = (new KeptSolver(harness, N), Start, Same with { MaxOracleCalls = 3 }, new[] { harness.Function, On(solver, 0.1).Function });
        harness.Calls = null;
        Assert.Equal(0, AllocationTests.Allocated(() =>
        {
            (harness.Function, harness.Upper) = (functions[1], 2);
            kept.Solve(point, Similar);
            harness.Function = functions[0];
            kept.Solve(point, slice);
            kept.Solve(point, slice);
            harness.Upper = 1.5;
            kept.Solve(point, slice);
        }));
    }

    [Fact]
    public void An_unknown_warm_start_is_refused() =>
        Assert.Contains(nameof(WarmStart), Assert.ThrowsAny<ArgumentException>(() => Paused(On(nameof(BoxAdaptive))).From(Start, new() { WarmStart = (WarmStart)3 })).Message, StringComparison.Ordinal);
}

namespace Blw.Tests.Stopping;

/// <summary>Fits whose solution lies along a direction with a tiny slope, and minima whose slopes cancel only to rounding.</summary>
public partial class HiddenSlopeTests
{
    public static IEnumerable<object[]> Offsets =>
        from scale in new[] { (1e8, 10), (1.7e9, 10), (1.0, 1e-8), (1.7e12, 10) } from squares in new[] { false, true } select new object[] { scale.Item1, scale.Item2, squares };

    [Theory]
    [MemberData(nameof(Offsets))]
    public void A_line_through_dates_is_found_or_not_claimed(double offset, double spacing, bool squares)
    {
        var problem = new Problem("line", Line(offset, spacing, squares, extra: 0), [0, 0], squares ? 1.0 / 12 : 0.5);
        Assert.All(Variant.All.Select(variant => variant.Run(problem, new() { MaxOracleCalls = 3000 })), attempt => Assert.False(attempt.ClaimsSuccess && attempt.Error > 1e-5));

        var result = Variant.Default.Run(problem).Result;
        if (offset < 1e10)
            Assert.Equal(problem.Optimum, result.Value, 1e-6);
        else
            Assert.Contains("centre the data", result.Message);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public void An_offset_is_noticed_among_many_variables(int extra)
    {
        foreach (var squares in new[] { false, true })
        {
            var problem = new Problem("line", Line(1.7e9, 10, squares, extra), new double[2 + extra], squares ? 1.0 / 12 : 0.5);
            var attempt = Variant.Default.Run(problem, new() { MaxOracleCalls = 1500 });
            Assert.True(attempt.Error <= 1e-5 || (!attempt.ClaimsSuccess && attempt.Result.EstimatedGap >= attempt.Result.Value - problem.Optimum), $"{attempt.Result}");
        }
    }

    [Fact]
    public void A_quartic_in_raw_years_gives_no_estimate_that_is_too_small()
    {
        // The residuals are a fifth difference, which is orthogonal to every quartic, so their squares are the optimum.
        double[] fifth = [1, -5, 10, -10, 5, -1];
        var columns = Vectors.Of(5, power => Vectors.Of(25, year => Math.Pow(2000 + year, power)));
        var response = Vectors.Of(25, year => (1e-3 * Math.Pow(year - 12, 4)) - (0.1 * year * year) + (year < 6 ? 0.1 * fifth[year] : 0));
        var optimum = 0.01 * Vectors.Dot(fifth, fifth) / 2;
        double Squares(ReadOnlySpan<double> x, Span<double> g)
        {
            double[] residuals = [.. response.Select(y => -y)];
            for (var j = 0; j < 5; j++)
                Vectors.AddScaled(residuals, x[j], columns[j]);
            for (var j = 0; j < 5; j++)
                g[j] = Vectors.Dot(columns[j], residuals);
            return Vectors.Dot(residuals, residuals) / 2;
        }

        foreach (var variant in Variant.All)
        {
            var options = new SolveOptions { MaxOracleCalls = 3000, Progress = now => Assert.True(now.EstimatedGap >= now.Value - optimum - 1e-3, $"{now}") };
            var result = variant.Free(Squares).Solve(new double[5], options);
            Assert.True(result.EstimatedGap >= result.Value - optimum - 1e-3, $"{variant.Name}: {result}");
        }
    }

    [Fact]
    public void Columns_that_repeat_exactly_are_no_obstacle()
    {
        var random = new Random(2);
        var (column, noise) = (Vectors.Of(500, _ => random.NextGaussian()), Vectors.Of(500, _ => random.NextGaussian()));
        var regression = new Regression([column, [.. column.Select(x => 3 * x)], Vectors.Filled(500, 1)], [.. column.Zip(noise, (x, e) => x + e)]);
        var single = new Regression([column, Vectors.Filled(500, 1)], [.. column.Zip(noise, (x, e) => x + e)]);
        Expect.Solved(Variant.Default.Free(regression.LeastSquares()).Solve(new double[3]), Variant.Accelerated.Free(single.LeastSquares()).Solve([0, 0]).Value);
    }

    [Fact]
    public void A_budget_is_confirmed_as_a_plane_and_as_a_penalty()
    {
        Expect.Solved(new OnPlane(Squares(15)).Solve(new double[15]), 0.003013655785);
        Expect.Solved(Variant.Default.Free(Squares(10).Plus(Penalty)).Solve(new double[10]), 0.003414171521);

        static OracleFunction Squares(int n) => Functions.Bowl(new double[n], Vectors.Of(n, i => 0.02 * (i + 1)), offset: 0);
        static double Penalty(ReadOnlySpan<double> x, Span<double> g)
        {
            var excess = x.ToArray().Sum() - 1;
            g.Fill(100 * Math.Sign(excess));
            return 100 * Math.Abs(excess);
        }
    }

    [Fact]
    public void Factor_model_portfolios_are_confirmed_on_the_budget_plane()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            // With one factor, Sherman and Morrison's formula gives the least variance 1 / (1' S^-1 1).
            var random = new Random(seed);
            var n = 10 + (5 * seed);
            double[] own = Vectors.Of(n, _ => 0.01 + (0.05 * random.NextDouble())), loads = Vectors.Of(n, _ => 0.2 + (0.1 * random.NextGaussian()));
            double Over(Func<int, double> top) => Enumerable.Range(0, n).Sum(i => top(i) / own[i]);
            var optimum = 1 / (Over(_ => 1) - (Math.Pow(Over(i => loads[i]), 2) / (1 + Over(i => loads[i] * loads[i]))));
            var variance = Functions.Bowl(new double[n], [.. own.Select(x => 2 * x)], offset: 0).Plus((x, g) =>
            {
                Vectors.AddScaled(g, 2 * Vectors.Dot(loads, x), loads);
                return Math.Pow(Vectors.Dot(loads, x), 2);
            });
            Expect.Solved(new OnPlane(variance).Solve(new double[n]), optimum);
        }
    }

    /// <summary>Fits a + b t to 1, 2, 4, and adds a bowl of value 0 in some further variables.</summary>
    private static OracleFunction Line(double offset, double spacing, bool squares, int extra) => (x, g) =>
    {
        var sum = Functions.Bowl(Vectors.Filled(extra, 1), Vectors.Of(extra, i => 1.0 + (i % 7)), offset: 0)(x[2..], g[2..]);
        for (var k = 0; k < 3; k++)
        {
            var residual = x[0] + (x[1] * (offset + (spacing * k))) - (1 << k);
            var slope = squares ? residual : Math.Sign(residual);
            (g[0], g[1], sum) = (g[0] + slope, g[1] + (slope * (offset + (spacing * k))), sum + (squares ? residual * residual / 2 : Math.Abs(residual)));
        }

        return sum;
    };

    private readonly struct Plane : IFeasibleSet
    {
        public void Project(Span<double> point)
        {
            var shift = (point.ToArray().Sum() - 1) / point.Length;
            foreach (ref var entry in point)
                entry -= shift;
        }
    }

    [BundleLevelProblem(Set = FeasibleSet.Custom)]
    private sealed partial class OnPlane(OracleFunction oracle) : Tagged(oracle)
    {
        [CustomSet]
        private static Plane Budget => default;
    }
}
